import lucide from "host:icons";
const outline = {
  viewBox: "0 0 24 24",
  width: 24,
  height: 24,
  fill: "none",
  stroke: "currentColor",
  "stroke-width": 2,
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
};
const drawn = new Map();

/** The app draws nothing for an unknown name, which nobody would notice in a test. */
export function setIcon(el, name) {
  if (!drawn.has(name)) {
    if (!lucide[name]) throw new Error(`There is no icon named "${name}".`);
    const svg = createSvg("svg", { attr: outline });
    svg.classList.add("svg-icon", `lucide-${name}`);
    svg.innerHTML = lucide[name];
    drawn.set(name, svg);
  }
  el.firstChild?.remove();
  el.append(drawn.get(name).cloneNode(true));
}

export function setTooltip(el, text) {
  el.setAttr("aria-label", text || null);
}

export function iconButton(parent, cls, icon, title, onClick) {
  const el = parent.createDiv(`clickable-icon ${cls}`);
  setIcon(el, icon);
  setTooltip(el, title);
  el.addEventListener("click", onClick);
  return el;
}
