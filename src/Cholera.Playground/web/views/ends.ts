import { element, fill, prose, type Child } from "../dom.ts";
import type { Answer, Outlook } from "../protocol.ts";
import { none, panel } from "./records.ts";
import type { Destination } from "./view.ts";

export interface End extends Destination {
  tone: "defined" | "undefined";
  label: Child[];
}

/** The outcomes of an answer and the faults that an execution reaches, each with a short label. */
export function endsOf({ outcomes, remarks }: Answer): End[] {
  const printsDiffer = new Set(outcomes.map(({ stdout }) => stdout)).size === outcomes.length;
  return [
    ...outcomes.map<End>(({ stdout, summary }, index) => ({
      kind: "outcome",
      index,
      tone: "defined",
      label: [element("b", {}, String(index + 1)), element("code", {}, printsDiffer && stdout !== "" ? JSON.stringify(stdout) : summary)],
    })),
    ...remarks.flatMap<End>(({ fault, message, marks: [mark] }) => {
      const sharesMessage = remarks.filter((other) => other.message === message).length > 1;
      const label = [element("b", {}, "𝒰"), sharesMessage && mark && [element("code", {}, mark.excerpt), ": "], prose(message)];
      return fault === null ? [] : { kind: "fault", index: fault, tone: "undefined", label };
    }),
  ];
}

const mostEnds = 24;

/** The stepper's list of the ends that are still in reach, which shows at what step an order decides the outcome. */
export class Prospects {
  readonly root: HTMLElement | null;
  private readonly list = element("div.ends");
  private readonly chips: Map<End, HTMLElement>;
  private outlooks: Outlook[] | null = null;

  constructor(answer: Answer) {
    const ends = endsOf(answer);
    const hint = "The ends that some order can reach from here";
    this.chips = new Map(ends.map((end) => [end, element(`span.end.${end.tone}`, {}, end.label)]));
    this.root = ends.length > 1 && ends.length <= mostEnds ? panel("prospects", "Still in reach", hint, this.list) : null;
  }

  /** One outlook for each candidate, or null if they are not known. */
  show(outlooks: Outlook[] | null): void {
    this.outlooks = outlooks;
    fill(this.list, outlooks ? [...this.chips.values()] : none("too many states lie ahead to tell"));
    this.chips.forEach((chip, end) => {
      const isLost = !outlooks?.some((outlook) => reaches(outlook, end));
      chip.classList.toggle("lost", isLost);
      chip.ariaHidden = String(isLost);
    });
  }

  /** The outlooks on show are those of an earlier state. */
  forget(): void {
    this.outlooks = null;
  }

  /** Marks the ends that a candidate would put out of reach. */
  preview(candidate: number | undefined): void {
    const outlook = candidate === undefined ? undefined : this.outlooks?.[candidate];
    this.chips.forEach((chip, end) => chip.classList.toggle("at-stake", outlook !== undefined && !reaches(outlook, end)));
  }

  /** Whether a candidate would put some end out of reach. */
  decides(candidate: number): boolean {
    const own = this.outlooks?.[candidate];
    return [...this.chips.keys()].some((end) => own && !reaches(own, end) && this.outlooks?.some((other) => reaches(other, end)));
  }
}

function reaches({ outcomes, faults }: Outlook, { kind, index }: Destination): boolean {
  return (kind === "outcome" ? outcomes : faults).includes(index);
}
