import { Component, debounce, type App, type Plugin } from "obsidian";
import { Problem } from "../markdown/problem";
import { isBinder } from "../project/binders";
import type { Library } from "../project/library";
import { compareNames, folderOf } from "../project/paths";
import { Project } from "../project/project";
import { Queue } from "../project/queue";
import { OpenProject } from "./open-project";
import { currentPath } from "./panes";
import { readSettings, type Settings } from "./settings";
import { attempt } from "./ui/notices";
import { watchVault } from "./vault/events";
import { VaultFiles } from "./vault/files";
import { VaultLibrary } from "./vault/library";
import { LinkUpdates } from "./vault/link-updates";
import { Unsaved } from "./vault/unsaved";

const STORAGE_KEY = "binder-state";

/** What this device remembers, in local storage. Losing it loses nothing about a book. */
interface Stored {
  chosen?: string;
  renames?: [string, string][];
  projects?: Record<string, unknown>;
}

/** What every feature shares: the vault's library, the open projects, which one is current, and the settings. */
export class Workbench extends Component {
  readonly app: App;
  readonly unsaved: Unsaved;
  readonly library: Library;
  settings: Settings = readSettings(null);
  /** Why the chosen binder cannot be read. */
  failure: Problem | null = null;
  private readonly projects = new Map<string, OpenProject>();
  private readonly listeners = new Set<() => void>();
  private readonly stored: Stored;
  private ready: Promise<void> = Promise.resolve();
  private running = false;
  /** No note is read until the sidebar or a command asks for a project. */
  private started: Promise<void> | null = null;
  private readonly choosing = new Queue();
  private readonly storeSoon = debounce(() => this.store(), 500, true);
  private readonly loadSoon = debounce(() => attempt(() => this.loadNotes()), 20);

  constructor(readonly plugin: Plugin) {
    super();
    this.app = plugin.app;
    this.unsaved = this.addChild(new Unsaved(this.app));
    this.stored = { ...(this.app.loadLocalStorage(STORAGE_KEY) as Stored | null) };
    const files = new VaultFiles(this.app, this.unsaved, this.addChild(new LinkUpdates(this.app)));
    const renames = new Map(Array.isArray(this.stored.renames) ? this.stored.renames : []);
    this.library = new VaultLibrary(this.app.vault, files, renames);
  }

  override onload(): void {
    this.running = true;
    const { workspace } = this.app;
    this.ready = new Promise((resolve) =>
      this.whenReady(() => {
        watchVault(this);
        this.register(this.library.subscribe(() => this.libraryChanged()));
        this.registerEvent(workspace.on("file-open", () => this.fileOpened()));
        this.registerEvent(workspace.on("active-leaf-change", () => this.changed()));
        this.registerEvent(workspace.on("quit", () => this.store()));
        resolve();
      }),
    );
  }

  override onunload(): void {
    this.running = false;
    this.storeSoon.cancel();
    this.loadSoon.cancel();
    this.store();
  }

  /** Runs once the vault and the layout have loaded, unless the plugin was turned off meanwhile. */
  whenReady(work: () => void): void {
    this.app.workspace.onLayoutReady(() => this.running && work());
  }

  async loadSettings(): Promise<void> {
    this.settings = readSettings(await this.plugin.loadData());
    this.changed();
  }

  async changeSettings(changes: Partial<Settings>): Promise<void> {
    this.settings = { ...this.settings, ...changes };
    this.changed();
    await this.plugin.saveData(this.settings);
  }

  /** Calls back after any change that a view might show, often several times in a row. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  changed(): void {
    if (!this.running) return;
    for (const listener of this.listeners) listener();
    if (this.started || this.library.renames.size) this.storeSoon();
  }

  /** The binder that the writer last chose, whether or not it is there just now. */
  get chosen(): string | undefined {
    return this.stored.chosen;
  }

  get current(): OpenProject | undefined {
    const { chosen = "" } = this.stored;
    return this.library.paths.has(chosen) && !this.failure ? this.projects.get(chosen) : undefined;
  }

  /** Every binder in the vault. */
  binders(): string[] {
    return [...this.library.paths].filter((path) => isBinder(path, this.library.files)).sort(compareNames);
  }

