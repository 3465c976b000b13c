// Puts questions to the engine, in a worker. A new question cancels the one before it.

import { byId } from "./elements";
import type { Questions, Replies, Reply } from "./protocol";

/** Starting a worker takes about this many milliseconds, so a younger question is left to finish, and ignored. */
const GRACE = 80;

async function compile(): Promise<WebAssembly.Module> {
  const packed = atob(byId("engine").textContent);
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < packed.length; index++) bytes[index] = packed.charCodeAt(index);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compile();
const workerUrl = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

interface Job {
  message: [string, Uint8Array];
  settle: (reply: Reply<never> | undefined) => void;
}

export class Engine {
  private worker?: Worker;
  private running?: Job;
  private waiting?: Job;
  private startedAt = 0;
  private timer = 0;

  /** Gives nothing if a later question has cancelled this one. */
  async ask<Want extends keyof Questions>(want: Want, question: Questions[Want], bytes = new Uint8Array()): Promise<Reply<Replies[Want]> | undefined> {
    const message: Job["message"] = [JSON.stringify({ want, ...question }, wellFormed), bytes];
    try {
      const module = await compiled;
      return await new Promise((settle) => this.queue({ message, settle }, module));
    } catch (fault) {
      return { fault: String(fault) };
    }
  }

  private queue(job: Job, module: WebAssembly.Module): void {
    this.running?.settle(undefined);
    this.waiting?.settle(undefined);
    this.waiting = job;
    if (!this.running) return this.startNext(module);
    clearTimeout(this.timer);
    const giveUp = (): void => {
      this.stop();
      this.startNext(module);
    };
    this.timer = window.setTimeout(giveUp, this.startedAt + GRACE - performance.now());
  }

  private startNext(module: WebAssembly.Module): void {
    clearTimeout(this.timer);
    this.running = this.waiting;
    this.waiting = undefined;
    if (!this.running) return;
    this.worker ??= this.startWorker(module);
    this.startedAt = performance.now();
    this.worker.postMessage(this.running.message);
  }

  private startWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker(workerUrl);
    const finish = (reply: Reply<never>): void => {
      if (worker !== this.worker) return;
      // After a fault, the engine's memory cannot be trusted.
      if ("fault" in reply) this.stop();
      this.running?.settle(reply);
      this.startNext(module);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply<never>>) => finish(data));
    worker.addEventListener("error", ({ message }) => finish({ fault: message }));
    worker.postMessage(module);
    return worker;
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}

/** Half of a surrogate pair is no text to the engine. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
