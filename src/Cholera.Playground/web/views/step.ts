import { button, element, fill, prose } from "../dom.ts";
import type { Answer, Line, Move, Picture } from "../protocol.ts";
import { Prospects } from "./ends.ts";
import { accesses, derivation, output, variables } from "./records.ts";
import { Stage } from "./stage.ts";
import { showNothing, type Destination, type Page, type View } from "./view.ts";

const pauseMilliseconds = 60;

/** One execution, in which the user picks each step. */
export class StepView implements View {
  private answer: Answer | undefined;
  private prospects: Prospects | undefined;
  private stage: Stage | undefined;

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
    if (answer !== this.answer) {
      [this.answer, this.furthest, this.prospects] = [answer, null, new Prospects(answer)];
    }
    await this.make(destination ?? {});
  }

  private move(move: Partial<Move> | (() => Partial<Move>)): void {
    const made = this.page.unlessSuperseded(this.moves).then(() => this.make(typeof move === "function" ? move() : move));
    this.moves = made.catch(() => undefined);
    this.page.watch(made);
  }

  private async make(move: Partial<Move>): Promise<void> {
    const { path, showsStatements } = this.page.state;
    const whole: Move = { path, kind: "stay", index: 0, showsStatements, ...move };
    const { picture, notice } = await this.page.engine.call("Step", this.page.question, whole);
    if (!picture || !this.prospects) {
      this.stage = undefined;
      showNothing(this.root, notice);
      return;
    }
    if (!picture.path.every((choice, index) => choice === this.furthest?.path[index])) {
      this.furthest = picture;
    }
    this.page.change({ path: picture.path });
    this.stage = this.draw(picture, notice, this.prospects);
    if (this.prospects.root) {
      this.page.watch(this.foresee(this.stage, picture.path));
    }
  }

  private get undone(): Line[] {
    return this.furthest?.history.filter((line) => line.length > this.page.state.path.length) ?? [];
  }

  /** The step that was undone, or else the first. */
  private get nextChoice(): number {
    return this.furthest?.path[this.page.state.path.length] ?? 0;
  }

  private readonly restart = (): void => this.move(() => ({ path: this.page.state.path.slice(0, 1) }));

  private readonly undo = (): void => this.move({ kind: "undo" });

  private readonly advance = (): void => this.move(() => ({ kind: "fire", index: this.nextChoice }));

  private press(event: KeyboardEvent): void {
    const keys: Record<string, (() => void) | undefined> = {
      ArrowLeft: this.undo,
      Backspace: this.undo,
      ArrowRight: this.advance,
      Home: this.restart,
      End: () => this.move({ kind: "end" }),
      c: () => this.move({ kind: "choice" }),
    };
    const numbered = /^[1-9]$/.test(event.key) && [...(this.stage?.redexes.values() ?? [])][Number(event.key) - 1];
    const action = numbered ? () => numbered.click() : keys[event.key];
    if (action && this.stage && !event.ctrlKey && !event.metaKey && !event.altKey && !(event.target instanceof HTMLSelectElement)) {
      event.preventDefault();
      action();
    }
  }

  private draw(picture: Picture, notice: string | null, prospects: Prospects): Stage {
    const focused = this.root.contains(document.activeElement) && document.activeElement !== this.root ? document.activeElement : null;
    const goTo = (line: Line): void => this.move({ path: this.furthest?.path.slice(0, line.length) ?? [] });
    const stage = new Stage(this.page, picture, prospects, (index) => this.move({ path: picture.path, kind: "fire", index }));
    fill(
      this.root,
      this.controls(picture),
      notice && element("p.notice", { role: "status" }, prose(notice)),
      stage.root,
      element(
        "div.beside",
        {},
        element("div.card", {}, stage.rule, derivation(picture, this.undone, goTo)),
        element("div.card", {}, accesses(picture), variables(picture), output(picture)),
      ),
    );
    const next = picture.candidates[this.nextChoice];
    stage.preview(next);
    const current = this.root.querySelector<HTMLElement>("[aria-current]");
    current?.closest("ol")?.scrollTo({ top: current.offsetTop - 4 * current.offsetHeight });
    if (focused) {
      const same = focused.id ? document.getElementById(focused.id) : next && stage.redexes.get(next);
      (same?.matches(":enabled") ? same : this.root).focus({ preventScroll: true });
    }
    return stage;
  }

  /** Once the user pauses, finds which ends each step keeps in reach. */
  private async foresee(stage: Stage, path: number[]): Promise<void> {
    await this.page.unlessSuperseded(new Promise((resolve) => setTimeout(resolve, pauseMilliseconds)));
    const outlooks = stage === this.stage ? await this.page.engine.call("Foresee", this.page.question, path) : null;
    if (stage === this.stage) {
      stage.foresee(outlooks);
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
    const starts = picture.starts.map((text, index) => element("option", { selected: index === picture.path[0] }, text));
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
}
