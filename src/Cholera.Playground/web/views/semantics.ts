import { semanticsTitles } from "../controls.ts";
import { button, count, element, fill, prose, sentence, type Child } from "../dom.ts";
import type { Answer, Semantics } from "../protocol.ts";
import { streams } from "./remarks.ts";
import { badge } from "./verdict.ts";
import { showNothing, type Page, type View } from "./view.ts";

const compared: [Semantics, string][] = [
  ["c17", "Operands interleave. A side effect waits for a sequence point in its own operand."],
  ["norrish", "Operands interleave. Any sequence point waits for every side effect."],
  ["asm", "Whole operands, in any order. Side effects happen at once."],
  ["montages", "Whole operands, in one order for the whole run: `leftfirst` or not."],
];

const mostOutcomes = 8;

/** The answers of the four semantics of C, side by side. Each appears when it is known. */
export class SemanticsView implements View {
  constructor(
    readonly root: HTMLElement,
    private readonly page: Page,
  ) {}

  async show(answer: Answer): Promise<void> {
    const { question } = this.page;
    if (question.semantics === "pmc") {
      showNothing(this.root, "±C is another language, so it has nothing to be compared with.");
      return;
    }
    const columns = compared.map(([semantics, gist]) => ({ semantics, gist, body: element("div.answer", {}, "Searching…") }));
    const cards = columns.map(({ semantics, gist, body }) =>
      element(
        `section.card.${semantics === question.semantics ? "chosen" : ""}`,
        { ariaLabel: semantics },
        element(
          "header",
          {},
          element("h3", {}, button(semanticsTitles[semantics], () => this.page.change({ semantics }), "link")),
          element("code", {}, semantics),
          element("p", {}, prose(gist)),
        ),
        body,
      ),
    );
    fill(this.root, element("div.columns", {}, cards));
    this.root.inert = false;
    for (const { semantics, body } of columns) {
      fill(body, brief(semantics === question.semantics ? answer : await this.page.engine.call("Check", { ...question, semantics })));
    }
  }
}

function brief(answer: Answer): Child[] {
  const unlisted = answer.outcomeCount - mostOutcomes;
  return [
    element("p.tally", {}, badge(answer.verdict), answer.outcomeCount > 1 && count(answer.outcomeCount, "outcome")),
    element(
      "ul",
      {},
      answer.remarks.filter(({ kind }) => kind !== "warning").map((remark) => element("li", {}, sentence(remark.message))),
      answer.outcomes.slice(0, mostOutcomes).map((outcome) => element("li", {}, streams(outcome), element("code.summary", {}, outcome.summary))),
      unlisted > 0 && element("li", {}, `and ${unlisted} more`),
    ),
  ];
}
