import { Problem } from "../../../markdown/problem";
import { asList, asText, property, readProperties } from "../../../markdown/properties";
import { scan } from "../../../markdown/scan";
import { extensionOf, stemOf } from "../../../project/paths";
import { nest, refuseMany, type Piece } from "../../description";
import { linkAcross } from "../../read/anchors";
import type { Reader } from "../../read/reading";
import { firstWords } from "../../read/titles";
import { cutsOf, likelyCuts, type Cut } from "./cuts";
import { withDefinitions } from "./definitions";

export const read: Reader = async (reading) => {
  const { index, choices, source } = reading;
  const whole = await reading.file(index);
  const { values: properties, error } = readProperties(whole.head ?? "");
  // What cannot be read as properties may be prose between two rules.
  if (error) reading.remark("What stands between the rules at the top is kept as text.", index);
  const text = error || whole.text === undefined ? await source.text(index) : whole.text;
  refuseMany(text, likelyCuts(choices), index);
  const tokens = scan(text, { indentedProse: true });
  const { cuts, title, separator } = cutsOf(text, tokens, choices);
  if (choices.separator && !cuts.length) throw new Problem(`No line of this file is “${choices.separator}”.`, index);
  if (!cuts.length) reading.remark("No heading or separator was found to split at, so the file is one item.");

  reading.expect(cuts.length);
  const starts: Cut[] = [{ from: 0, to: 0, level: Number.MAX_SAFE_INTEGER, title }, ...cuts];
  const spans = starts.map(({ to }, at) => ({ from: to, to: starts[at + 1]?.from ?? text.length }));
  const flat: [number, Piece][] = [];
  for (const [at, body] of withDefinitions(text, tokens, spans).entries()) {
    await reading.step();
    if (!body && (at > 0 || cuts.length)) continue;
    const { level, title: own } = starts[at] as Cut;
    const piece: Piece = {
      title: own ?? (cuts.length ? firstWords(body) : whole.title),
      text: `${body}\n`,
      partOf: index,
      key: `part ${at}`,
      extension: extensionOf(index) === "fountain" ? "fountain" : "md",
      children: [],
    };
    if (at === 0 && title) piece.properties = { matter: "front" };
    flat.push([level, piece]);
  }
  linkAcross(flat.map(([, piece]) => piece));
  const fact = (...keys: string[]): string => keys.flatMap((key) => asList(property(properties, key))).join(", ");
  // Its other properties are about the whole book too.
  const others = Object.entries(properties).filter(
    ([key]) => !/^(?:title|authors?|lang|language|binder.*|longform)$/i.test(key),
  );
  return {
    title: asText(property(properties, "title")) || title || stemOf(index),
    settings: {
      author: fact("author", "authors"),
      language: fact("language", "lang"),
      separator,
      ...(!error && Object.fromEntries(others)),
    },
    pieces: nest(flat, index),
  };
};
