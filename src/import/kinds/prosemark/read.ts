import { Problem } from "../../../markdown/problem";
import { asText } from "../../../markdown/properties";
import { fold } from "../../../markdown/text";
import { extensionOf, isMarkdown, nameOf, stemOf } from "../../../project/paths";
import { hasFile, nest, referenceGroup, rowsOf, type Piece } from "../../description";
import { readLinkList, titleOf, wholeLink, type ListedLink, type ListLine } from "../../read/link-list";
import { propertiesOf, type Reader, type Reading } from "../../read/reading";
import { plainTitle } from "../../read/titles";

/** What the Python tool writes, and what its manual says that it writes. */
const MARKERS = [
  ["<!-- BEGIN_MANAGED_BLOCK -->", "<!-- END_MANAGED_BLOCK -->"],
  ["<!-- pmk:begin-binder -->", "<!-- pmk:end-binder -->"],
] as const;
const FREEWRITE = /^(\d{4})-?(\d\d)-?(\d\d)[T-](\d\d)(\d\d)(?:_[\da-f-]{36})?\.md$/;
const NOTES_HEADER = /^\s*# Notes[ \t]*(?:\n\s*\[\[[\da-f-]{8,36}\]\][ \t]*)?(?:\n+|$)/;

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const whole = await source.text(index);
  const [opener = "", closer = ""] = MARKERS.find(([one]) => whole.includes(one)) ?? [];
  const from = whole.indexOf(opener);
  const to = opener ? whole.indexOf(closer, from) : whole.length;
  if (to < 0) throw new Problem(`The outline starts with ${opener} but has no ${closer}.`, index);
  const lines = readLinkList(whole.slice(from + opener.length, to), index);
  const items = lines.filter(({ kind }) => kind === "item");
  reading.expect(items.length);

  // A wikilink goes to the shallowest file of its name.
  const files = (await source.filesUnder(folder)).filter(isMarkdown);
  const depthOf = (path: string): number => path.split("/").length;
  const byName = new Map([...files].sort((a, b) => depthOf(b) - depthOf(a)).map((path) => [fold(stemOf(path)), path]));
  const flat: [number, Piece][] = [];
  for (const line of items) {
    const link = linkOf(line, opener !== "");
    const title = link && (opener ? link.text.trim() : titleOf(link));
    const named =
      link?.wiki && !link.target.includes("/") ? byName.get(fold(link.target.replace(/\.md$/, ""))) : undefined;
    let piece: Piece = {
      title: (title ?? plainTitle(line.rest).replace(/^\[(.*)\]$/, "$1")) || "Untitled",
      children: [],
    };
    if (named) piece = await reading.file(named, title);
    else if (link?.target)
      piece = await reading.document(isMarkdown(link.target) ? link.target : `${link.target}.md`, title);
    flat.push([line.indent, await withNotes(piece, reading)]);
  }
  const pieces = nest(flat, index);
  for (const { piece } of opener ? rowsOf(pieces) : []) {
    if (hasFile(piece) || !piece.children.some(hasFile)) continue;
    reading.remark("Prosemark compiles nothing under a placeholder. Here it is a group, and included.", piece);
  }

  const freewrites: Piece[] = [];
  for (const path of files.filter((one) => FREEWRITE.test(nameOf(one)) && !source.used.has(one))) {
    const piece = await reading.file(path);
    const time = nameOf(path).replace(FREEWRITE, "$1-$2-$3 $4.$5");
    freewrites.push({ ...piece, title: `${time} ${asText(propertiesOf(piece).title)}`.trim() });
  }
  const strays = await reading.leftovers(folder, (path) => !path.endsWith(".notes.md"));
  for (const { piece } of rowsOf(strays)) await withNotes(piece, reading);
  const around = opener ? whole.slice(0, from) + whole.slice(to + closer.length) : whole;
  const outside = opener ? readLinkList(around, index) : lines;
  const heading = outside.find(({ kind, rest }) => kind === "heading" && !/^binder$/i.test(rest));
  const prose = outside.filter(({ kind }) => kind === "text" || (opener && kind === "item"));
  freewrites.sort((a, b) => (a.title < b.title ? -1 : 1));
  return {
    title: plainTitle(heading?.rest ?? "") || source.nameOf(folder),
    settings: {},
    pieces: [...pieces, ...referenceGroup("Freewrites", freewrites), ...reading.unlisted(strays)],
    remainder: opener && prose.length ? around : prose.map(({ rest }) => rest).join("\n"),
  };
};

function linkOf({ rest, links }: ListLine, isPython: boolean): ListedLink | undefined {
  const isNode = ({ target, wiki }: ListedLink): boolean =>
    (isMarkdown(target) || (wiki && !/^(?:png|jpe?g|pdf|gif|svg)$/.test(extensionOf(target)))) &&
    !/(?:^|\/)_binder(?:\.md)?$/.test(target);
  const whole = [wholeLink(rest) ?? []].flat();
  const all = isPython ? [...whole, ...links] : [...links, ...whole];
  const isStruck = ({ text }: ListedLink): boolean => rest.includes(`~~[${text}]`);
  return all.find((link) => isNode(link) && !isStruck(link)) ?? all.find(isNode) ?? all.find(({ target }) => !target);
}

async function withNotes(piece: Piece, reading: Reading): Promise<Piece> {
  const path = piece.origin && (await reading.source.find(piece.origin.replace(/\.md$/i, ".notes.md")));
  if (!path || path === piece.origin) return piece;
  const notes = await reading.spare(piece, () => reading.source.text(path));
  return Object.assign(piece, { notes: notes?.replace(NOTES_HEADER, ""), notesOrigin: path });
}
