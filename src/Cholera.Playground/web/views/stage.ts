import { button, element, fill, type Child } from "../dom.ts";
import type { Candidate, Outlook, Picture } from "../protocol.ts";
import type { Prospects } from "./ends.ts";
import { none, panel } from "./records.ts";
import { describe } from "./remarks.ts";
import { ruleStatement } from "./rule.ts";
import { marked, notation } from "./term.ts";
import type { Page } from "./view.ts";

/** One state's term and bag, with a button for each redex, and the rule of the one that the user points at. */
export class Stage {
  readonly root: HTMLElement;
  readonly rule = element("section.panel.rule", { ariaLabel: "Rule" });

  /** As a reader meets them, and as their keys number them: the term from left to right, then the bag. */
  readonly redexes = new Map<Candidate, HTMLButtonElement>();

  constructor(
    private readonly page: Page,
    private readonly picture: Picture,
    private readonly prospects: Prospects,
    private readonly fire: (index: number) => void,
  ) {
    const { candidates, end, callers } = picture;
    const term = marked(picture.term, candidates, (candidate, text) => this.redex(candidate, text));

    // A very long term is cut short, perhaps before some of its redexes.
    const unplaced = candidates.filter(({ from, effect }) => from === null && effect === null).map((rest) => this.redex(rest, "…"));
    const bag = picture.pending.map((text, index) => {
      const candidate = candidates.find(({ effect }) => effect === index);
      return candidate ? this.redex(candidate, `♣ ${text}`) : element("span.idle", {}, notation(`♣ ${text}`));
    });
    const calls = callers.length > 0 || page.state.mode === "program" ? [...callers, `in ${picture.function}`] : [];
    const size = picture.term.length > 90 ? "long" : picture.term.length > 34 ? "middling" : "";
    const hint = "Writes that have been decided, and that memory has not seen";
    this.root = element(
      `div.card.stage.${end?.remark ? "stuck" : end ? "ended" : ""}`,
      {},
      element(
        "header",
        {},
        element("p", { role: "status" }, prompt(picture)),
        element("ol.callers", { ariaLabel: "Calls" }, calls.map((call) => element("li", {}, notation(call)))),
      ),
      element(`div.term.${size}`, {}, element("div", {}, term, unplaced)),
      panel("bag", "Pending side effects", hint, element("div", {}, bag.length > 0 ? bag : none("the bag is empty"))),
      prospects.root,
      end?.remark && conclusion(end.remark.kind === "undefined" ? "𝒰" : "?", describe(page.editor, end.remark)),
      end?.summary && conclusion("∎", element("code.summary", {}, end.summary)),
    );
    prospects.forget();
  }

  /** Shows what a step would do: its rule, the term that it leaves, and its place in the source. */
  preview(candidate: Candidate | undefined): void {
    this.redexes.forEach((node, other) => node.classList.toggle("previewed", other === candidate));
    this.page.editor.shade(candidate?.source ?? null);
    fill(this.rule, candidate && ruleStatement(candidate, this.picture.end !== null));
    this.showStakes();
  }

  foresee(outlooks: Outlook[] | null): void {
    this.prospects.show(outlooks);
    this.redexes.forEach((node, candidate) => {
      if (this.prospects.decides(this.picture.candidates.indexOf(candidate))) {
        node.querySelector(".label")?.append(element("em", { title: "This step puts some ends out of reach" }, "decides"));
      }
    });
    this.showStakes();
  }

  private showStakes(): void {
    const [pointed] = [...this.redexes].find(([, node]) => node.matches(".previewed:is(:hover, :focus-visible)")) ?? [];
    this.prospects.preview(pointed && this.picture.candidates.indexOf(pointed));
  }

  private redex(candidate: Candidate, text: string): HTMLElement {
    const { picture } = this;
    const number = this.redexes.size + 1;
    const key = number <= 9 && !picture.end && element("kbd", {}, String(number));
    const node = button(
      [element("span.body", {}, notation(text)), element("span.label", {}, key, candidate.rule)],
      () => this.fire(picture.candidates.indexOf(candidate)),
      `redex.${candidate.isUndefined ? "fatal" : ""}`,
    );
    node.ariaLabel = `${candidate.rule}: ${text}`;
    node.disabled = picture.end !== null;
    node.onpointerenter = node.onfocus = () => this.preview(candidate);
    node.onpointerleave = node.onblur = () => this.prospects.preview(undefined);
    this.redexes.set(candidate, node);
    return node;
  }
}

function conclusion(sign: string, ...body: Child[]): HTMLElement {
  return element("div.conclusion", {}, element("span.emblem", { ariaHidden: "true" }, sign), element("div", {}, body));
}

function prompt({ end, candidates, isAtLimit }: Picture): string {
  if (end) {
    return end.remark ? "This order goes no further." : "This order has ended.";
  }
  if (isAtLimit) {
    return "The stepper keeps no more steps than these.";
  }
  return candidates.length === 1 ? "One step can come next. Click it." : `${candidates.length} steps can come next. Pick one.`;
}
