import { button, element, fill, type Child } from "../dom.ts";
import { Graphviz } from "../graphviz.ts";
import type { Answer, DrawnState } from "../protocol.ts";
import { endsOf } from "./ends.ts";
import { showNothing, type Destination, type Page, type View } from "./view.ts";
import { Viewport } from "./viewport.ts";

/** Below this, the labels cannot be read, so a graph opens on its top instead of whole. */
const leastOpeningScale = 0.55;

/** The graph of states, in which the path to any one can be lit. */
export class GraphView implements View {
  private readonly graphviz = new Graphviz();
  private folds = true;

  constructor(
    readonly root: HTMLElement,
    private readonly page: Page,
  ) {}

  async show(answer: Answer, destination?: Destination): Promise<void> {
    const { question } = this.page;
    if (!this.root.querySelector("svg")) {
      showNothing(this.root, "Drawing…");
    }
    const { dot, states, notice } = await this.page.engine.call("Draw", question, this.folds);
    if (dot === null) {
      showNothing(this.root, notice);
      return;
    }
    const drawing = await this.page.unlessSuperseded(this.graphviz.render(dot));
    const hadFocus = document.activeElement?.id === "graph-unfolded";
    const unfolded = element("input", { id: "graph-unfolded", type: "checkbox", checked: !this.folds });
    unfolded.onchange = () => {
      this.folds = !unfolded.checked;
      this.page.watch(this.show(answer));
    };
    new Sheet(this.root, this.page, answer, states, drawing, element("label", {}, unfolded, "Draw every step")).open(destination);
    if (hadFocus) {
      unfolded.focus();
    }
  }
}

/** One drawing, with its controls. */
class Sheet {
  private readonly frame = element("div.frame", { tabIndex: 0, role: "img", ariaLabel: "The graph of states. Arrows pan; + and - zoom." });
  private readonly viewport: Viewport;
  private readonly caption = element("footer", { role: "status" });
  private readonly ends = new Map<DrawnState, HTMLElement>();

  constructor(
    root: HTMLElement,
    private readonly page: Page,
    answer: Answer,
    private readonly states: DrawnState[],
    private readonly drawing: SVGSVGElement,
    option: HTMLElement,
  ) {
    this.viewport = new Viewport(this.frame, drawing);
    this.frame.append(drawing);
    this.frame.onclick = ({ target }) => {
      if (this.viewport.dragged < 5 && target instanceof Element) {
        this.light(states.find(({ id }) => id === target.closest(".node")?.id));
      }
    };
    const zoom = (label: string, ariaLabel: string, action: () => void): Child => Object.assign(button(label, action), { ariaLabel });
    fill(
      root,
      element("div.toolbar", {}, element("div.ends", { role: "group", ariaLabel: "Light the path to" }, this.listEnds(answer)), option),
      element(
        "div.card.sheet",
        {},
        this.frame,
        element(
          "div.joined.zoom",
          {},
          zoom("−", "Zoom out", () => this.viewport.zoom(0.8)),
          zoom("+", "Zoom in", () => this.viewport.zoom(1.25)),
          zoom("Fit", "Fit", () => this.viewport.fit()),
        ),
        this.caption,
      ),
    );
  }

  open(destination: Destination | undefined): void {
    const end = destination && this.states.find((state) => state[destination.kind] === destination.index);
    this.viewport.fit(leastOpeningScale, this.drawing.querySelector(".node"));
    this.light(end);
    if (destination && !end) {
      fill(this.caption, "That end lies beyond the states that are drawn.");
    }
  }

  /** A button for the nearest state of each outcome and each fault. */
  private listEnds(answer: Answer): Child[] {
    return endsOf(answer).map(({ kind, index, tone, label }) => {
      const state = this.states.find((drawn) => drawn[kind] === index);
      const node = button(label, () => this.light(node.ariaPressed === "true" ? undefined : state), `end.${tone}`);
      if (state) {
        this.ends.set(state, node);
      }
      return state && node;
    });
  }

  private light(end: DrawnState | undefined): void {
    const path: DrawnState[] = [];
    for (let state = end; state; state = this.states.find(({ id }) => id === path[0]?.parent)) {
      path.unshift(state);
    }
    const lit = new Set(path.flatMap(({ id, edge }) => [id, edge]));
    this.drawing.classList.toggle("dimmed", end !== undefined);
    this.drawing.querySelectorAll(".node, .edge").forEach((part) => part.classList.toggle("lit", lit.has(part.id)));
    this.ends.forEach((node, state) => (node.ariaPressed = String(state === end)));
    if (!end) {
      fill(this.caption, "Click a state to light the path to it. Drag to pan, and scroll or pinch to zoom.");
      return;
    }
    const choices = path.flatMap((state) => state.choices);
    const step = (): void => {
      this.page.change({ path: choices });
      this.page.go("step");
    };
    fill(this.caption, "This is one path to that state.", button("Step through it", step, "small"));
    this.viewport.reveal(this.drawing.getElementById(end.id));
  }
}
