import { button, element, fill, prose, type Child } from "../dom.ts";
import type { Answer, Candidate, Line, Move, Picture } from "../protocol.ts";
import { accesses, derivation, none, output, panel, variables } from "./records.ts";
import { describe } from "./remarks.ts";
import { ruleStatement } from "./rule.ts";
import { marked, notation } from "./term.ts";
import { showNothing, type Destination, type Page, type View } from "./view.ts";

/** One execution, in which the user picks each step. */
export class StepView implements View {
  private readonly rule = element("section.panel.rule", { ariaLabel: "Rule" });
  private answer: Answer | undefined;
  private picture: Picture | null = null;
  private redexes = new Map<Candidate, HTMLElement>();

  /** The furthest state on the current path, from which steps were undone. */
  private furthest: Picture | null = null;

  /** Moves wait for each other, since each starts where the last one ended. */
  private moves = Promise.resolve();

  constructor(
    readonly root: HTMLElement,
    private readonly page: Page,
  ) {
    root.addEventListener("keydown", (event) => this.press(event));
  }

  async show(answer: Answer, destination?: Destination): Promise<void> {
    this.furthest = answer === this.answer ? this.furthest : null;
    this.answer = answer;
    await this.make(destination ?? {});
  }

  private move(move: Partial<Move> | (() => Partial<Move>)): void {
    const made = this.moves.then(() => this.make(typeof move === "function" ? move() : move));
    this.moves = made.catch(() => undefined);
    this.page.watch(made);
  }

  private async make(move: Partial<Move>): Promise<void> {
    const { path, showsStatements } = this.page.state;
    const { picture, notice } = await this.page.engine.call("Step", this.page.question, { path, kind: "stay", index: 0, showsStatements, ...move });
    this.picture = picture;
    if (!picture) {
      showNothing(this.root, notice);
      return;
    }
    if (!picture.path.every((choice, index) => choice === this.furthest?.path[index])) {
      this.furthest = picture;
    }
    this.page.change({ path: picture.path });
    this.draw(picture, notice);
  }

  private get undone(): Line[] {
    return this.furthest?.history.filter((line) => line.length > this.page.state.path.length) ?? [];
  }

  private readonly restart = (): void => this.move(() => ({ path: this.page.state.path.slice(0, 1) }));

  private readonly undo = (): void => this.move({ kind: "undo" });

  /** Redoes a step, or else takes the first. */
  private readonly advance = (): void => this.move(() => ({ kind: "fire", index: this.furthest?.path[this.page.state.path.length] ?? 0 }));

  private press(event: KeyboardEvent): void {
    const keys: Record<string, (() => void) | undefined> = {
      ArrowLeft: this.undo,
      Backspace: this.undo,
      ArrowRight: this.advance,
      Home: this.restart,
      End: () => this.move({ kind: "end" }),
      c: () => this.move({ kind: "choice" }),
    };
    const numbered = /^[1-9]$/.test(event.key) && this.picture && ordered(this.picture)[Number(event.key) - 1];
    const action = numbered ? () => this.redexes.get(numbered)?.click() : keys[event.key];
    if (action && this.picture && !event.ctrlKey && !event.metaKey && !event.altKey && !(event.target instanceof HTMLSelectElement)) {
      event.preventDefault();
      action();
    }
  }

  private draw(picture: Picture, notice: string | null): void {
    const focused = this.root.contains(document.activeElement) && document.activeElement !== this.root ? document.activeElement : null;
    const goTo = (line: Line): void => this.move({ path: this.furthest?.path.slice(0, line.length) ?? [] });
    this.redexes = new Map();
    fill(
      this.root,
      this.controls(picture),
      notice && element("p.notice", { role: "status" }, prose(notice)),
      this.stage(picture),
      element(
        "div.beside",
        {},
        element("div.card", {}, this.rule, derivation(picture, this.undone, goTo)),
        element("div.card", {}, accesses(picture), variables(picture), output(picture)),
      ),
    );
    const next = (!picture.end && picture.candidates[this.furthest?.path[picture.path.length] ?? 0]) || picture.candidates[0];
    this.preview(next);
    const current = this.root.querySelector<HTMLElement>("[aria-current]");
    current?.closest("ol")?.scrollTo({ top: current.offsetTop - 4 * current.offsetHeight });
    if (focused) {
      const same = focused.id ? this.root.querySelector<HTMLElement>(`#${focused.id}:enabled`) : next && this.redexes.get(next);
      (same?.matches(":enabled") ? same : this.root).focus({ preventScroll: true });
    }
  }

