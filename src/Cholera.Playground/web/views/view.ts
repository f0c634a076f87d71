import { element, fill, type Child } from "../dom.ts";
import type { Editor } from "../editor.ts";
import type { Engine } from "../engine.ts";
import type { Shared } from "../link.ts";
import type { Answer, Question } from "../protocol.ts";

/** An outcome or a fault, by its place in the report. */
export interface Destination {
  kind: "outcome" | "fault";
  index: number;
}

/** What a view may use of the page. */
export interface Page {
  readonly engine: Engine;
  readonly editor: Editor;
  readonly state: Shared;
  readonly question: Question;

  /** Changes the state, and with it the link. A new question is asked at once. */
  change(changes: Partial<Shared>): void;

  /** Opens a view and gives it the focus, perhaps on the way to an outcome or a fault. */
  go(view: "step" | "graph", destination?: Destination): void;

  /** The result of work outside the engine, if the same question and view are still on show when it ends. */
  unlessSuperseded<Result>(work: Promise<Result>): Promise<Result>;

  /** Reports work that was stopped, in the current view. */
  watch(work: Promise<void>): void;
}

/** One tab. It is shown when it is open and the question has its answer. */
export interface View {
  readonly root: HTMLElement;
  show(answer: Answer, destination?: Destination): Promise<void> | void;
}

export function showNothing(root: HTMLElement, ...reason: Child[]): void {
  fill(root, element("p.nothing", {}, reason));
}
