export interface Point {
  x: number;
  y: number;
}

export interface Drag {
  move(to: Point): void;
  /** With null, the drag was called off. */
  end(at: Point | null): void;
}

interface Gestures {
  /** Starts dragging what is at `target`, if anything there can be dragged. */
  drag(target: EventTarget | null): Drag | null;
  menu(target: EventTarget | null, at: Point): void;
}

const HOLD_MS = 400;
const SLACK = 8;
const EDGE = 36;

function pointOf(event: { clientX: number; clientY: number } | undefined): Point | null {
  const [x = NaN, y = NaN] = [event?.clientX, event?.clientY];
  // Some devices report a drop at 0, 0 when they do not know where it was.
  return Number.isFinite(x + y) && (x !== 0 || y !== 0) ? { x, y } : null;
}

/**
 * Dragging and menus for a scrolling element. A mouse drags at once. A finger must hold first, so that a swipe only
 * scrolls; holding and letting go opens the menu. Returns a function that calls off any gesture under way.
 */
export function watchGestures(scroller: HTMLElement, gestures: Gestures): () => void {
  let press: Press | null = null;
  const begin = (target: EventTarget | null, start: Point | null): Press | null => {
    press?.finish(null);
    return (press = start && new Press(scroller, start, () => gestures.drag(target)));
  };

  scroller.addEventListener("mousedown", (down) => {
    const mouse = down.button === 0 ? begin(down.target, pointOf(down)) : null;
    if (!mouse) return;
    const { doc, win } = scroller;
    const { signal } = mouse;
    // A menu of the system keeps the release to itself, as after Control-click on a Mac.
    const move = (event: MouseEvent): void => (event.buttons & 1 ? mouse.moveTo(pointOf(event)) : mouse.finish(null));
    const escape = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      mouse.finish(null);
    };
    doc.addEventListener("mousemove", move, { signal });
    doc.addEventListener("mouseup", (event) => mouse.finish(pointOf(event)), { signal });
    win.addEventListener("keydown", escape, { signal, capture: true });
    win.addEventListener("blur", () => mouse.finish(null), { signal });
  });
  // The click that ends a drag must not open what was dragged.
  scroller.addEventListener("click", (event) => press?.dragged && event.stopImmediatePropagation(), { capture: true });

  let touching: Press | null = null;
  scroller.addEventListener(
    "touchstart",
    (down) => {
      const finger = (touching = begin(down.target, down.touches.length === 1 ? pointOf(down.touches[0]) : null));
      if (finger && down.target) watchFinger(finger, down.target as HTMLElement, scroller, gestures);
    },
    { passive: true },
  );
  scroller.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (!touching || touching.signal.aborted) gestures.menu(event.target, { x: event.clientX, y: event.clientY });
  });
  return () => press?.finish(null);
}

/** Listens on the touched element itself, which keeps getting events after scrolling has taken it off the page. */
function watchFinger(finger: Press, target: HTMLElement, scroller: HTMLElement, gestures: Gestures): void {
  const { signal } = finger;
  let held = false;
  const timer = scroller.win.setTimeout(() => {
    held = true;
    finger.lift();
  }, HOLD_MS);
  signal.addEventListener("abort", () => scroller.win.clearTimeout(timer));
  target.addEventListener(
    "touchmove",
    (event) => {
      const at = pointOf(event.touches[0]);
      if (!held) return finger.isFar(at) ? finger.finish(null) : undefined;
      event.preventDefault();
      event.stopPropagation();
      finger.moveTo(at);
    },
    { signal, passive: false },
  );
  target.addEventListener(
    "touchend",
    (event) => {
      finger.finish(pointOf(event.changedTouches[0]));
      if (!held) return;
      event.preventDefault();
      if (!finger.dragged) gestures.menu(target, finger.start);
    },
    { signal },
  );
  // Android may report a long press of its own and then take the touch away.
  let isLongPress = false;
  scroller.addEventListener("contextmenu", () => (isLongPress = true), { signal });
  const cancel = (): void => {
    finger.finish(null);
    if (isLongPress && !finger.dragged) gestures.menu(target, finger.start);
  };
  target.addEventListener("touchcancel", cancel, { signal });
}

/** One press of a button or finger, which becomes a drag once it has moved far enough. */
class Press {
  dragged = false;
  private drag: Drag | null = null;
  private last: Point;
  private frame = 0;
  private readonly listening = new AbortController();

  constructor(
    private readonly scroller: HTMLElement,
    readonly start: Point,
    private readonly begin: () => Drag | null,
  ) {
    this.last = start;
  }

  get signal(): AbortSignal {
    return this.listening.signal;
  }

  isFar(at: Point | null): boolean {
    return !!at && Math.hypot(at.x - this.start.x, at.y - this.start.y) > SLACK;
  }

  lift(): void {
    this.drag ??= this.begin();
  }

  moveTo(at: Point | null): void {
    if (!at || !(this.dragged || this.isFar(at))) return;
    this.last = at;
    this.lift();
    if (!this.dragged && this.drag) this.scrollAtEdges();
    this.dragged = this.drag !== null;
    this.drag?.move(at);
  }

  finish(at: Point | null): void {
    this.listening.abort();
    this.scroller.win.cancelAnimationFrame(this.frame);
    this.drag?.end(this.dragged ? at : null);
    this.drag = null;
  }

  private scrollAtEdges(): void {
    const { top, bottom } = this.scroller.getBoundingClientRect();
    const push = Math.max(this.last.y - (bottom - EDGE), 0) + Math.min(this.last.y - (top + EDGE), 0);
    if (push) {
      this.scroller.scrollTop += push / 3;
      this.drag?.move(this.last);
    }
    this.frame = this.scroller.win.requestAnimationFrame(() => this.scrollAtEdges());
  }
}
