// Leaves out of the bundles what libraries can do and Binder never asks of them.
import { readFileSync } from "node:fs";

/** Each cut lets esbuild drop all that only the cut line used. */
const CUTS = [
  {
    // Its own build sets each field of each token through a slow stand-in for class fields.
    file: /markdown-it[\\/]dist[\\/]markdown-it\.mjs$/,
    cuts: [[/_defineProperty\(\s*this,\s*(?:\/\*[^]*?\*\/\s*)?"(\w+)",/g, "this.$1 = ("]],
  },
  {
    file: /pdfkit\.browser\.mjs$/,
    cuts: [
      // Encryption, with its ciphers and hashes
      [/^const U32_MASK64 = [^]*?^const PASSWORD_PADDING = .*$/m, ""],
      ["PDFSecurity.create(this, options)", "null"],
      ["PDFSecurity.generateFileID(this.info)", "crypto.getRandomValues(new Uint8Array(16))"],
      // Forms, attachments, pdfkit's own text and tables, and PDF/A with its colour profile
      [/^mixin\((AcroForm|Attachments|Subset|Table|Text)Mixin\);$/gm, ""],
      [/^ +this\.(endAcroForm|initTables|initText|initSubset)\(\w*\);$/gm, ""],
      [/^registerFile\(getIccProfilePath.*$/m, ""],
      [/import\.meta\.url/g, "undefined"],
      ["new PDFObjectStreams(this, options)", "null"],
      // Whole fonts for forms, annotations besides links, and the names of papers and colours
      [/^const WIN_ANSI_CODE_TO_UNICODE = [^]*?(?=^class EmbeddedFont)/m, ""],
      [/^ {2}embedComplete\(\) \{[^]*?(?=^ {2}toUnicodeCmap)/m, ""],
      [/^ {2}_markup\([^]*?(?=^ {2}_convertRect)/m, ""],
      [/^(const PAGE_SIZES|var namedColors) = \{[^]*?^\};/gm, "$1 = {};"],
      // The quickest compression, at a few per cent of the size
      ["=> zlibSync(data)", "=> zlibSync(data, { level: 1 })"],
      // The standard fonts, which are never embedded
      ["new StandardFont(document, getStandardFont(src), id)", "null"],
    ],
  },
  {
    // WOFF2 takes Brotli's dictionary, and pdfkit cannot embed it anyway.
    file: /fontkit[\\/]dist[\\/]browser[\\/]index\.js$/,
    cuts: [[/^.*\b(WOFF2Font|DFont)\b.*$/gm, ""]],
  },
  {
    file: /fontkit[\\/]dist[\\/]browser[\\/]chunks[\\/]browser-/,
    cuts: [[/^import .*brotli.*$/m, "const brotliDecompressSync = null;"]],
  },
  {
    // Each language is loaded whole with `import()`, which esbuild cannot trim. Only plain numbers are spelled out.
    file: /n2words[\\/]src[\\/][a-z]{2,3}(-\w+)+\.js$/,
    cuts: [[/^export \{.*\btoCardinal\b.*\}/m, "export { toCardinal }"]],
  },
];

export const slim = {
  name: "slim",
  setup(build) {
    for (const { file, cuts } of CUTS) {
      build.onLoad({ filter: file }, ({ path }) => ({
        contents: cuts.reduce(
          (source, [find, put]) => {
            const cut = source.replace(find, put);
            if (cut === source) throw new Error(`${path} has changed: it no longer holds ${find}`);
            return cut;
          },
          readFileSync(path, "utf8"),
        ),
      }));
    }
  },
};
