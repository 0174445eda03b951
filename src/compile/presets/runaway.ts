// A regular expression cannot be stopped once it runs, so the usual way to write one that never ends is refused.
const ATOM = /(\\[pPu]\{[^{}]*\}|\\.|\[(?:\\.|[^\\\]])*\]|\(\?(?:<[^=!>]+>|<?.)|[^])((?:[*+?]|\{\d+(?:,\d*)?\})?)\??/g;
const CHARACTER = /\\[dDsSwWnrt]|\[(?:\\.|[^\\\]])*\]|[^\\[()|^$*+?{]/.source;
/** Escapes and classes are passed over, so that a bracket in one is not taken for a group. */
const CHOICE = new RegExp(`(\\((?:\\?:)?)(${CHARACTER})\\|(${CHARACTER})\\)(?=[*+])|\\\\.|${CHARACTER}`, "g");

/**
 * `(.|\s)*` is a common way to say "anything", but a space fits both choices, so each doubles the time that a failure
 * takes. This matches the same text, with the second choice taking only what the first cannot.
 */
export function withDistinctChoices(pattern: string): string {
  return pattern.replace(CHOICE, (typed, opening?: string, first?: string, second?: string) =>
    opening ? `${opening}${first}|(?!${first})${second})` : typed,
  );
}

interface Part {
  /** It may match nothing. */
  optional: boolean;
  /** It can take a run of any length, and stop anywhere in it. */
  elastic: boolean;
  source: string;
}

/** A branch that is one run and nothing else that it must match, or that says twice what another says once. */
function isAmbiguous(branches: readonly Part[][]): boolean {
  const sources = branches.map((parts) => parts.map(({ source }) => source).join(""));
  const repeats = sources.some((one, at) =>
    sources.some((other, index) => index !== at && one && other && !other.replaceAll(one, "")),
  );
  const isRun = (parts: readonly Part[]): boolean =>
    parts.some(
      (run) =>
        run.elastic &&
        parts.every((part) => part === run || part.optional || part.source === run.source || run.source === "."),
    );
  return repeats || branches.some(isRun);
}

/** Whether a valid pattern repeats a repetition, as `(a+)+` and `(\w+\s*)*` do. */
export function mayRunAway(pattern: string): boolean {
  const groups: Part[][][] = [[[]]];
  for (const [, source = "", count = ""] of pattern.matchAll(ATOM)) {
    const [optional, endless] = [/^(?:[*?]|\{0)/.test(count), /^[*+]|,\}$|\d\d\}$/.test(count)];
    if (source.startsWith("(")) groups.push([[]]);
    else if (source === "|") groups.at(-1)?.push([]);
    else {
      const inner = source === ")" ? groups.pop() : undefined;
      const isRun = inner !== undefined && isAmbiguous(inner);
      if (isRun && endless) return true;
      const isFixed = /^\{\d+\}$/.test(count);
      const name = inner
        ? `(${inner
            .flat()
            .map((part) => part.source)
            .join("")})`
        : source;
      groups
        .at(-1)
        ?.at(-1)
        ?.push({ optional, elastic: (endless && !isFixed) || isRun, source: name });
    }
  }
  return false;
}
