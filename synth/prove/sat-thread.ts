import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Files } from "../../toolchain/files.js";
import { ToolError } from "../../toolchain/tool-error.js";
import { startToolWorker, type ToolOutput } from "../../toolchain/wasm-tool.js";
import { YOSYS_PACKAGE } from "../../toolchain/yosys.js";

/** A Yosys of the prover's own. `sat -timeout` does nothing in WebAssembly, so the limit is kept by ending the thread. */
export class SatThread {
  private worker?: Worker;

  /** Undefined if the time runs out. Loading Yosys is not counted. */
  async run(script: string, files: Files, seconds: number): Promise<ToolOutput | undefined> {
    if (!this.worker) {
      this.worker = startToolWorker(YOSYS_PACKAGE);
      await ask(this.worker, "", {});
    }
    const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
    try {
      return await ask(this.worker, script, files, signal);
    } catch (error) {
      if (!signal.aborted) throw error;
      await this.stop();
      return undefined;
    }
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}

async function ask(worker: Worker, script: string, files: Files, signal?: AbortSignal): Promise<ToolOutput> {
  worker.postMessage({ command: "yosys", args: ["-Q", "-T", "-s", "sat.ys"], files: { ...files, "sat.ys": script } });
  const [reply] = await once(worker, "message", { signal });
  if (reply.failed) throw new ToolError("yosys", reply.log);
  return reply;
}
