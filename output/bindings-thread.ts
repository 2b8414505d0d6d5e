/** ts-morph takes as long to load as all the rest of `generate` takes, so the bindings are written in a thread. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { MessageChannel, Worker } from "node:worker_threads";
import type { bindingsSource } from "./bindings.js";

export type BindingsWriter = (...design: Parameters<typeof bindingsSource>) => Promise<string>;

const WORKER = new URL("bindings-worker.js", import.meta.url);
let worker: Worker | undefined;

/** Starts to load ts-morph, once in a process. The thread keeps the process alive only while it owes an answer. */
export function startBindingsWriter(): BindingsWriter {
  // Run from the TypeScript source, there is no file that a thread could start from.
  if (!worker && existsSync(WORKER)) {
    worker = new Worker(WORKER, { execArgv: [] });
    worker.unref();
  }
  return async (...design) => {
    if (!worker) return (await import("./bindings.js")).bindingsSource(...design);
    const { port1: answers, port2: replyTo } = new MessageChannel();
    worker.postMessage({ design, replyTo }, [replyTo]);
    const [text] = await once(answers, "message");
    return text;
  };
}
