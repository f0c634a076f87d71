import { element, type Child } from "../dom.ts";
import type { Candidate } from "../protocol.ts";

/** A term's text, with the report's own signs set apart from C's. */
export function notation(text: string): Child[] {
  const pieces = text.split(/(Λ(?=\()|\bR(?=\()|[♣←]|‹[^›]*›)/);
  return pieces.map((piece, index) => (index % 2 === 1 ? element(`span.sign.${piece === "←" ? "arrow" : ""}`, {}, piece) : piece));
}

/** A term with its redexes in their places. They never overlap, since a redex has only values within it. */
export function marked(term: string, candidates: Candidate[], draw: (candidate: Candidate, text: string) => HTMLElement): Child[] {
  const placed = candidates
    .filter((candidate): candidate is Candidate & { from: number; to: number } => candidate.from !== null)
    .sort((one, other) => one.from - other.from);
  return [
    placed.map((candidate, index) => [
      notation(term.slice(placed[index - 1]?.to ?? 0, candidate.from)),
      draw(candidate, term.slice(candidate.from, candidate.to)),
    ]),
    notation(term.slice(placed.at(-1)?.to ?? 0)),
  ];
}
