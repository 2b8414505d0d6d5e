/** The two questions put to Yosys's SAT solver: from reset, and from any state. */

import { asText } from "../../toolchain/files.js";
import { buildModel, modelNet, type Question } from "./model.js";
import { SatThread } from "./sat-thread.js";

export interface Limits {
  /** Steps at the start in which the top's reset is high and every clock ticks. */
  readonly resetClocks: number;
  readonly querySeconds: number;
  /** After this long no new question is asked, and what is open stays open. */
  readonly totalSeconds: number;
}

export interface Trace {
  /** The steps after the start. */
  readonly depth: number;
  /** For each goal, whether it is false in the last step. */
  readonly broken: readonly boolean[];
  readonly vcd?: string;
}

export type Answer = Trace | "none" | "timeout";

const [STARTING, GOALS, ALL_GOALS, GIVEN] = ["starting", "goals", "all_goals", "given"].map(modelNet);

export class Solver {
  private readonly thread = new SatThread();
  private readonly deadline: number;

  constructor(private readonly limits: Limits) {
    this.deadline = performance.now() + limits.totalSeconds * 1000;
  }

  /** The shortest run from reset that breaks a goal, of more than `known` steps and at most `depth`. */
  async fromReset(question: Question, known: number, depth: number, waveform: boolean): Promise<Answer> {
    const start = this.limits.resetClocks;
    const options = [
      `-tempinduct-baseonly -seq ${start} -maxsteps ${depth} -tempinduct-skip ${known}`,
      ...Array.from({ length: start }, (_, step) => `-set-at ${step + 1} ${STARTING} 1`),
      waveform ? "-show-public -dump_vcd trace.vcd" : `-show ${GOALS}`,
    ];
    // Lemmas hold in every run from reset, and only add work, unless other clocks' registers have been set free.
    const answer = await this.ask({ ...question, lemmas: [] }, true, options, start);
    return typeof answer === "object" && question.clock !== undefined
      ? this.ask(question, true, options, start)
      : answer;
  }

  /** A run from any state in which all goals hold for `steps` steps and one then breaks. */
  fromAnyState(question: Question, steps: number): Promise<Answer> {
    const hypotheses = Array.from({ length: steps }, (_, step) => `-set-at ${step + 1} ${ALL_GOALS} 1`);
    return this.ask(question, false, [`-seq ${steps + 1} -prove-skip ${steps} -show ${GOALS}`, ...hypotheses], 0);
  }

  stop(): Promise<void> {
    return this.thread.stop();
  }

  private async ask(question: Question, fromPowerUp: boolean, options: string[], start: number): Promise<Answer> {
    const seconds = Math.min(this.limits.querySeconds, (this.deadline - performance.now()) / 1000);
    if (seconds <= 0) return "timeout";
    const model = JSON.stringify({ modules: { model: buildModel(question, fromPowerUp) } });
    const sat = ["sat", `-set ${STARTING} 0 -set ${GIVEN} 1 -prove ${ALL_GOALS} 1`, ...options].join(" ");
    const output = await this.thread.run(`read_json model.json\n${sat}`, { "model.json": model }, seconds);
    if (!output) return "timeout";
    if (/no model found: SUCCESS|proved base case for \d+ steps: SUCCESS/.test(output.log)) return "none";
    const row = [...output.log.matchAll(new RegExp(`^ +(\\d+) \\\\${GOALS} .* ([01]+)$`, "gm"))].at(-1);
    if (!row?.[2].includes("0")) throw new Error(`Yosys's sat gave neither a proof nor a trace:\n${output.log}`);
    const vcd = output.files["trace.vcd"];
    return {
      depth: Number(row[1]) - start,
      broken: [...row[2]].reverse().map((bit) => bit === "0"),
      vcd: vcd && asText(vcd),
    };
  }
}
