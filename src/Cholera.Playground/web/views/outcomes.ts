import { button, count, download, element, fill, sentence, type Child } from "../dom.ts";
import type { Answer, OutcomeRow, Remark } from "../protocol.ts";
import { clauseOf, streams, whereIs } from "./remarks.ts";
import type { Destination, Page, View } from "./view.ts";

/** Every way in which the program ends, each with the order that leads there. */
export class OutcomesView implements View {
  constructor(
    readonly root: HTMLElement,
    private readonly page: Page,
  ) {}

  show(answer: Answer): void {
    const faults = answer.remarks.filter((remark) => remark.kind === "undefined");
    const hasOrders = answer.outcomes.some((outcome) => outcome.orders.length > 0);
    const hasOutput = answer.outcomes.some((outcome) => outcome.stdout + outcome.stderr !== "");
    const headings = ["#", hasOrders && "Order", hasOutput && "Output", "End", "Path"].filter((heading) => heading !== false);
    const rows = [
      answer.outcomes.map((outcome, index) => this.outcome(outcome, index, hasOrders, hasOutput)),
      faults.map((fault) => this.fault(fault, headings.length - 2)),
    ];
    const unlisted = answer.outcomeCount - answer.outcomes.length;
    fill(
      this.root,
      rows.flat().length === 0
        ? element("p.nothing", {}, answer.verdict === "invalid" ? "There are no outcomes until the source translates." : "None was found.")
        : element(
            "table.card.outcomes",
            {},
            element("thead", {}, element("tr", {}, headings.map((heading) => element("th", { scope: "col" }, heading)))),
            element("tbody", {}, rows),
          ),
      element(
        "p.footnote",
        {},
        unlisted > 0 && `The JSON report lists ${count(unlisted, "more outcome")}. `,
        answer.verdict !== "invalid" &&
          `${answer.isComplete ? "Every order was covered" : "Not every order was covered"}: ` +
            `${count(answer.states, "state")}, ${count(answer.steps, "step")}.`,
      ),
      element(
        "details.report",
        {},
        element("summary", {}, "The report, as ", element("code", {}, "cholera check"), " prints it"),
        element("pre.card", { tabIndex: 0 }, answer.text),
      ),
      button("Download as JSON", () => this.page.watch(this.save())),
    );
  }

  private async save(): Promise<void> {
    download("report.json", "application/json", await this.page.engine.call("Report", this.page.question));
  }

  private outcome(outcome: OutcomeRow, index: number, hasOrders: boolean, hasOutput: boolean): HTMLElement {
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, String(index + 1)),
      hasOrders && element("td.order", {}, outcome.orders.map((order) => element("code", {}, order))),
      hasOutput && element("td.output", {}, streams(outcome)),
      element("td.end", {}, outcome.summary),
      element("td.actions", {}, outcome.hasRoute && this.actions({ kind: "outcome", index })),
    );
  }

  private fault(fault: Remark, colSpan: number): HTMLElement {
    return element(
      "tr.fault",
      {},
      element("th", { scope: "row", ariaLabel: "undefined" }, "𝒰"),
      element("td", { colSpan }, sentence(fault.message), " ", clauseOf(fault), whereIs(fault)),
      element("td.actions", {}, fault.fault !== null && this.actions({ kind: "fault", index: fault.fault })),
    );
  }

  private actions(destination: Destination): Child {
    return [
      button("Steps", () => this.page.go("step", destination), "small"),
      button("Graph", () => this.page.go("graph", destination), "small"),
    ];
  }
}
