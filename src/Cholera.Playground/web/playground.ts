import { examples } from "embedded";
import { Address } from "./address.ts";
import { Controls } from "./controls.ts";
import { find } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Engine, Stopped } from "./engine.ts";
import { opening } from "./examples.ts";
import { fillGallery } from "./gallery.ts";
import { BadLink, views, type Shared, type ViewName } from "./link.ts";
import type { Answer, Question } from "./protocol.ts";
import { GraphView } from "./views/graph.ts";
import { OutcomesView } from "./views/outcomes.ts";
import { SemanticsView } from "./views/semantics.ts";
import { StepView } from "./views/step.ts";
import { ProgressBar, VerdictCard } from "./views/verdict.ts";
import { showNothing, type Destination, type Page, type View } from "./views/view.ts";

const typingMilliseconds = 120;

const initial: Shared = {
  mode: "expression",
  text: opening,
  semantics: "c17",
  target: "lp64",
  stdin: "",
  view: "step",
  path: [],
  showsStatements: false,
};

const firstDrafts = { expression: opening, program: examples.find(({ name }) => name === "ring")?.text ?? "" };

/** Holds the state, asks the engine when the question changes, and hands the answer to the open view. */
export class Playground implements Page {
  state = initial;
  readonly editor = new Editor(find("editor", HTMLElement), (text) => this.change({ text }));
  readonly engine = new Engine((progress) => this.progress.show(progress));

  private readonly address = new Address();
  private readonly progress = new ProgressBar(find("progress", HTMLElement), () => this.engine.cancel());
  private readonly verdictRoot = find("verdict", HTMLElement);
  private readonly verdict = new VerdictCard(this.verdictRoot, this);
  private readonly notice = find("notice", HTMLElement);
  private readonly controls = new Controls(() => this.state, (changes) => this.change(changes));
  private readonly views: Record<ViewName, View> = {
    step: new StepView(find("view-step", HTMLElement), this),
    outcomes: new OutcomesView(find("view-outcomes", HTMLElement), this),
    graph: new GraphView(find("view-graph", HTMLElement), this),
    semantics: new SemanticsView(find("view-semantics", HTMLElement), this),
  };

  private answer: Answer | undefined;
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    const gallery = find("gallery", HTMLDialogElement);
    find("open-gallery", HTMLElement).onclick = () => gallery.showModal();
    fillGallery(gallery, (question) => this.enter({ ...this.state, ...question, path: [] }, true));
  }

  get question(): Question {
    const { mode, text, semantics, target, stdin } = this.state;
    return { mode, text, semantics, target, stdin: mode === "program" ? stdin : "" };
  }

  /** Shows the state that the address holds. */
  async load(fragment: string): Promise<void> {
    try {
      this.enter((await this.address.read(fragment)) ?? initial, false);
    } catch (error) {
      if (!(error instanceof BadLink)) {
        throw error;
      }
      this.enter(initial, false);
      this.notice.textContent = `${error.message} Here is the opening example instead.`;
      this.notice.hidden = false;
    }
  }

  change(changes: Partial<Shared>): void {
    const [before, asked] = [this.state, JSON.stringify(this.question)];
    const text = changes.mode ? (this.address.drafts[changes.mode] ?? firstDrafts[changes.mode]) : before.text;
    this.state = { ...before, text, ...changes };
    if (JSON.stringify(this.question) !== asked) {
      this.state.path = [];
      this.ask("text" in changes || "stdin" in changes ? typingMilliseconds : 0);
    } else if (this.state.view !== before.view) {
      this.watch(this.showView());
    }
    this.publish(false);
  }

  go(view: "step" | "graph", destination?: Destination): void {
    this.state = { ...this.state, view };
    this.publish(false);
    this.watch(this.showView(destination).then(() => this.views[view].root.focus()));
  }

  async unlessSuperseded<Result>(work: Promise<Result>): Promise<Result> {
    const [answer, view] = [this.answer, this.state.view];
    const result = await work;
    if (answer !== this.answer || view !== this.state.view) {
      throw new Stopped("superseded");
    }
    return result;
  }

  watch(work: Promise<void>): void {
    const { root } = this.views[this.state.view];
    work.catch((error: unknown) => {
      if (!(error instanceof Stopped)) {
        throw error;
      }
      if (error.reason !== "superseded") {
        this.showStopped(error, this.answer ? root : undefined);
      }
    });
  }

  private enter(state: Shared, isNewEntry: boolean): void {
    this.state = state;
    this.publish(isNewEntry);
    this.ask(0);
  }

  private publish(isNewEntry: boolean): void {
    this.editor.text = this.state.text;
    this.controls.show(this.state);
    views.forEach((name) => (this.views[name].root.hidden = name !== this.state.view));
    this.address.drafts[this.state.mode] = this.state.text;
    this.address.write(this.state, isNewEntry);
  }

  /** What is on show stays until the answer replaces it, but is marked as stale, and cannot be clicked. */
  private ask(delay: number): void {
    this.engine.supersede();
    this.answer = undefined;
    this.notice.hidden = true;
    this.editor.shade(null);
    this.verdictRoot.ariaBusy = "true";
    views.forEach((name) => (this.views[name].root.inert = true));
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.watch(this.check()), delay);
  }

  private async check(): Promise<void> {
    const start = performance.now();
    this.answer = await this.engine.call("Check", this.question);
    this.verdict.show(this.answer);
    this.verdictRoot.ariaBusy = "false";
    performance.measure("verdict", { start });
    await this.showView();
  }

  private async showView(destination?: Destination): Promise<void> {
    const view = this.views[this.state.view];
    this.editor.shade(null);
    if (this.answer) {
      this.engine.supersede();
      await view.show(this.answer, destination);
      view.root.inert = false;
    }
  }

  /** Work for one view has stopped, or without a view, the search for the verdict. */
  private showStopped(stopped: Stopped, view: HTMLElement | undefined): void {
    if (view) {
      showNothing(view, stopped.reason === "cancelled" ? "You cancelled this." : `Cholera itself has failed here: ${stopped.message}`);
      view.inert = false;
      return;
    }
    this.verdict.showStopped(stopped, () => this.ask(0));
    this.verdictRoot.ariaBusy = "false";
    views.forEach((name) => showNothing(this.views[name].root, "There is no answer to show."));
  }
}
