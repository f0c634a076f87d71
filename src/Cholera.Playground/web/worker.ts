// Runs the library, one request at a time. A search holds this thread, so the page cancels by ending the worker.
import type { Calls, Reply, Request } from "./protocol.ts";

type Exports = Record<keyof Calls, (...json: string[]) => string>;

interface Runtime {
  setModuleImports(module: string, imports: object): void;
  getAssemblyExports(assembly: string): Promise<{ Cholera: { Playground: { Exports: Exports } } }>;
}

interface Host {
  withModuleConfig(config: { onDownloadResourceProgress(loaded: number, total: number): void }): Host;
  create(): Promise<Runtime>;
}

const millisecondsBetweenReports = 200;
let lastReport = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function fail(error: unknown): void {
  reply({ kind: "failure", message: error instanceof Error ? error.message : String(error) });
}

function report(states: number, steps: number): void {
  if (performance.now() - lastReport >= millisecondsBetweenReports) {
    lastReport = performance.now();
    reply({ kind: "searching", states, steps });
  }
}

async function start(): Promise<void> {
  const { dotnet } = (await import(new URL("dotnet/dotnet.js", import.meta.url).href)) as { dotnet: Host };
  const runtime = await dotnet
    .withModuleConfig({ onDownloadResourceProgress: (loaded, total) => reply({ kind: "loading", fraction: loaded / total }) })
    .create();
  runtime.setModuleImports("progress", { report });
  const engine = (await runtime.getAssemblyExports("Cholera.Playground")).Cholera.Playground.Exports;

  // The runtime takes a worker that listens before it has started for one of its own threads.
  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    try {
      reply({ kind: "result", json: engine[data.name](...data.arguments) });
    } catch (error) {
      fail(error);
    }
  });
  reply({ kind: "ready" });
}

start().catch(fail);
