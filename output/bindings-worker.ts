import { type MessagePort, parentPort } from "node:worker_threads";
import { bindingsSource } from "./bindings.js";

parentPort?.on("message", ({ design, replyTo }: { design: Parameters<typeof bindingsSource>; replyTo: MessagePort }) =>
  replyTo.postMessage(bindingsSource(...design)),
);
