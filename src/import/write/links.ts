import { readDestination, writeDestination } from "../../markdown/links";
import { scan } from "../../markdown/scan";
import { applyChanges, fold, type Change, type Span } from "../../markdown/text";
import type { Token } from "../../markdown/tokens";
import { extensionOf, folderOf, isMarkdown, isProse, nameOf, relativePath, stemOf } from "../../project/paths";
import { WAYS } from "../description";
import { SEARCH_DEPTH, type Source } from "../source/source";
import { isUuid } from "../read/titles";
import { ATTACHMENTS_FOLDER, endingOf, type Names } from "./names";

/** A file's way from another, as a link of this form must have it. */
export function wayBetween(from: string, to: string, wiki: boolean): string {
  const way = relativePath(folderOf(from), to);
  return !wiki ? writeDestination(way) : isMarkdown(way) && !isProse(way.slice(0, -3)) ? way.slice(0, -3) : way;
}

interface Address extends Span {
  target: string;
  subpath: string;
  wiki: boolean;
  embed: boolean;
  /** A wikilink with no text of its own shows its target, which is about to change. */
  bare?: boolean;
}

function addressIn(text: string, token: Token): Address | undefined {
  if (token.kind === "link") {
    return token.external
      ? undefined
      : { ...token, ...token.destination, bare: token.wiki && !token.text && !token.embed };
  }
  const whole = token.kind === "definition" || token.kind === "html" ? text.slice(token.from, token.to) : "";
  const pattern =
    token.kind === "html" ? /^(<(?:img|a)\b[^]*?\s(?:src|href)\s*=\s*["'])([^"']+)/i : /^([^]*?\]:\s*)(<[^>]*>|\S+)/;
  const [, before = "", typed = ""] = pattern.exec(whole) ?? [];
  const [address, from] = [readDestination(typed), token.from + before.length];
  return address.external
    ? undefined
    : { ...address, from, to: from + typed.length, wiki: false, embed: /^<img/i.test(whole) };
}

/** Makes links lead to the files' new places, and finds the pictures and other files that must come along. */
export class Links {
  /** New paths, by key and by path in the source. */
  readonly paths = new Map<string, string>();
  /** Files that texts link to and the outline does not have. */
  readonly attachments: { origin: string; path: string }[] = [];
  private byName?: Map<string, string>;

  constructor(
    private readonly source: Source,
    private readonly names: Names,
  ) {}

  /** Fills in the ways that a reader left open, in the text of the file at `path`. */
  fill(text: string, path: string): string {
    return text.replace(WAYS, (_, form: string, key: string) =>
      wayBetween(path, this.paths.get(key) ?? "binder.md", form === "w"),
    );
  }

  /** Rewrites the links of a text that moves from `origin` to `path`. */
  async move(text: string, origin: string, path: string, remark: (message: string) => void): Promise<string> {
    const changes: Change[] = [];
    for (const token of /[[<]/.test(text) ? scan(text) : []) {
      const address = addressIn(text, token);
      if (!address?.target || address.target.includes("\0")) continue;
      const { from, to, target, subpath, wiki, embed, bare } = address;
      const found = await this.find(target, origin);
      // A note that is only linked to is no part of the book, and would bring in all that it links to.
      const isOutside = found !== undefined && !embed && isProse(found) && !this.paths.has(found);
      if (found === undefined || isOutside) {
        const isFile = embed || (!wiki && /\/|\.\w/.test(target));
        const where = isOutside ? "the project" : "the source";
        if (isFile || isOutside) remark(`“${target}” is not in ${where}, so the link to it was left as it was.`);
        continue;
      }
      const there = this.paths.get(found) ?? this.attach(found);
      const rest = subpath && `#${wiki ? subpath : writeDestination(subpath)}`;
      const shown = bare && !isUuid(target) && fold(stemOf(there)) !== fold(nameOf(target)) ? `|${nameOf(target)}` : "";
      changes.push({ from, to, insert: wayBetween(path, there, wiki) + rest + shown });
    }
    return applyChanges(
      text,
      changes.sort((a, b) => a.from - b.from),
    );
  }

  private attach(origin: string): string {
    const path = this.names.claim(ATTACHMENTS_FOLDER, stemOf(origin), endingOf(extensionOf(origin)));
    this.paths.set(origin, path);
    this.attachments.push({ origin, path });
    return path;
  }

  private async find(target: string, origin: string): Promise<string | undefined> {
    const { source } = this;
    const typed = target.replaceAll("\\", "/");
    // A hidden file is no part of a book, whatever a link says.
    if (/(?:^|\/)\.[^./]/.test(typed)) return undefined;
    // mdBook links to the pages that it will make.
    const forms = [typed, `${typed}.md`, typed.replace(/\.html$/, ".md"), typed.replace(/index\.html$/, "README.md")];
    for (let folder = folderOf(origin); ; folder = folderOf(folder)) {
      for (const form of forms) {
        const found = await source.find(folder, form);
        if (found) return found;
      }
      if (!folder || typed.startsWith(".")) break;
    }
    if (/^[./]/.test(typed)) return undefined;
    // Obsidian finds a file by its name alone.
    this.byName ??= new Map(
      (await source.filesUnder("", SEARCH_DEPTH)).reverse().map((path) => [fold(nameOf(path)), path]),
    );
    const named = forms.map((form) => this.byName?.get(fold(nameOf(form))));
    return named.find((path, at) => path && `/${fold(path)}`.endsWith(`/${fold(forms[at] ?? "")}`));
  }
}
