import type { Extension, Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, WidgetType, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import type { Span } from "../../../markdown/text";
import type { Link } from "../../../markdown/tokens";
import { isFountain } from "../../../project/paths";
import { joined, piecesOf, spanOf } from "./joined";
import { stylesOf, type Style } from "./styles";

/** Of a longer scene only the part in sight is read, and a comment that opens far above it is missed. */
const MOST_READ = 100_000;

const hidden = Decoration.replace({});
const ownDirection = Decoration.line({ attributes: { dir: "auto" } });

/** The address of the picture that a scene embeds. Null for anything else, which is shown as source. */
export type FindPicture = (link: Link, scenePath: string) => string | null;

class Picture extends WidgetType {
  constructor(private readonly src: string) {
    super();
  }

  override eq(other: Picture): boolean {
    return this.src === other.src;
  }

  /** A click puts the cursor beside it, which brings out its source. */
  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(view: EditorView): HTMLElement {
    const attr = { src: this.src, alt: "Picture", draggable: "false" };
    const image = createEl("img", { cls: "binder-prose-picture", attr });
    image.addEventListener("load", () => view.requestMeasure());
    return image;
  }
}

/** Styles the scenes in sight, and no others. */
class Prose {
  decorations: DecorationSet;
  private known = new Map<string, Style[]>();

  constructor(
    view: EditorView,
    private readonly findPicture: FindPicture,
  ) {
    this.decorations = this.decorate(view);
  }

  update(update: ViewUpdate): void {
    // Redrawing the line would end what an input method is composing in it.
    if (update.view.composing) this.decorations = this.decorations.map(update.changes);
    else if (update.docChanged || update.viewportChanged || update.selectionSet || update.focusChanged)
      this.decorations = this.decorate(update.view);
  }

  private decorate({ state, viewport, hasFocus }: EditorView): DecorationSet {
    const { doc, selection } = state;
    const active: Span = { from: doc.lineAt(selection.main.from).from, to: doc.lineAt(selection.main.to).to };
    const ranges: Range<Decoration>[] = [];
    const known = new Map<string, Style[]>();
    for (const piece of piecesOf(state, viewport)) {
      const whole = spanOf(state, piece.index);
      const read = whole.to - whole.from > MOST_READ ? piece : whole;
      const text = doc.sliceString(read.from, read.to);
      const path = state.field(joined).scenes[piece.index]?.path ?? "";
      const isScript = isFountain(path);
      const styles = isScript ? [] : (this.known.get(text) ?? stylesOf(text));
      if (!isScript) known.set(text, styles);
      for (let at = piece.from; at <= piece.to; at = doc.lineAt(at).to + 1) {
        const start = doc.lineAt(at).from;
        ranges.push(ownDirection.range(start));
        if (isScript) ranges.push(Decoration.line({ class: "binder-prose-line-script" }).range(start));
      }
      for (const style of styles) {
        const [from, to, name] = [read.from + style.from, read.from + style.to, `binder-prose-${style.kind}`];
        if (to < piece.from || from > piece.to) continue;
        const isActive = hasFocus && to > active.from && from < active.to;
        const picture = style.link && this.findPicture(style.link, path);
        if (picture) ranges.push(Decoration.widget({ widget: new Picture(picture), side: 1 }).range(to));
        if (style.kind.startsWith("line-")) ranges.push(Decoration.line({ class: name }).range(doc.lineAt(from).from));
        else if ((picture || style.kind === "markup") && !isActive) ranges.push(hidden.range(from, to));
        else ranges.push(Decoration.mark({ class: name }).range(from, to));
      }
    }
    this.known = known;
    return Decoration.set(ranges, true);
  }
}

export function prose(findPicture: FindPicture): Extension {
  return [
    ViewPlugin.define((view) => new Prose(view, findPicture), { decorations: ({ decorations }) => decorations }),
    EditorView.perLineTextDirection.of(true),
  ];
}
