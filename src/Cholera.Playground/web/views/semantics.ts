import { semanticsTitles } from "../controls.ts";
import { button, count, element, fill, prose, sentence } from "../dom.ts";
import type { Answer, Semantics, Table } from "../protocol.ts";
import { panel } from "./records.ts";
import { streams, whereIs } from "./remarks.ts";
import { badge } from "./verdict.ts";
import { showNothing, type Page, type View } from "./view.ts";

const gists: [Semantics, string][] = [
  ["c17", "The standard. Operands interleave, and a sequence point waits for its own operand's side effects."],
  ["norrish", "The 1997 report. Operands interleave, and a sequence point waits for every side effect."],
  ["asm", "Gurevich and Huggins. Whole operands go in any order, and side effects happen at once."],
  ["montages", "Huggins and Shen. Whole operands go in one order for the whole run."],
];

/** The four semantics of C, side by side. */
export class SemanticsView implements View {
  constructor(
    readonly root: HTMLElement,
    private readonly page: Page,
  ) {}

  async show(answer: Answer): Promise<void> {
    const { question } = this.page;
    if (question.semantics === "pmc" || answer.verdict === "invalid") {
      const reason = question.semantics === "pmc" ? ": ±C is another language" : " until the source translates";
      showNothing(this.root, `There is nothing to compare${reason}.`);
      return;
    }
    if (!this.root.querySelector("table")) {
      showNothing(this.root, "Comparing…");
    }
    const table = await this.page.engine.call("Compare", question);
    const unlisted = table.rowCount - table.rows.length;
    const reasons = panel("card.reasons", "Why", "", table.reasons.map((reason) => element("p", {}, prose(reason))));
    const legend = gists.map(([name, gist]) => element("div", {}, element("dt", {}, semanticsTitles[name]), element("dd", {}, gist)));
    fill(
      this.root,
      element(
        "table.card.comparison",
        {},
        element("thead", {}, element("tr", {}, element("td"), table.columns.map((column) => this.heading(column)))),
        element("tbody", {}, table.rows.map((row) => rowOf(row, table))),
      ),
      unlisted > 0 && element("p.footnote", {}, prose(`${count(unlisted, "more row")}; \`cholera compare --format json\` lists them all.`)),
      table.reasons.length > 0 && reasons,
      element("dl.gists", {}, legend),
    );
  }

  private heading({ semantics, verdict, outcomeCount }: Table["columns"][number]): HTMLElement {
    return element(
      `th.${semantics === this.page.state.semantics ? "chosen" : ""}`,
      { scope: "col" },
      button(semanticsTitles[semantics], () => this.page.change({ semantics }), "link"),
      badge(verdict),
      outcomeCount > 0 && element("small", {}, count(outcomeCount, "outcome")),
    );
  }
}

function rowOf({ outcome, fault, under }: Table["rows"][number], { columns }: Table): HTMLElement {
  const cells = columns.map(({ semantics, isPartial }) =>
    under.includes(semantics)
      ? element("td.has", { ariaLabel: "yes" }, "●")
      : element("td", { ariaLabel: isPartial ? "not known" : "no" }, isPartial ? "?" : "–"),
  );
  const end = [
    outcome && [streams(outcome), element("code.summary", {}, outcome.summary)],
    fault && [sentence(fault.message), whereIs(fault)],
  ];
  return element(`tr.${fault ? "fault" : ""}`, {}, element("th", { scope: "row" }, end), cells);
}