  /** The current project, choosing one if need be. */
  async start(): Promise<OpenProject | undefined> {
    await (this.started ??= this.ready.then(() => attempt(() => this.follow())));
    await this.choosing.idle;
    if (this.current || this.failure) return this.current;
    const path = this.chosen !== undefined && this.library.paths.has(this.chosen) ? this.chosen : this.binders()[0];
    return path === undefined ? undefined : this.choose(path);
  }

  /** Makes a project the current one. */
  choose(path: string): Promise<OpenProject | undefined> {
    return this.choosing.run(async () => {
      this.failure = await this.open(path).then(() => null, asProblem);
      this.stored.chosen = path;
      this.libraryChanged();
      return this.current;
    });
  }

  /** A project by its binder's path, which need not become the current one. */
  async open(path: string): Promise<OpenProject> {
    await this.ready;
    const known = this.projects.get(path);
    if (known) return known;
    const project = await Project.open(this.library, path);
    const open =
      this.projects.get(path) ?? new OpenProject(project, () => this.changed(), this.stored.projects?.[path]);
    this.projects.set(path, open);
    if (this.running) this.loadSoon();
    return open;
  }

  /** The project that lists a file or, failing that, whose folder holds it. */
  async projectOf(path: string): Promise<OpenProject | undefined> {
    const lists = (open: OpenProject | undefined): boolean => open?.project.sources.has(path) ?? false;
    if (lists(this.current)) return this.current;
    let folder = folderOf(path);
    while (folder && !this.library.holdsBinder(folder)) folder = folderOf(folder);
    const opened = await Promise.all(
      this.library.bindersIn(folder, true).map((binder) => this.open(binder).catch(() => undefined)),
    );
    const present = [...this.projects.values()].filter(({ project }) => this.library.paths.has(project.path));
    return [...opened, ...present].find(lists) ?? opened.find((open) => open === this.current) ?? opened[0];
  }

  /** Has editors save and forgets what was read, so that what comes next sees every word. */
  async settle(project: Project): Promise<void> {
    await this.unsaved.save();
    this.library.changed();
    await project.refresh();
  }

  /** A file's text has changed, or it has come back. */
  async fileChanged(path: string): Promise<void> {
    this.library.changed(path);
    // A file that is gone again, or half written, will be heard of once more.
    const failure = await this.projects
      .get(path)
      ?.project.refresh()
      .then(() => null, asProblem);
    if (path === this.chosen && this.started) {
      if (failure === undefined) await this.choose(path);
      else this.failure = this.library.paths.has(path) ? failure : null;
    }
    if (this.library.note(path)) await this.library.loadAll([path]);
    if (failure !== undefined || this.library.note(path)) this.libraryChanged();
  }

  fileRenamed(from: string, to: string): void {
    const open = this.projects.get(from);
    if (open) {
      open.project.path = to;
      this.projects.set(to, open).delete(from);
    }
    const { projects = {} } = this.stored;
    if (Object.hasOwn(projects, from)) {
      projects[to] = projects[from];
      delete projects[from];
    }
    if (this.stored.chosen === from) this.stored.chosen = to;
    this.library.renamed(from, to);
  }

  private fileOpened(): void {
    if (this.started) this.started = this.started.then(() => attempt(() => this.follow()));
  }

  private async follow(): Promise<void> {
    const path = currentPath(this.app);
    const open = path === null ? undefined : await this.projectOf(path);
    if (open && open !== this.current) await this.choose(open.project.path);
    if (path !== null && open && open.cursor?.path !== path) open.moveTo(open.project.entryFor(path)?.id);
    this.changed();
  }

  private libraryChanged(): void {
    for (const open of this.projects.values()) open.forgetLayout();
    if (this.projects.size && this.running) this.loadSoon();
    this.changed();
  }

  /** Reads the notes that open projects list and that have not been read yet. */
  private async loadNotes(): Promise<void> {
    for (const open of this.projects.values()) {
      const unread = open.project.entries.filter((entry) => !entry.isLoaded);
      if (!unread.length) continue;
      await open.project.load(unread);
      open.forgetLayout();
      this.changed();
    }
  }

  /** Writes what this device remembers now, rather than in a moment. */
  store(): void {
    const projects = { ...this.stored.projects };
    for (const [path, open] of this.projects) projects[path] = open.toStored();
    this.app.saveLocalStorage(STORAGE_KEY, { ...this.stored, renames: [...this.library.renames], projects });
  }
}

function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  throw error;
}
