import { button, count, element, fill, prose, sentence, type Child } from "../dom.ts";
import type { Activity, Stopped } from "../engine.ts";
import type { Answer, Verdict } from "../protocol.ts";
import { clauseOf, describe, place, underlinesOf } from "./remarks.ts";
import type { Page } from "./view.ts";

export function badge(verdict: string): HTMLElement {
  return element(`span.badge.${verdict}`, {}, verdict);
}

function gloss(answer: Answer): string {
  switch (answer.verdict) {
    case "defined":
      return "Every order of evaluation ends in the same way.";
    case "unspecified":
      return `${count(answer.outcomeCount, "outcome")}, depending on the order of evaluation${answer.when ? `, when ${answer.when}` : ""}.`;
    case "undefined":
      return answer.outcomeCount > 0 ? "Some executions reach undefined behaviour." : "C gives this no meaning.";
    case "invalid":
      return "This does not translate.";
    case "unknown":
      return "The search could not be finished.";
  }
}

/** The card under the editor, and the editor's underlines. */
export class VerdictCard {
  constructor(
    private readonly root: HTMLElement,
    private readonly page: Page,
  ) {}

  show(answer: Answer): void {
    const { editor } = this.page;
    const deciding = answer.deciding.map((mark) => ({ mark, style: "wary" as const, title: mark.label }));
    const [only] = answer.verdict === "defined" ? answer.outcomes : [];
    editor.underline([...answer.remarks.flatMap(underlinesOf), ...(answer.verdict === "unspecified" ? deciding : [])]);
    this.draw(
      answer.verdict,
      gloss(answer),
      only && element("section", {}, element("code.summary", {}, only.summary)),
      answer.verdict === "unspecified" &&
        deciding.length > 0 &&
        element("section", {}, element("ul.places", {}, deciding.map((underline) => place(editor, underline)))),
      answer.remarks.map((remark) => element("section", {}, describe(editor, remark))),
      answer.conditions.length > 0 &&
        element(
          "section.conditions",
          {},
          element("h3", {}, "With other values"),
          answer.conditions.map((condition) => element("p", {}, sentence(condition.message), " ", clauseOf(condition))),
        ),
      answer.assumed.length > 0 &&
        element(
          "section.assumed",
          {},
          element("h3", {}, "Assuming"),
          element("pre", {}, answer.assumed.join("\n")),
          answer.tried !== null && element("p", {}, sentence(`tried ${answer.tried}`)),
        ),
    );
  }

  showStopped(stopped: Stopped, retry: () => void): void {
    const isCancelled = stopped.reason === "cancelled";
    this.page.editor.underline([]);
    this.draw(
      "unknown",
      isCancelled ? "You cancelled the search." : "Cholera itself has failed, which says nothing about your program.",
      element("section", {}, !isCancelled && element("pre.stderr", {}, stopped.message), button("Search again", retry)),
    );
  }

  private draw(verdict: Verdict, summary: string, ...details: Child[]): void {
    this.root.className = `card ${verdict}`;
    fill(this.root, element("header", {}, badge(verdict), element("p", {}, prose(summary))), details);
  }
}

/** The bar that tells of a download or a long search. Its button stays in place, so that it keeps the focus. */
export class ProgressBar {
  private readonly text = element("span");
  private readonly meter = element("progress", { ariaLabel: "Progress" });
  private readonly cancel: HTMLButtonElement;

  constructor(
    private readonly root: HTMLElement,
    onCancel: () => void,
  ) {
    this.cancel = button(["Cancel", element("kbd", { ariaHidden: "true" }, "Esc")], onCancel);
    fill(root, this.text, this.cancel, this.meter);
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !root.hidden && !this.cancel.hidden && !document.querySelector("dialog[open]")) {
        onCancel();
      }
    });
  }

  show(progress: Activity | null): void {
    this.root.hidden = progress === null;
    this.cancel.hidden = progress?.kind === "loading";
    if (progress?.kind === "loading") {
      this.text.textContent = "Loading Cholera";
      this.meter.value = progress.fraction;
    } else if (progress) {
      this.text.textContent =
        progress.kind === "working" ? "Working" : `Searching: ${count(progress.states, "state")}, ${count(progress.steps, "step")}`;
      this.meter.removeAttribute("value");
    }
  }
}
