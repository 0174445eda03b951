// Its published types are those of an older markdown-it.
declare module "markdown-it-footnote" {
  export default function (parser: import("markdown-it").MarkdownIt): void;
}
