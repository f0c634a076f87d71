const mostScale = 2.5;

/** Pans and zooms a drawing within its frame: by dragging, the wheel, a pinch or the keys. */
export class Viewport {
  private x = 0;
  private y = 0;
  private scale = 1;
  private readonly pointers = new Map<number, DOMPoint>();

  /** The distance that the last press was dragged, which tells it from a click. */
  dragged = 0;

  constructor(
    private readonly frame: HTMLElement,
    private readonly drawing: SVGSVGElement,
  ) {
    frame.onpointerdown = (event) => {
      this.pointers.set(event.pointerId, this.pointOf(event));
      this.dragged = 0;
    };
    frame.onpointermove = (event) => this.drag(event);
    frame.onpointerup = frame.onpointercancel = frame.onpointerleave = (event) => this.pointers.delete(event.pointerId);
    frame.onkeydown = (event) => this.press(event);
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)), this.pointOf(event));
    });
  }

  private get size(): { width: number; height: number } {
    return { width: this.drawing.width.baseVal.value, height: this.drawing.height.baseVal.value };
  }

  private get wholeScale(): number {
    return Math.min(1, (this.frame.clientWidth - 24) / this.size.width, (this.frame.clientHeight - 24) / this.size.height);
  }

  /** Shows it all, unless that would take less than `leastScale`. Then it shows the top, around `first`. */
  fit(leastScale = 0, first?: Element | null): void {
    this.scale = Math.max(leastScale, this.wholeScale);
    this.x = (this.frame.clientWidth - this.size.width * this.scale) / 2;
    this.y = Math.max(12, (this.frame.clientHeight - this.size.height * this.scale) / 2);
    this.pan(0, 0);
    if (first && this.x < 0) {
      const [inner, outer] = [first.getBoundingClientRect(), this.frame.getBoundingClientRect()];
      this.pan((outer.left + outer.right - inner.left - inner.right) / 2, 0);
    }
  }

  /** Brings a part of the drawing into the frame, if it is outside. */
  reveal(part: Element): void {
    const [inner, outer] = [part.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    const shift = (before: number, after: number): number => Math.max(0, before + 24) - Math.max(0, after + 24);
    this.pan(shift(outer.left - inner.left, inner.right - outer.right), shift(outer.top - inner.top, inner.bottom - outer.bottom));
  }

  zoom(factor: number, centre = new DOMPoint(this.frame.clientWidth / 2, this.frame.clientHeight / 2)): void {
    const ratio = Math.min(mostScale, Math.max(this.wholeScale / 2, this.scale * factor)) / this.scale;
    this.scale *= ratio;
    this.pan((centre.x - this.x) * (1 - ratio), (centre.y - this.y) * (1 - ratio));
  }

  private pan(right: number, down: number): void {
    this.x += right;
    this.y += down;
    this.drawing.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  private pointOf(event: MouseEvent): DOMPoint {
    const { left, top } = this.frame.getBoundingClientRect();
    return new DOMPoint(event.clientX - left, event.clientY - top);
  }

  private drag(event: PointerEvent): void {
    const [from, to] = [this.pointers.get(event.pointerId), this.pointOf(event)];
    if (!from) {
      return;
    }
    const other = [...this.pointers.values()].find((point) => point !== from);
    const distance = (one: DOMPoint, two: DOMPoint): number => Math.hypot(one.x - two.x, one.y - two.y);
    this.pointers.set(event.pointerId, to);
    this.dragged += distance(from, to);
    if (other) {
      this.zoom(distance(to, other) / Math.max(1, distance(from, other)), other);
    } else {
      this.pan(to.x - from.x, to.y - from.y);
    }
  }

  private press(event: KeyboardEvent): void {
    const keys: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.pan(60, 0),
      ArrowRight: () => this.pan(-60, 0),
      ArrowUp: () => this.pan(0, 60),
      ArrowDown: () => this.pan(0, -60),
      "+": () => this.zoom(1.25),
      "=": () => this.zoom(1.25),
      "-": () => this.zoom(0.8),
      "0": () => this.fit(),
    };
    const action = keys[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}
