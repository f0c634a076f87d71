import { button, element, prose, sentence, type Child } from "../dom.ts";
import type { Editor, Underline } from "../editor.ts";
import type { Remark } from "../protocol.ts";

export function clauseOf({ clause }: Remark): Child {
  return clause !== null && element("span.clause", {}, /^[a-z]| /.test(clause) ? clause : `C17 ${clause}`);
}

export function underlinesOf(remark: Remark): Underline[] {
  const isFault = remark.kind === "undefined" || remark.kind === "invalid";
  return remark.marks.map((mark, index) => ({
    mark,
    style: !isFault ? "wary" : index === 0 ? "primary" : "secondary",
    title: mark.label || remark.message,
  }));
}

/** A place in the source, which a click selects. */
export function place(editor: Editor, { mark, style }: Underline, label = mark.label): HTMLElement {
  const excerpt = mark.excerpt && element(`code.mark-${style}`, {}, mark.excerpt);
  const parts = [excerpt, element("span", {}, prose(label || "here")), element("span.line", {}, `line ${mark.line}`)];
  return element("li", {}, button(parts, () => editor.select(mark), "place"));
}

/** Tells apart faults with one message. */
export function whereIs({ marks: [mark] }: Remark): Child {
  return mark && element("span.where", {}, element("code", {}, mark.excerpt), `, line ${mark.line}`);
}

/** A fault, a limit or a warning: its cause and clause, its places, and the way out. */
export function describe(editor: Editor, remark: Remark): Child[] {
  const help = remark.help?.includes("`--") ? `on the command line, ${remark.help}` : remark.help;
  return [
    element("p.message", {}, remark.kind === "warning" && "Warning: ", sentence(remark.message), " ", clauseOf(remark)),
    element(
      "ul.places",
      {},
      underlinesOf(remark).map((underline) => place(editor, underline)),
      remark.calls.map((mark) => place(editor, { mark, style: "redex" }, "in this call")),
    ),
    help !== null && element("p.help", {}, element("b", {}, "Fix"), element("span", {}, sentence(help))),
  ];
}

/** What a program printed. */
export function streams({ stdout, stderr }: { stdout: string; stderr: string }): Child[] {
  return [stdout && element("pre.stdout", {}, stdout), stderr && element("pre.stderr", { title: "standard error" }, stderr)];
}
