// The parts of a state that stand beside its term.
import { button, element, type Child } from "../dom.ts";
import type { Line, Picture } from "../protocol.ts";
import { streams } from "./remarks.ts";
import { notation } from "./term.ts";

export function panel(name: string, heading: string, hint: string, ...body: Child[]): HTMLElement {
  return element(`section.panel.${name}`, { ariaLabel: heading }, element("h3", { title: hint }, heading), body);
}

export function none(word = "none"): HTMLElement {
  return element("span.none", {}, word);
}

function chips(names: string[]): Child {
  return element("div.chips", {}, names.length === 0 ? none() : names.map((name) => element("code.chip", {}, name)));
}

export function accesses(picture: Picture): Child[] {
  return [
    panel("references", "References", "The objects read so far that a later update may conflict with", chips(picture.references)),
    panel("updates", "Updates", "The objects modified so far that a later access may conflict with", chips(picture.updates)),
  ];
}

export function variables(picture: Picture): HTMLElement {
  const rows = picture.variables.map(({ name, value, was }) =>
    element(
      `div.${was === null ? "" : "changed"}`,
      {},
      element("dt", {}, name),
      element("dd", {}, was !== null && element("s", {}, was), element("span", {}, value)),
    ),
  );
  return panel("variables", "Variables", "What memory holds now", rows.length === 0 ? none() : element("dl", {}, rows));
}

export function output(picture: Picture): Child {
  return picture.stdout + picture.stderr !== "" && panel("printed", "Output", "What the program has printed", streams(picture));
}

/** The states so far, and after them those that an undo has left. A click goes to one. */
export function derivation(picture: Picture, undone: Line[], goTo: (line: Line) => void): HTMLElement {
  const current = picture.history.at(-1);
  const lines = [...picture.history, ...undone].map((line) => {
    const bag = line.pending.map((effect) => element("span.effect", {}, notation(`♣ ${effect}`)));
    const term = element("code", {}, notation(line.term), bag);
    term.style.paddingLeft = `${Math.min(line.depth, 6)}rem`;
    const row = button([element("span.rule", {}, line.rule ?? (picture.hasEarlier ? "…" : "start")), term], () => goTo(line));
    row.tabIndex = -1;
    row.ariaCurrent = line === current ? "step" : null;
    return element(`li.${undone.includes(line) ? "undone" : ""}`, {}, row);
  });
  return panel("derivation", "Derivation", "Each rule that fired, and the term that it left", element("ol", {}, lines));
}
