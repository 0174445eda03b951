import type { TFile } from "obsidian";
import { decode, type Encoding } from "../markdown/decode";
import { isMarkdown, isProse } from "../project/paths";
import { noticeWith } from "./ui/notices";
import type { Workbench } from "./workbench";

/** The app's editor reads every file as UTF-8, and the first key typed into another kind saves it damaged. */
export function registerEncodingWarning(bench: Workbench): void {
  bench.registerEvent(bench.app.workspace.on("file-open", (file) => file && warn(bench, file)));
}

async function warn(bench: Workbench, file: TFile): Promise<void> {
  const encoding = await encodingOf(bench, file.path);
  if (!encoding || encoding === "utf-8") return;
  const kind = encoding === "windows-1252" ? "Windows-1252" : "UTF-16";
  const message = `${file.name} is not UTF-8, and typing in this editor would damage it. Binder reads it as ${kind}.`;
  noticeWith(message, "Convert to UTF-8", async () => {
    const { text } = decode(await bench.library.files.read(file.path), file.path);
    await bench.app.vault.modify(file, text);
  });
}

/** Binder answers for the notes that it has read, and for the plain text that it lets the editor open. */
async function encodingOf({ library }: Workbench, path: string): Promise<Encoding | undefined> {
  if (isMarkdown(path) || !isProse(path)) return library.note(path)?.encoding;
  return (await library.load(path).catch(() => undefined))?.encoding;
}
