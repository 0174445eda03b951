import { Annotation, EditorSelection, Text, Transaction, type EditorState } from "@codemirror/state";
import type { TransactionSpec } from "@codemirror/state";
import type { Library } from "../../../project/library";
import type { FileText } from "../rescue";
import { byScene, inDocument, indexAt, joined, setJoined, type Joined, type SceneChanges } from "./joined";
import { listingOf, titlesOf, withStrays, type Listed, type Shown } from "./listing";
import { Scene, type Arrival } from "./scene";
import { Steps } from "./undo";

/** An editor whose state has the `joining` extension, and which hands each transaction to `LongText.follow`. */
interface Editor {
  readonly state: EditorState;
  dispatch(spec: TransactionSpec): void;
}

interface Tidings {
  /** The writer changed a scene. */
  typed(path: string, before: Text, after: Text): void;
  /** A change from elsewhere met unsaved typing. */
  merged(path: string, clashed: boolean): void;
  /** Words are about to leave these files, or the screen. This must not wait for editors to save. */
  overwriting(files: FileText[], by: "deleting" | "replacing" | "a change from elsewhere"): Promise<void>;
  /** Text that is leaving the screen could not be written to its file. */
  stranded(path: string, text: string, cause: unknown): Promise<void>;
}

/** Marks the changes that the scenes already know of. */
const known = Annotation.define<true>();

/** Keeps an editor and the files of its scenes in step. */
export class LongText {
  private readonly steps = new Steps();
  /** It may hold scenes that are no longer shown. */
  private readonly unsaved = new Set<Scene>();
  /** The unsaved scenes that a replace-all has touched. */
  private readonly replaced = new Set<Scene>();
  /**
   * The scenes that are being typed in. They stay until `release`, even if their file goes or the filter drops them:
   * otherwise the rest of the sentence would land in the next scene.
   */
  private readonly held = new Set<Scene>();
  private hasStrays = false;
  private listing: Listed[] = [];
  private version = -1;

  constructor(
    private readonly library: Library,
    private readonly editor: Editor,
    private readonly tidings: Tidings,
  ) {}

  private get scenes(): readonly Scene[] {
    return this.editor.state.field(joined).scenes;
  }

