// Every node of the page is made here, from text. Nothing is ever parsed as HTML.

export type Child = Node | string | null | undefined | false | Child[];

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">>;

/** An element, with its classes after dots as in `"button.quiet"`. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  properties: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = selector.split(".");
  const node = Object.assign(document.createElement(tag as Tag), properties);
  node.classList.add(...classes.filter((name) => name !== ""));
  fill(node, ...children);
  return node;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...flatten(children));
}

function flatten(children: Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? flatten(child) : child ? [child] : []));
}

export function find<Type extends Element>(id: string, type: new () => Type): Type {
  const node = document.getElementById(id);
  if (!(node instanceof type)) {
    throw new Error(`index.html has no ${type.name} #${id}`);
  }
  return node;
}

/** A sentence of Cholera's, whose code is in backticks. */
export function prose(sentence: string): Child[] {
  return sentence.split(/`([^`]*)`/).map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));
}

/** A message, which starts in lower case and has no full stop, as a sentence. */
export function sentence(message: string): Child[] {
  return prose(message.charAt(0).toUpperCase() + message.slice(1) + (/([.?!]|;`)$/.test(message) ? "" : "."));
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function button(label: Child, onclick: () => void, classes = ""): HTMLButtonElement {
  return element(`button.${classes}`, { type: "button", onclick }, label);
}

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}
