import { Stopped } from "./engine.ts";
import type { Layout } from "./layout.ts";

/** The page's side of the worker that lays out graphs. Only the latest layout is wanted. */
export class Graphviz {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  async render(dot: string): Promise<SVGSVGElement> {
    this.abandon?.();
    const worker = (this.worker ??= new Worker(new URL("layout.js", document.baseURI), { type: "module" }));
    const svg = await new Promise<string>((resolve, reject) => {
      const stop = (reason: Stopped): void => {
        worker.terminate();
        this.worker = this.abandon = undefined;
        reject(reason);
      };
      this.abandon = () => stop(new Stopped("superseded"));
      worker.onerror = () => stop(new Stopped("failed", "Graphviz did not load"));
      worker.onmessage = ({ data }: MessageEvent<Layout>) => {
        this.abandon = undefined;
        if ("svg" in data) {
          resolve(data.svg);
        } else {
          stop(new Stopped("failed", data.failure));
        }
      };
      worker.postMessage(dot);
    });

    // The library's DOT writer quotes the user's text, and Graphviz escapes it in its turn.
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    if (!(drawing instanceof SVGSVGElement) || drawing.querySelector("parsererror")) {
      throw new Stopped("failed", "Graphviz wrote a drawing that cannot be read");
    }

    // A title is only an element's id, which would show as a tooltip.
    drawing.querySelectorAll("title").forEach((title) => title.remove());
    return drawing;
  }
}
