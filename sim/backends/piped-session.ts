/**
 * A session with a simulator that is a program of its own. Each line sent to it is a letter and a row in hexadecimal:
 * `r` applies the row and prints `@orthoscan` and the samples, `t` brings `wave.vcd` up to date, and `e` ends the
 * request by printing `@orthoscan end`. A thread holds the pipes, so that this one can wait for it without a promise.
 */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { withTempFolder } from "../../toolchain/files.js";
import { templatePath } from "../../toolchain/templates.js";
import { type SimDesign, SimulationError } from "../simulator.js";
import { type Program, STALL_SECONDS, unsettledError, VCD } from "./program.js";
import { hangError } from "./schedule.js";
import type { Change, InnerSignal, Sample, Session } from "./session.js";
import { VcdReader } from "./vcd-reader.js";

interface Reply {
  readonly printed: string;
  readonly pid?: number;
  /** The program has gone. */
  readonly ended: boolean;
}

let thread: { readonly port: MessagePort; readonly answered: Int32Array } | undefined;
let sessions = 0;

/** One thread serves all sessions. It never keeps the process alive, and a program ends when its input does. */
function pipeThread(): NonNullable<typeof thread> {
  if (!thread) {
    const { port1, port2 } = new MessageChannel();
    thread = { port: port1, answered: new Int32Array(new SharedArrayBuffer(4)) };
    const workerData = { port: port2, answered: thread.answered };
    new Worker(templatePath("sim/pipe-worker.js"), { workerData, transferList: [port2], execArgv: [] }).unref();
  }
  return thread;
}

class PipedSession implements Session {
  private readonly id = ++sessions;
  private readonly reader = new VcdReader();
  private readonly vcd: number;
  private vcdBytesRead = 0;
  private pid?: number;
  private failure?: Error;

  constructor(
    private readonly design: SimDesign,
    command: readonly string[],
    cwd: string,
  ) {
    pipeThread().port.postMessage({ id: this.id, start: { command, cwd } });
    this.ask([]);
    this.vcd = openSync(join(cwd, VCD), "r");
  }

  play(rows: readonly Uint32Array[], onSample: (sample: Sample) => void): void {
    const hex = (row: Uint32Array): string => Array.from(row, (word) => word.toString(16).padStart(8, "0")).join("");
    for (const fields of this.ask(rows.map((row) => `r ${hex(row) || 0}`))) {
      const unknown = fields.map((field) => /[xz]/i.test(field));
      onSample({ words: Uint32Array.from(fields, (field) => Number(`0x${field}`)), unknown });
    }
  }

  takeChanges(): Change[] {
    this.ask(["t 0"]);
    const added = Buffer.allocUnsafe(fstatSync(this.vcd).size - this.vcdBytesRead);
    const count = readSync(this.vcd, added, 0, added.length, this.vcdBytesRead);
    this.vcdBytesRead += count;
    return this.reader.read(added.toString("latin1", 0, count));
  }

  signals(): readonly InnerSignal[] {
    return this.reader.signals;
  }

  close(): void {
    pipeThread().port.postMessage({ id: this.id, stop: true });
    closeSync(this.vcd);
  }

  /** The fields of each sample that the program prints. */
  private ask(lines: readonly string[]): string[][] {
    if (this.failure) throw this.failure;
    const { port, answered } = pipeThread();
    Atomics.store(answered, 0, 0);
    port.postMessage({ id: this.id, text: [...lines, "e 0\n"].join("\n") });
    const stalled = Atomics.wait(answered, 0, 0, STALL_SECONDS * 1000) === "timed-out";
    if (stalled && this.pid !== undefined) {
      process.kill(this.pid, "SIGKILL");
      Atomics.wait(answered, 0, 0, STALL_SECONDS * 1000);
    }
    const { printed, pid, ended }: Reply = receiveMessageOnPort(port)?.message ?? { printed: "", ended: true };
    this.pid = pid;
    if (stalled) this.failure = hangError(this.design, `its time stood still for ${STALL_SECONDS} s`);
    else if (ended) this.failure = this.explainEnd(printed);
    if (this.failure) throw this.failure;
    return [...printed.matchAll(/@orthoscan sample(.*)/g)].map(([, fields]) => fields.split(" ").slice(1));
  }

  private explainEnd(printed: string): Error {
    const said = printed.replace(/@orthoscan .*\n/g, "").trim();
    const message = `The simulation of ${this.design.title} ended early, as by $finish or $stop. ${said}`;
    return unsettledError(this.design, said) ?? new SimulationError(message.trim());
  }
}

/** The work folder goes as soon as the program has opened its files, so nothing is left if a test never closes it. */
export function openPipedSession({ design, install }: Program, tracing: boolean): Promise<Session> {
  pipeThread();
  return withTempFolder({}, async (cwd) => {
    const command = [...(await install(cwd)), ...(tracing ? ["+trace"] : [])];
    return new PipedSession(design, command, cwd);
  });
}