  get hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }

  get unsavedTexts(): FileText[] {
    return [...this.unsaved].map(({ path, text }) => ({ path, text: text.toString() }));
  }

  /** The writer has moved on, unless the cursor's scene is being typed in. True when there is less to show now. */
  release(cursorScene?: Scene): boolean {
    if (cursorScene && this.held.has(cursorScene)) return false;
    this.held.clear();
    return this.hasStrays;
  }

  /** Call it at each change of the library, before another file can take the old name. */
  followRenames(): void {
    if (this.version === this.library.version) return;
    this.version = this.library.version;
    for (const scene of [...this.scenes, ...this.unsaved]) scene.followRename();
  }

  /** Resolves once changes from elsewhere are in. */
  async show(rows: readonly Shown[]): Promise<void> {
    const had = new Map([...this.unsaved, ...this.scenes].map((scene) => [scene.path, scene]));
    const listing = listingOf(
      rows,
      (path, note) => had.get(path) ?? (note && new Scene(this.library, note, this.arrived)),
    );
    const strays = new Set(this.held);
    for (const { scene } of listing) if (scene) strays.delete(scene);
    this.hasStrays = strays.size > 0;
    this.listing = withStrays(listing, this.listing, strays);
    this.arrange(
      this.listing.flatMap(({ scene }) => scene ?? []),
      titlesOf(this.listing),
    );
    await this.refresh();
  }

  /** Takes in the changes to the scenes' texts, and none to their order. */
  async refresh(): Promise<void> {
    await Promise.all(this.scenes.flatMap((scene) => scene.refresh() ?? []));
  }

  private arrange(scenes: readonly Scene[], titles: Joined["titles"]): void {
    const { state } = this.editor;
    const old = state.field(joined);
    const isSame = scenes.length === old.scenes.length && scenes.every((scene, at) => scene === old.scenes[at]);
    const send = (starts: readonly number[], spec?: TransactionSpec): void =>
      this.dispatchKnown({ ...spec, effects: setJoined.of({ scenes, starts, titles }) });
    if (isSame) return JSON.stringify(titles) === JSON.stringify(old.titles) ? undefined : send(old.starts);

    const starts: number[] = [];
    const length = scenes.reduce((start, { text }) => starts.push(start) && start + text.length + 1, 0);
    // Only the stretch that differs is replaced, so that what is on screen stays there.
    const most = Math.min(scenes.length, old.scenes.length);
    let [head, tail] = [0, 0];
    while (head < most && scenes[head] === old.scenes[head]) head++;
    while (tail < most - head && scenes.at(-1 - tail) === old.scenes.at(-1 - tail)) tail++;
    const doc = length ? Text.of(scenes.flatMap(({ text }) => text.toJSON())) : Text.empty;
    const from = head && (starts[head] ?? length) - 1;
    const kept = tail && doc.length - (starts.at(-tail) ?? 0);
    const changes = state.changes({ from, to: state.doc.length - kept, insert: doc.slice(from, doc.length - kept) });

    const place = (position: number): number => {
      const index = indexAt(state, position);
      const start = starts[scenes.indexOf(old.scenes[index] as Scene)];
      if (start !== undefined) return start + position - (old.starts[index] ?? 0);
      return starts[Math.min(head, scenes.length - 1)] ?? 0;
    };
    const { anchor, head: cursor } = state.selection.main;
    const isWithinOne = indexAt(state, anchor) === indexAt(state, cursor);
    const selection = EditorSelection.single(place(isWithinOne ? anchor : cursor), place(cursor));
    send(starts, { changes, selection, scrollIntoView: changes.touchesRange(cursor) !== false });
    const shown = new Set(scenes);
    this.steps.forget(new Set(old.scenes.filter((scene) => !shown.has(scene))));
  }

  private dispatchKnown(spec: TransactionSpec): void {
    this.editor.dispatch({ ...spec, filter: false, annotations: known.of(true) });
  }

  private readonly arrived = (scene: Scene, { changes, met, overwritten }: Arrival): void => {
    // It may be an older version, which knows nothing of what was typed and saved a moment ago.
    if (overwritten !== null && (met !== "nothing" || this.held.has(scene)))
      void this.tidings.overwriting([{ path: scene.path, text: overwritten }], "a change from elsewhere");
    this.steps.rebase(scene, changes);
    this.dispatchKnown({ changes: inDocument(this.editor.state, new Map([[scene, changes]])) });
    if (met !== "nothing") this.tidings.merged(scene.path, met === "clash");
  };

  /** Hands an edit to the scenes that it touches. */
  follow(transaction: Transaction): void {
    if (!transaction.docChanged || transaction.annotation(known)) return;
    const inverse: SceneChanges = new Map();
    for (const [scene, changes] of byScene(transaction)) {
      const before = scene.text;
      inverse.set(scene, changes.invert(before));
      scene.text = changes.apply(before);
      this.unsaved.add(scene);
      this.held.add(scene);
      if (transaction.isUserEvent("input.replace.all")) this.replaced.add(scene);
      this.tidings.typed(scene.path, before, scene.text);
    }
    this.steps.add(inverse, transaction);
  }

  travel(way: "undo" | "redo"): void {
    const step = this.steps.take(way);
    if (!step) return;
    const changes = inDocument(this.editor.state, step);
    let anchor = -1;
    changes.iterChangedRanges((_from, _to, _newFrom, to) => anchor < 0 && (anchor = to));
    this.editor.dispatch({ changes, selection: { anchor }, userEvent: way, scrollIntoView: true });
  }

  /** Writes what was typed, in one file or all. With `leaving`, this is the last chance for it. */
  async save({ path, leaving = false }: { path?: string; leaving?: boolean } = {}): Promise<void> {
    // Every write first asks the editors of its file to save, and a scene's own write must not wait for itself.
    const due = [...this.unsaved].filter((scene) => path === undefined || (scene.path === path && !scene.isWriting));
    const edit = due.some((scene) => this.replaced.has(scene)) ? "replacing" : "deleting";
    if (edit === "replacing" || due.some((scene) => scene.isEmptied)) {
      const files = due.map((scene) => ({ path: scene.path, text: scene.onDisk }));
      await this.tidings.overwriting(files, edit);
      for (const scene of due) this.replaced.delete(scene);
    }
    const failures: unknown[] = [];
    const save = async (scene: Scene): Promise<void> => {
      try {
        await scene.save();
        if (scene.isSaved) this.unsaved.delete(scene);
      } catch (error) {
        if (!leaving && this.scenes.includes(scene)) failures.push(error);
        else if (this.unsaved.delete(scene)) await this.tidings.stranded(scene.path, scene.text.toString(), error);
      }
    };
    await Promise.all(due.map(save));
    if (failures.length) throw failures[0];
  }
}
