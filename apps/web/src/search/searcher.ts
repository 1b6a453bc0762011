import type { Report, SearchRequest } from "./messages.js";

/** What a searcher needs of a worker. */
export type SearchThread = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">;

const startWorker = (): SearchThread => new Worker(new URL("./search.worker.ts", import.meta.url), { type: "module" });

/** Runs one search at a time. Once a search is cancelled or replaced, nothing more is heard of it. */
export class Searcher {
  private readonly startThread: () => SearchThread;
  private thread: SearchThread | undefined;
  private listener: ((report: Report) => void) | undefined;

  constructor(startThread: () => SearchThread = startWorker) {
    this.startThread = startThread;
  }

  run(request: SearchRequest, listener: (report: Report) => void): void {
    this.cancel();
    this.thread ??= this.spawn();
    this.listener = listener;
    this.thread.postMessage(request);
  }

  /** An idle worker is kept, with its code warmed up. */
  cancel(): void {
    if (this.listener) this.discardThread();
    this.listener = undefined;
  }

  private discardThread(): void {
    this.thread?.terminate();
    this.thread = undefined;
  }

  private spawn(): SearchThread {
    const thread = this.startThread();
    thread.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (thread === this.thread) this.deliver(data);
    };
    thread.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      if (thread !== this.thread) return;
      this.discardThread();
      this.deliver({ type: "failure", message: `The solver could not run: ${event.message ?? "it did not load"}.` });
    };
    return thread;
  }

  private deliver(report: Report): void {
    const { listener } = this;
    if (report.type !== "progress" && report.type !== "covering") this.listener = undefined;
    listener?.(report);
  }
}
