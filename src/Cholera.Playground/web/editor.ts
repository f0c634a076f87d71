import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { cppLanguage } from "@codemirror/lang-cpp";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder, type DecorationSet } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Mark } from "./protocol.ts";

export interface Underline {
  mark: Mark;
  style: "primary" | "secondary" | "wary" | "redex";
  title?: string;
}

/** A set of underlines that is replaced as a whole, and follows edits until then. */
class Layer {
  readonly replace = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, change) => change.effects.find((effect) => effect.is(this.replace))?.value ?? old.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.processingInstruction, tags.standard(tags.typeName)], class: "c-keyword" },
  { tag: [tags.string, tags.character, tags.number, tags.escape], class: "c-literal" },
  { tag: tags.comment, class: "c-comment" },
]);

const fromPage = Annotation.define<true>();

/** The source, with the places that the verdict and the stepper point at. Tab is left to the browser, so that it is no trap. */
export class Editor {
  private readonly verdict = new Layer();
  private readonly redex = new Layer();
  private readonly view: EditorView;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        highlightSpecialChars(),
        bracketMatching(),
        indentOnInput(),
        cppLanguage,
        syntaxHighlighting(highlighting),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder("Type some C"),
        this.verdict.field,
        this.redex.field,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "C source" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && !update.transactions.some((change) => change.annotation(fromPage))) {
            onEdit(update.state.doc.toString());
          }
        }),
      ],
    });
  }

  set text(insert: string) {
    if (insert !== this.view.state.doc.toString()) {
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, annotations: fromPage.of(true) });
    }
  }

  underline(underlines: Underline[]): void {
    this.show(this.verdict, underlines);
  }

  /** Shades the source of a redex, and scrolls the editor to it, but not the page. */
  shade(mark: Mark | null): void {
    this.show(this.redex, mark ? [{ mark, style: "redex" }] : []);
    const scroller = this.view.scrollDOM;
    const line = mark && this.view.lineBlockAt(Math.min(mark.from, this.view.state.doc.length));
    if (line && (line.top < scroller.scrollTop || line.bottom + line.height > scroller.scrollTop + scroller.clientHeight)) {
      scroller.scrollTop = line.top - scroller.clientHeight / 2;
    }
  }

  select(mark: Mark): void {
    const { from, to } = this.clamp(mark);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** An empty mark, as at the end of the source, takes the character before it. */
  private clamp(mark: Mark): { from: number; to: number } {
    const to = Math.min(Math.max(mark.to, 1), this.view.state.doc.length);
    return { from: Math.max(0, Math.min(mark.from, to - 1)), to };
  }

  private show(layer: Layer, underlines: Underline[]): void {
    const ranges = underlines.flatMap(({ mark, style, title }) => {
      const { from, to } = this.clamp(mark);
      return from < to ? [Decoration.mark({ class: `mark-${style}`, attributes: title ? { title } : {} }).range(from, to)] : [];
    });
    this.view.dispatch({ effects: layer.replace.of(Decoration.set(ranges, true)) });
  }
}
