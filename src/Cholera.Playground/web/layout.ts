// Lays out DOT with Graphviz. It is a worker of its own, loaded when a graph is first shown, since a layout can take seconds.
import { instance } from "@viz-js/viz";

export type Layout = { svg: string } | { failure: string };

const graphviz = instance();

addEventListener("message", ({ data }: MessageEvent<string>) => {
  void graphviz
    .then((viz): Layout => ({ svg: viz.renderString(data, { format: "svg" }) }))
    .catch((error: unknown): Layout => ({ failure: error instanceof Error ? error.message : String(error) }))
    .then((layout) => postMessage(layout));
});
