import { examples } from "embedded";
import { button, element, fill, prose } from "./dom.ts";
import { expressions } from "./examples.ts";
import { semantics, targets, type Question } from "./protocol.ts";
import { badge } from "./views/verdict.ts";

const defaults: Question = { mode: "expression", text: "", semantics: "c17", target: "lp64", stdin: "" };

export function fillGallery(dialog: HTMLDialogElement, open: (question: Question) => void): void {
  const card = (title: string, verdict: string, description: string, question: Partial<Question>): HTMLElement => {
    const choose = (): void => {
      dialog.close();
      open({ ...defaults, ...question });
    };
    return element("li", {}, button([element("code", {}, title), element("p", {}, prose(description)), badge(verdict)], choose, "example"));
  };
  const programs = examples.map(({ name, verdict, description, text, options }) =>
    card(`${name}.c`, verdict, description, {
      mode: "program",
      text,
      semantics: semantics.find((known) => known === options["semantics"]) ?? defaults.semantics,
      target: targets.find((known) => known === options["target"]) ?? defaults.target,
    }),
  );
  const snippets = expressions.map(({ text, verdict, description }) => card(text.replace(/^.*\n/s, ""), verdict, description, { text }));
  fill(
    dialog,
    element(
      "div",
      {},
      element("header", {}, element("h2", {}, "Examples"), button("Close", () => dialog.close())),
      element("h3", {}, "Expressions"),
      element("ul", {}, snippets),
      element("h3", {}, "Programs"),
      element("ul", {}, programs),
    ),
  );

  // The contents cover the dialog, so only a click on the backdrop has it as its target.
  dialog.onclick = ({ target }) => {
    if (target === dialog) {
      dialog.close();
    }
  };
}
