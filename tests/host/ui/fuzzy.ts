/** Scores are zero or less, and higher is better. */
export function prepareFuzzySearch(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    if (!words.length) return { score: 0, matches: [] };
    const matches = findInOrder(words, text) ?? findInOrder([...words.join("")], text);
    return matches && { score: 1 - matches.length - matches[0][0] / 100 - text.length / 10000, matches };
  };
}

function findInOrder(parts, text) {
  const lower = text.toLowerCase();
  const matches = [];
  for (const part of parts) {
    const last = matches.at(-1);
    const at = lower.indexOf(part, last?.[1]);
    if (at < 0) return null;
    if (last?.[1] === at) last[1] += part.length;
    else matches.push([at, at + part.length]);
  }
  return matches;
}
