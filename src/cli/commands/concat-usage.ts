import { FILTER, FLAG, OUTPUT, TEXT, TEXTS, type Command } from "../command";

/** Apart from the table, so that the bundle of `binder concat` holds no other command. */
export const CONCAT: Omit<Command, "load"> = {
  usage: "PROJECT [--preset P] [FILTER] [--only ITEM]… [--allow-missing] [-o FILE]",
  about: "Join the included items into one manuscript",
  words: [1, 1],
  options: { ...FILTER, ...OUTPUT, preset: TEXT, only: TEXTS, "allow-missing": FLAG },
};
