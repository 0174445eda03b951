import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Destination } from "../../import/write/project";
import { Problem } from "../../markdown/problem";
import { BINDER_NAME } from "../../project/binders";
import { discard, explain } from "../write";

/** The nearest folder that exists, at or above a place. */
export function nearestFolder(place: string): string {
  return fs.existsSync(place) || place === path.dirname(place) ? place : nearestFolder(path.dirname(place));
}

/** Gathers a project in a hidden folder and then moves it into place, so that not even a power cut leaves half of one. */
export class Staging implements Destination {
  private readonly stage: string;
  private readonly moved: string[] = [];

  constructor(private readonly dir: string) {
    const home = nearestFolder(path.resolve(dir));
    // Not the process id, which repeats: what a killed run left would become a part of this project.
    this.stage = path.join(home, `.binder-import-${randomUUID().slice(0, 8)}`);
  }

  async create(file: string, content: string | Uint8Array): Promise<void> {
    const place = path.join(this.stage, file);
    explain(path.join(this.dir, file), () => {
      fs.mkdirSync(path.dirname(place), { recursive: true });
      fs.writeFileSync(place, content, { flag: "wx" });
    });
    // It comes last.
    if (file === BINDER_NAME) explain(this.dir, () => this.publish());
  }

  private publish(): void {
    if (fs.existsSync(this.dir)) {
      this.moveIn("");
      return discard(this.stage);
    }
    fs.mkdirSync(path.dirname(path.resolve(this.dir)), { recursive: true });
    fs.renameSync(this.stage, this.dir);
  }

  private moveIn(folder: string): void {
    const entries = fs.readdirSync(path.join(this.stage, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => Number(a.name === BINDER_NAME) - Number(b.name === BINDER_NAME))) {
      const file = path.join(folder, entry.name);
      const there = fs.lstatSync(path.join(this.dir, file), { throwIfNoEntry: false });
      if (there?.isDirectory() && entry.isDirectory()) this.moveIn(file);
      else if (there) throw new Problem("A file of this name already exists.", path.join(this.dir, file));
      else {
        fs.renameSync(path.join(this.stage, file), path.join(this.dir, file));
        this.moved.push(path.join(this.dir, file));
      }
    }
  }

  async discard(): Promise<void> {
    for (const place of [this.stage, ...this.moved]) discard(place);
  }
}
