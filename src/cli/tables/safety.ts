import { FLAG, OUTPUT, TEXT, type Command } from "../command";

export const SAFETY: Record<string, Command> = {
  audit: {
    usage: "PROJECT [--json] [--fix] [--stage S]",
    about: "Find what is missing, broken or not yet at a stage",
    words: [1, 1],
    options: { json: FLAG, fix: FLAG, stage: TEXT },
    load: async () => (await import("../audit")).auditProject,
  },
  comments: {
    usage: "PROJECT [--json]",
    about: "List the comments in book order",
    words: [1, 1],
    options: { json: FLAG },
    load: async () => (await import("../audit")).listComments,
  },
  snapshot: {
    usage: "PROJECT [ITEM…] [--name N]",
    about: "Keep the present text of some items, or of the whole project",
    words: [1, Infinity],
    options: { name: TEXT },
    load: async () => (await import("../snapshot")).snapshot,
  },
  history: {
    usage: "PROJECT [ITEM] [--json | --show N | --compare N | --restore N]",
    about: "List the files that have snapshots or an item's snapshots, or use one",
    words: [1, 2],
    options: { json: FLAG, show: TEXT, compare: TEXT, restore: TEXT },
    load: async () => (await import("../snapshot")).history,
  },
  backup: {
    usage: "PROJECT [-o ZIP | -o DIR/] [--keep N] [--if-older HOURS]",
    about: "Zip the project with the files that it links to",
    words: [1, 1],
    options: { ...OUTPUT, keep: TEXT, "if-older": TEXT },
    load: async () => (await import("../backup")).backup,
  },
  restore: {
    usage: "ZIP DIR",
    about: "Unpack a backup into a new or empty folder",
    words: [2, 2],
    load: async () => (await import("../backup")).restore,
  },
};
