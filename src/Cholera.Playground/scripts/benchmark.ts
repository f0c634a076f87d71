// Measures the built site in Chromium: what the first verdict downloads, and how long later verdicts take.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { Visit } from "../tests/visit.ts";
import { expressions } from "../web/examples.ts";
import { repository } from "./folders.ts";

const visit = await Visit.start();
const { page } = visit;
const browser = page.context().browser();
const inspector = await browser?.newBrowserCDPSession();

/** What the worker's thread has used, in milliseconds, which other work on the machine hardly changes. Only Linux tells it. */
async function processorTime(): Promise<number> {
  const { processInfo = [] } = (await inspector?.send("SystemInfo.getProcessInfo")) ?? {};
  const threads = processInfo
    .map(({ id }) => `/proc/${id}/task`)
    .flatMap((tasks) => (existsSync(tasks) ? readdirSync(tasks).map((thread) => join(tasks, thread)) : []));
  const worker = threads.find((thread) => readOrNothing(join(thread, "comm")).startsWith("DedicatedWorker"));
  return worker === undefined ? NaN : parseInt(readOrNothing(join(worker, "schedstat"))) / 1e6;
}

/** A thread may end between being listed and being read. */
function readOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** From asking the worker to having built the verdict and its underlines. */
const lastVerdict = (): Promise<{ startTime: number; duration: number }> =>
  page.evaluate(() => performance.getEntriesByName("verdict").at(-1)?.toJSON() as { startTime: number; duration: number });

function spread(samples: number[]): string {
  const sorted = samples.toSorted((one, other) => one - other);
  const at = (fraction: number): string => `${Math.round(sorted[Math.floor(fraction * (sorted.length - 1))] ?? NaN)} ms`;
  return `median ${at(0.5)}, 95th percentile ${at(0.95)}, slowest ${at(1)}`;
}

async function measure(title: string, texts: string[]): Promise<void> {
  const [elapsed, processor]: [number[], number[]] = [[], []];
  for (const text of texts) {
    const before = await processorTime();
    if ((await visit.open({ text })) === "invalid") {
      throw new Error(`${text} is invalid, so its time would mean nothing`);
    }
    processor.push((await processorTime()) - before);
    elapsed.push((await lastVerdict()).duration);
  }
  console.log(`${title} (${texts.length})\n  elapsed:   ${spread(elapsed)}\n  processor: ${spread(processor)}`);
}

await visit.verdict();
const first = await lastVerdict();
const bytes = [...visit.site.sent.values()].reduce((sum, size) => sum + size, 0);
console.log(`Chromium ${browser?.version() ?? ""}, ${cpus().length} × ${cpus()[0]?.model ?? ""}, load ${loadavg()[0]?.toFixed(1) ?? ""}`);
console.log(`first verdict: ${(bytes / 1e6).toFixed(2)} MB with gzip, in ${visit.site.sent.size} files`);
console.log(`  ${Math.round(first.startTime + first.duration)} ms after navigation, ${Math.round(await processorTime())} ms of processor`);

const litmus = (name: string): string => readFileSync(join(repository, "tests/litmus", name), "utf8");
const world = litmus("template.c").replace(/^int main[^]*/m, "");
const cases = litmus("cases.jsonl").trim().split("\n").map((row) => (JSON.parse(row) as { expression: string }).expression);
await measure("the gallery's expressions, first thing", expressions.map(({ text }) => text));
const sample = cases.filter((_, index) => index % 3 === 0);
await measure("every third litmus expression, after its declarations", sample.map((text) => world + text));
await measure("the same, with every name undeclared", sample);
await visit.end();
