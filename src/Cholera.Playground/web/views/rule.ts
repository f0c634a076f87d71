import { rules } from "embedded";
import { element, prose, type Child } from "../dom.ts";
import type { Candidate } from "../protocol.ts";
import { notation } from "./term.ts";

/** A step's rule as specs/reduction.md states it, and what the step leaves. */
export function ruleStatement(candidate: Candidate, hasFired: boolean): Child[] {
  return [
    element("h3", {}, hasFired ? "Last rule" : "Rule", element("code", {}, candidate.rule)),
    element("div.statement", {}, rules[candidate.rule]?.map((paragraph) => element("p", {}, prose(paragraph)))),
    candidate.next !== null &&
      element(
        `p.leaves.${candidate.isUndefined ? "fatal" : ""}`,
        {},
        element("span", { title: "What the step leaves" }, "⟶"),
        element("code", {}, notation(candidate.next)),
        candidate.isUndefined && "undefined behaviour",
      ),
  ];
}
