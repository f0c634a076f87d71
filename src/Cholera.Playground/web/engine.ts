import type { Calls, Progress, Reply, Request } from "./protocol.ts";

/** Why a call has no result: its answer is no longer wanted, the user cancelled it, or the engine broke. */
export class Stopped extends Error {
  constructor(
    readonly reason: "superseded" | "cancelled" | "failed",
    message: string = reason,
  ) {
    super(message);
  }
}

interface Job {
  request: Request;
  resolve(json: string): void;
  reject(reason: Stopped): void;
}

/** A new worker takes a second or two to be as quick as the old one, so an unwanted job gets this long to end by itself. */
const graceMilliseconds = 1500;

/** Only a search reports on itself. Other work that takes this long must be cancellable too. */
const silenceMilliseconds = 1500;

export type Activity = Progress | { kind: "working" };

/** The page's side of the worker: a queue of calls. */
export class Engine {
  private worker: Worker | undefined = this.start();
  private isReady = false;
  private queue: Job[] = [];
  private running: Job | undefined;
  private silence: ReturnType<typeof setTimeout> | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;

  /** `onProgress` hears null when the engine has nothing more to report. */
  constructor(private readonly onProgress: (activity: Activity | null) => void) {}

  async call<Name extends keyof Calls>(name: Name, ...parameters: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    const json = await new Promise<string>((resolve, reject) => {
      this.queue.push({ request: { name, arguments: parameters.map((parameter) => JSON.stringify(parameter)) }, resolve, reject });
      this.worker ??= this.start();
      this.dispatch();
    });
    return JSON.parse(json) as ReturnType<Calls[Name]>;
  }

  /** Drops every call made so far. */
  supersede(): void {
    this.rejectAll(new Stopped("superseded"));
    if (this.running) {
      this.grace ??= setTimeout(() => this.replace(), graceMilliseconds);
    }
  }

  cancel(): void {
    this.rejectAll(new Stopped("cancelled"));
    this.replace();
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", document.baseURI), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = (event) => this.receive({ kind: "failure", message: event.message || "its files did not load" });
    return worker;
  }

  private receive(reply: Reply): void {
    switch (reply.kind) {
      case "loading":
      case "searching":
        clearTimeout(this.silence);
        this.onProgress(reply);
        return;
      case "failure":
        // The runtime's state is unknown. The next call starts another, so that one which cannot load is not retried for ever.
        this.fail(new Stopped("failed", reply.message));
        return;
      case "result":
        this.running?.resolve(reply.json);
        break;
      case "ready":
        this.isReady = true;
    }
    this.finish();
    this.dispatch();
  }

  private fail(reason: Stopped): void {
    const wasUnwanted = this.grace !== undefined;
    if (wasUnwanted) {
      this.replace();
    } else {
      this.rejectAll(reason);
      this.stop();
    }
  }

  private dispatch(): void {
    if (this.isReady && !this.running && (this.running = this.queue.shift())) {
      this.worker?.postMessage(this.running.request);
      this.silence = setTimeout(() => this.onProgress({ kind: "working" }), silenceMilliseconds);
    }
  }

  private rejectAll(reason: Stopped): void {
    this.running?.reject(reason);
    this.queue.splice(0).forEach((job) => job.reject(reason));
  }

  private finish(): void {
    clearTimeout(this.silence);
    clearTimeout(this.grace);
    this.grace = this.running = undefined;
    this.onProgress(null);
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.finish();
  }

  private replace(): void {
    this.stop();
    this.worker = this.start();
  }
}