  private controls(picture: Picture): HTMLElement {
    const isAtStart = picture.history.length <= 1;
    const isAtEnd = picture.end !== null || picture.isAtLimit;
    const control = (id: string, label: string, key: string, disabled: boolean, onclick: () => void): HTMLElement =>
      Object.assign(button(label, onclick), { id: `step-${id}`, disabled, title: `Key: ${key}` });
    const statements = element("input", { id: "step-statements", type: "checkbox", checked: this.page.state.showsStatements });
    statements.onchange = () => {
      this.page.change({ showsStatements: statements.checked });
      this.furthest = null;
      this.move({});
    };
    const starts = picture.starts.map((text, index) => element("option", { text, selected: index === picture.path[0] }));
    const start = element("select", { id: "step-start", onchange: () => this.move({ path: [start.selectedIndex] }) }, starts);
    return element(
      "div.toolbar",
      {},
      element(
        "div.joined",
        {},
        control("restart", "Restart", "Home", isAtStart, this.restart),
        control("undo", "Undo", "←", isAtStart, this.undo),
        control("forward", "Step", "→", isAtEnd, this.advance),
        control("choice", "Next choice", "C", isAtEnd, () => this.move({ kind: "choice" })),
        control("end", "Run", "End", isAtEnd, () => this.move({ kind: "end" })),
      ),
      starts.length > 0 && element("label", {}, element("code", {}, "leftfirst"), start),
      element("label", {}, statements, "Stop at statements"),
    );
  }

  private stage(picture: Picture): HTMLElement {
    const { candidates, end } = picture;
    const draw = (candidate: Candidate, text: string): HTMLElement => this.redex(picture, candidate, text);
    const bag = picture.pending.map((text, index) => {
      const candidate = candidates.find(({ effect }) => effect === index);
      return candidate ? draw(candidate, `♣ ${text}`) : element("span.idle", {}, notation(`♣ ${text}`));
    });
    const unplaced = candidates.filter(({ from, effect }) => from === null && effect === null).map((candidate) => draw(candidate, "…"));
    const size = picture.term.length > 90 ? "long" : picture.term.length > 34 ? "middling" : "";
    return element(
      `div.card.stage.${end?.remark ? "stuck" : end ? "ended" : ""}`,
      {},
      element(
        "header",
        {},
        element("p", { role: "status" }, prompt(picture)),
        element(
          "ol.callers",
          { ariaLabel: "Calls" },
          picture.callers.map((caller) => element("li", {}, notation(caller))),
          (picture.callers.length > 0 || this.page.state.mode === "program") && element("li", {}, `in ${picture.function}`),
        ),
      ),
      element(`div.term.${size}`, {}, element("div", {}, marked(picture.term, candidates, draw), unplaced)),
      panel("bag", "Pending side effects", "Writes that memory has not seen yet", element("div", {}, bag.length > 0 ? bag : none("the bag is empty"))),
      end?.remark && this.conclusion(end.remark.kind === "undefined" ? "𝒰" : "?", describe(this.page.editor, end.remark)),
      end?.summary && this.conclusion("∎", element("code.summary", {}, end.summary)),
    );
  }

  private conclusion(sign: string, ...body: Child[]): HTMLElement {
    return element("div.conclusion", {}, element("span.emblem", { ariaHidden: "true" }, sign), element("div", {}, body));
  }

  private redex(picture: Picture, candidate: Candidate, text: string): HTMLElement {
    const number = ordered(picture).indexOf(candidate) + 1;
    const index = picture.candidates.indexOf(candidate);
    const node = button(
      [
        element("span.body", {}, notation(text)),
        element("span.label", {}, number <= 9 && !picture.end && element("kbd", {}, String(number)), candidate.rule),
      ],
      () => this.move({ path: picture.path, kind: "fire", index }),
      `redex.${candidate.isUndefined ? "fatal" : ""}`,
    );
    node.ariaLabel = `${candidate.rule}: ${text}`;
    node.disabled = picture.end !== null;
    node.onpointerenter = node.onfocus = () => this.preview(candidate);
    this.redexes.set(candidate, node);
    return node;
  }

  /** Shows what a step would do: its rule, the term that it leaves, and its place in the source. */
  private preview(candidate: Candidate | undefined): void {
    this.redexes.forEach((node, other) => node.classList.toggle("previewed", other === candidate));
    this.page.editor.shade(this.root.hidden ? null : (candidate?.source ?? null));
    fill(this.rule, candidate && ruleStatement(candidate, this.picture?.end !== null));
  }
}

/** As a reader meets them: the term from left to right, then the bag. */
function ordered({ candidates }: Picture): Candidate[] {
  return candidates.toSorted((one, other) => (one.from ?? Number.MAX_VALUE) - (other.from ?? Number.MAX_VALUE));
}

function prompt({ end, candidates, isAtLimit }: Picture): string {
  if (end) {
    return end.remark ? "This order goes no further." : "This order has ended.";
  }
  if (isAtLimit) {
    return "The stepper keeps no more steps than these.";
  }
  return candidates.length === 1 ? "One step can come next. Click it." : `${candidates.length} steps can come next, in any order. Pick one.`;
}
