import { element, fill, find } from "./dom.ts";
import { encode, views, type Shared } from "./link.ts";
import { modes, semantics, targets, type Semantics } from "./protocol.ts";

export const semanticsTitles: Record<Semantics, string> = {
  c17: "ISO C17",
  norrish: "Norrish",
  asm: "ASM",
  montages: "Montages",
  pmc: "±C",
};

/** The pickers, the tabs and the masthead's buttons. */
export class Controls {
  private readonly semantics = find("semantics", HTMLSelectElement);
  private readonly target = find("target", HTMLSelectElement);
  private readonly stdin = find("stdin", HTMLTextAreaElement);
  private readonly modes = [...find("mode", HTMLElement).querySelectorAll("input")];
  private readonly tabs = views.map((view) => find(`tab-${view}`, HTMLButtonElement));

  constructor(current: () => Shared, change: (changes: Partial<Shared>) => void) {
    fill(this.semantics, semantics.map((value) => element("option", { value }, semanticsTitles[value])));
    fill(this.target, targets.map((value) => element("option", { value }, value)));
    this.semantics.onchange = () => change({ semantics: semantics[this.semantics.selectedIndex] });
    this.target.onchange = () => change({ target: targets[this.target.selectedIndex] });
    this.stdin.oninput = () => change({ stdin: this.stdin.value });
    this.modes.forEach((radio, index) => (radio.onchange = () => change({ mode: modes[index] })));
    this.tabs.forEach((tab, index) => {
      tab.onclick = () => change({ view: views[index] });
      tab.onkeydown = ({ key }) => {
        const next = key === "ArrowLeft" ? index - 1 : key === "ArrowRight" ? (index + 1) % views.length : index;
        if (next !== index) {
          this.tabs.at(next)?.focus();
          this.tabs.at(next)?.click();
        }
      };
    });
    const share = find("share", HTMLButtonElement);
    share.onclick = () => void copyLink(share, current());
    offerThemes(find("theme", HTMLButtonElement));
  }

  show(state: Shared): void {
    document.body.className = state.mode;
    this.semantics.value = state.semantics;
    this.target.value = state.target;
    if (this.stdin.value !== state.stdin) {
      this.stdin.value = state.stdin;
      find("input", HTMLDetailsElement).open = state.stdin !== "";
    }
    this.modes.forEach((radio) => (radio.checked = radio.value === state.mode));
    this.tabs.forEach((tab, index) => {
      tab.ariaSelected = String(views[index] === state.view);
      tab.tabIndex = views[index] === state.view ? 0 : -1;
    });
  }
}

async function copyLink(button: HTMLElement, state: Shared): Promise<void> {
  const link = new URL(await encode(state), location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  } catch {
    // A page that is not served securely has no clipboard.
    prompt("Copy this link:", link);
  }
}

/** The page follows the system until the user chooses, and remembers the choice where storage is allowed. */
function offerThemes(button: HTMLElement): void {
  const { style } = document.documentElement;
  const key = "cholera-theme";
  const withStorage = (use: (storage: Storage) => void): void => {
    try {
      use(localStorage);
    } catch (error) {
      if (!(error instanceof DOMException)) {
        throw error;
      }
    }
  };
  withStorage((storage) => (style.colorScheme = storage.getItem(key) ?? ""));
  button.onclick = () => {
    const isDark = style.colorScheme === "" ? matchMedia("(prefers-color-scheme: dark)").matches : style.colorScheme === "dark";
    style.colorScheme = isDark ? "light" : "dark";
    withStorage((storage) => storage.setItem(key, style.colorScheme));
  };
}
