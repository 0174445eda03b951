import { Problem } from "../../../markdown/problem";
import { extensionOf, isProse, nameOf } from "../../../project/paths";
import type { Piece } from "../../description";
import type { Reader, Reading } from "../../read/reading";
import { tagsOf } from "../../read/titles";
import { readLisp, type Lisp } from "./lisp";

const NEWEST_FORMAT = 3;
/** Text that Binder cannot join under its own extension. */
const OTHER_TEXT = /^(?:org|tex|rst|adoc|typ|textile|mkd|mdown|)$/;

/** What follows a key in an association list. */
function valuesOf(list: Lisp, key: string): Lisp[] | undefined {
  const isKeyed = (one: Lisp): one is Lisp[] =>
    Array.isArray(one) && typeof one[0] === "object" && "symbol" in one[0] && one[0].symbol === key;
  return (Array.isArray(list) ? list.find(isKeyed) : undefined)?.slice(1);
}

function textsOf(list: Lisp, key: string): string[] {
  return valuesOf(list, key)?.filter((one) => typeof one === "string") ?? [];
}

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const text = await source.text(index);
  const format = Number(/^;+ *Binder-Format-Version: *(\d+)/im.exec(text)?.[1] ?? 1);
  if (format > NEWEST_FORMAT)
    throw new Problem(`This is format ${format}; the newest that can be read is ${NEWEST_FORMAT}.`, index);
  const form = readLisp(text, index);
  if (!Array.isArray(form)) throw new Problem("This file holds no list of items.", index);
  const entries = valuesOf(form, "structure") ?? form;
  reading.expect(entries.length);

  const pieces: Piece[] = [];
  const folders = new Map<Piece, string>();
  for (const entry of entries) {
    const path = Array.isArray(entry) ? entry[0] : entry;
    if (typeof path !== "string") {
      reading.remark("An entry that names no file was passed over.", index);
      continue;
    }
    const [title = ""] = textsOf(entry, "display");
    const inner = await source.findFolder(folder, path);
    const piece = inner ? { title: title || nameOf(inner), children: [] } : await reading.document(path, title.trim());
    if (inner) folders.set(piece, inner);
    const isMark = (tag: string): boolean => format >= 3 && tag === "include";
    const [tags, [status]] = [textsOf(entry, "tags"), textsOf(entry, "status")];
    const struck = !tags.some(isMark) && !valuesOf(entry, "include")?.length;
    const own = {
      tags: tagsOf([...tags.filter((tag) => !isMark(tag)), status ?? ""]),
      notes: textsOf(entry, "notes").join("\n"),
    };
    pieces.push(Object.assign(piece, own, { struck }));
  }
  // With no mark at all, the writer never used the feature.
  const usesMarks = pieces.some(({ struck }) => !struck);
  for (const piece of pieces) {
    if (piece.copy) await takeAsText(piece, reading);
    piece.struck = (usesMarks && piece.struck) || piece.copy;
  }
  for (const [piece, inner] of folders) {
    piece.children = await reading.leftovers(inner);
    piece.struck = true;
    reading.remark("It is a folder, which Emacs never joined into the text. Its files are struck.", piece);
  }
  const [extension = ""] = textsOf(form, "default-extension");
  return {
    title: source.nameOf(folder),
    settings: { "default-extension": isProse(`a.${extension}`) && extension !== "md" ? extension : "" },
    pieces: [...pieces, ...reading.unlisted(await reading.leftovers(folder))],
    needless: /~$|(?:^|\/)#.*#$/,
  };
};

async function takeAsText(piece: Piece, reading: Reading): Promise<void> {
  const { origin = "" } = piece;
  const text = OTHER_TEXT.test(extensionOf(origin))
    ? await reading.spare(piece, () => reading.source.text(origin))
    : undefined;
  if (text === undefined) return reading.remark("It is not text that Binder can join, so it is struck.", piece);
  Object.assign(piece, { text, copy: false, extension: "txt" });
  reading.remark("It became a .txt file. Its markup is kept as it is.", piece);
  reading.caveats.push({
    message: "Binder cannot join this kind of file. An import makes a .txt of it.",
    path: origin,
  });
}
