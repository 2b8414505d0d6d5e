/**
 * Runs a harness that is a program of its own. It reads `run.txt` and `tape<clock>.bin`, writes `samples<clock>.bin`
 * and `wave.vcd`, and reports in lines of `@orthoscan <event> <numbers>`.
 */

import { copyFile, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { type Files, withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";
import { ToolError } from "../../toolchain/tool-error.js";
import { type SimDesign, type SimOutput, type SimRun, SimulationError } from "../simulator.js";
import { type ClockSchedule, hangError, type Schedule, schedule } from "./schedule.js";
import type { Layout } from "./wrapper.js";

export const STALL_SECONDS = 30;
export const VCD = "wave.vcd";

export interface Program {
  readonly design: SimDesign;
  readonly layout: Layout;
  /** Whether it came from the cache, with nothing compiled. */
  readonly cached: boolean;
  /** Puts the program in the folder and gives its command line. */
  install(folder: string): Promise<[command: string, ...args: string[]]>;
  /** The bytes of a tape's file, from its little-endian words. */
  encodeTape?(bytes: Uint8Array, rows: number): Uint8Array;
}

type Events = Partial<Record<string, number[]>>;

export async function runProgram(program: Program, run: SimRun): Promise<SimOutput> {
  const { design, layout } = program;
  const plan = schedule(design, run);
  return withTempFolder(inputFiles(program, plan), async (folder) => {
    const started = performance.now();
    const { done, unknown } = await watch(program, folder, run);
    const seconds = (performance.now() - started) / 1000;
    if (!done) throw new SimulationError(`${design.top} called $finish or $stop before the run was over: remove it.`);
    if (run.vcdFile !== undefined) await copyFile(join(folder, VCD), run.vcdFile);
    return {
      samples: await Promise.all(layout.clocks.map(({ id }) => readWords(join(folder, `samples${id}.bin`)))),
      unknown: unknown && {
        clock: design.clocks[unknown[0]].name,
        row: unknown[1],
        port: layout.clocks[unknown[0]].samples[unknown[2]].port,
      },
      clocks: done[0],
      stopped: done[1] === 1,
      vcdTruncated: plan.vcdBytes > 0 && (await stat(join(folder, VCD))).size >= plan.vcdBytes,
      seconds,
    };
  });
}

function inputFiles({ encodeTape }: Program, { clocks, maxClocks, vcdBytes, firstKnownRow }: Schedule): Files {
  const tapeFile = ({ tape, rows }: ClockSchedule): Uint8Array => {
    const bytes = new Uint8Array(tape.buffer, tape.byteOffset, tape.byteLength);
    return encodeTape?.(bytes, rows) ?? bytes;
  };
  const lines = clocks.map((clock) => `${clock.periodPs} ${clock.rows} ${clock.loopFrom} ${clock.stopAfter}\n`);
  return {
    "run.txt": `${maxClocks} ${vcdBytes} ${firstKnownRow}\n${lines.join("")}`,
    ...Object.fromEntries(clocks.map((clock, id) => [`tape${id}.bin`, tapeFile(clock)])),
  };
}

/** Runs the program until it ends or stalls, and gives the last report of each event. */
async function watch({ design, install }: Program, cwd: string, run: SimRun): Promise<Events> {
  const { onProgress, stallSeconds = STALL_SECONDS } = run;
  const [command, ...args] = await install(cwd);
  const events: Events = {};
  const stall = new AbortController();
  // Counting beats, not reading a clock, keeps a busy or suspended process from blaming the design.
  let silentSeconds = 0;
  const watchdog = setInterval(() => {
    if (++silentSeconds > stallSeconds) stall.abort(hangError(design, `its time stood still for ${stallSeconds} s`));
  }, 1000);

  function onLine(line: string): void {
    const [, event, numbers] = /@orthoscan (\w+) ([\d ]+)$/.exec(line) ?? [];
    if (event === undefined) return;
    silentSeconds = 0;
    events[event] = numbers.split(" ").map(Number);
    if (event === "progress") onProgress?.(Number(numbers));
  }
  try {
    await runTool(command, args, { cwd, onLine, signal: stall.signal });
    return events;
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    throw (
      unsettledError(design, error.log) ??
      new SimulationError(`The simulation of ${design.top} broke off. ${error.message}`)
    );
  } finally {
    clearInterval(watchdog);
  }
}

/** The error for a log in which Verilator gives up on a loop of logic. */
export function unsettledError(design: SimDesign, log: string): SimulationError | undefined {
  return /did ?n.t converge/.test(log) ? hangError(design, "its logic never settles") : undefined;
}

async function readWords(path: string): Promise<Uint32Array> {
  const bytes = await readFile(path);
  const aligned = bytes.byteOffset === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, 0, aligned.length / 4);
}
