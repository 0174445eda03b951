// Suggests links after `[[`. Obsidian's `EditorSuggest` serves only its own editors.
import { Prec, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, showTooltip, tooltips, type KeyBinding, type TooltipView } from "@codemirror/view";
import { parseFrontMatterAliases, prepareFuzzySearch, type App, type TFile } from "obsidian";
import { folderOf, isMarkdown } from "../../../project/paths";
import { isSnapshot } from "../../../safety/snapshots/snapshot-file";
import { sceneAt } from "./joined";

const MOST_SHOWN = 6;
const LIST_ID = "binder-link-suggestions";

interface Target {
  file: TFile;
  name: string;
  alias?: string;
}

interface Offer {
  /** Where the `[[` is. */
  from: number;
  /** Listed once for each link. */
  all: readonly Target[];
  found: readonly Target[];
  selected: number;
}

/** Every file by its name and its aliases, the last changed first. */
function targetsIn({ vault, metadataCache }: App): Target[] {
  const files = vault.getFiles().filter(({ path }) => !isSnapshot(path));
  return files
    .sort((a, b) => b.stat.mtime - a.stat.mtime)
    .flatMap((file) => {
      const aliases = parseFrontMatterAliases(metadataCache.getFileCache(file)?.frontmatter ?? null) ?? [];
      const name = isMarkdown(file.path) ? file.basename : file.name;
      return [{ file, name }, ...aliases.map((alias) => ({ file, name: alias, alias }))];
    });
}

function bestOf(all: readonly Target[], typed: string): Target[] {
  if (!typed) return all.slice(0, MOST_SHOWN);
  const search = prepareFuzzySearch(typed);
  return all
    .flatMap((target) => {
      const match = search(typed.includes("/") ? target.file.path : target.name);
      return match ? { target, score: match.score } : [];
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SHOWN)
    .map(({ target }) => target);
}

function offerAt(app: App, state: EditorState, earlier: Offer | null): Offer | null {
  const { head, empty } = state.selection.main;
  const typed = /\[\[([^[\]|#\n]*)$/.exec(state.sliceDoc(Math.max(head - 100, 0), head))?.[1];
  // In a script, [[ opens a note.
  if (typed === undefined || !empty || !isMarkdown(sceneAt(state, head)?.path ?? "")) return null;
  const isInWholeLink = /^[^[\n]*\]\]/.test(state.sliceDoc(head, head + 200));
  if (isInWholeLink) return null;
  const all = earlier?.all ?? targetsIn(app);
  return { from: head - typed.length - 2, all, found: bestOf(all, typed.trim()), selected: 0 };
}

export function suggestions(app: App): Extension {
  const setOffer = StateEffect.define<Offer | null>();
  const offered = StateField.define<Offer | null>({
    create: () => null,
    update(offer, edit) {
      for (const effect of edit.effects) if (effect.is(setOffer)) return effect.value;
      if (!edit.docChanged && !edit.selection) return offer;
      const isTyping = edit.isUserEvent("input.type") || (offer && edit.isUserEvent("delete"));
      return isTyping ? offerAt(app, edit.state, offer) : null;
    },
  });

  const accept = (view: EditorView, { from, found }: Offer, at: number): void => {
    const { file, alias } = found[at] as Target;
    const link = app.fileManager.generateMarkdownLink(file, sceneAt(view.state, from)?.path ?? "", "", alias);
    // Whether it is an embed is for the writer's own ! to say.
    const insert = link.replace(/^!/, "");
    const changes = { from, to: view.state.selection.main.head, insert };
    view.dispatch({ changes, selection: { anchor: from + insert.length }, userEvent: "input.complete" });
  };

  const draw = (view: EditorView, offer: Offer): TooltipView => {
    const attr = { id: LIST_ID, role: "listbox", "aria-label": "Links" };
    const dom = createDiv({ cls: "binder-suggestions", attr });
    offer.found.forEach(({ file, name, alias }, at) => {
      const row = dom.createDiv({ cls: "suggestion-item", attr: { id: `${LIST_ID}-${at}`, role: "option" } });
      row.toggleClass("is-selected", at === offer.selected);
      row.createDiv({ cls: "suggestion-title", text: name });
      row.createDiv({ cls: "suggestion-note", text: alias ? file.basename : folderOf(file.path) });
      row.addEventListener("click", () => accept(view, offer, at));
    });
    // The keyboard stays in the text.
    dom.addEventListener("mousedown", (event) => event.preventDefault());
    return { dom };
  };

  const on = (key: string, run: (view: EditorView, offer: Offer) => void): KeyBinding => ({
    key,
    run(view) {
      const offer = view.state.field(offered);
      if (!offer?.found.length) return false;
      run(view, offer);
      return true;
    },
  });
  const step = (by: number) => (view: EditorView, offer: Offer) => {
    const { selected, found } = offer;
    view.dispatch({ effects: setOffer.of({ ...offer, selected: (selected + by + found.length) % found.length }) });
  };

  return [
    offered,
    tooltips({ position: "absolute", tooltipSpace: ({ scrollDOM }) => scrollDOM.getBoundingClientRect() }),
    showTooltip.from(offered, (offer) =>
      offer?.found.length ? { pos: offer.from, create: (view) => draw(view, offer) } : null,
    ),
    EditorView.contentAttributes.from(offered, (offer): Record<string, string> =>
      offer?.found.length ? { "aria-controls": LIST_ID, "aria-activedescendant": `${LIST_ID}-${offer.selected}` } : {},
    ),
    EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : setOffer.of(null))),
    Prec.high(
      keymap.of([
        on("ArrowDown", step(1)),
        on("ArrowUp", step(-1)),
        on("Escape", (view) => view.dispatch({ effects: setOffer.of(null) })),
        ...["Enter", "Tab"].map((key) => on(key, (view, offer) => accept(view, offer, offer.selected))),
      ]),
    ),
  ];
}
