import { bitsFor, Module, pack, type Signal, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import type { Pace } from "../proof.js";
import { passPace } from "./column-path.proof.js";
import { MismatchCounters } from "./mismatch-counters.js";
import { MismatchTree } from "./mismatch-tree.js";
import { CODES, describedOutput, inputPattern, inputRows } from "./ports.js";
import { Serializer } from "./serializer.js";
import { type ColumnShape, fullShape } from "./shape.js";
import { Transposer } from "./transposer.js";

/** Makes one column's code from its L pixels, `latency` clocks later. It takes a new column on every clock. */
export interface ColumnCoder extends Module {
  readonly pixels: Signal;
  readonly pattern: Signal;
  readonly code: Signal;
  readonly latency: number;
}

export interface ColumnPathOptions extends ColumnShape {
  readonly architecture: "counters" | "transposer" | "direct";
  readonly patternBits?: number;
  /** Behind a transposer, the count of mismatches unless given. With one line, the pixel itself unless given. */
  readonly coder?: () => ColumnCoder;
}

interface Codes {
  readonly valid: Value;
  readonly data: Value;
  readonly latency: number;
}

/** Words of pixels in, a row at a time; column codes out, leftmost first. The pattern is steady meanwhile. */
export class ColumnPath extends Module {
  readonly words: Flow;
  readonly pattern: Signal;
  readonly codes: Flow;
  /** Clocks from a block's last word to its first codes. */
  readonly latency: number;
  pace?: Pace;

  constructor(options: ColumnPathOptions) {
    super();
    const shape = fullShape(options);
    this.words = inputRows(this, shape.columns * shape.bits);
    this.pattern = inputPattern(this, options.patternBits ?? shape.lines);
    const { valid, data, latency } =
      options.architecture === "counters" ? this.countRows(shape) : this.codeColumns(shape, options);
    this.codes = describedOutput(this, "code", data.width, "each beat, from left to right", CODES);
    this.codes.valid.set(valid);
    this.codes.data.set(data);
    this.latency = latency;
  }

  private countRows(shape: Required<ColumnShape>): Codes {
    const { words, pattern } = this;
    const counters = this.instance("counters", new MismatchCounters(shape.lines, shape.columns), { words, pattern });
    const serializer = this.instance("serializer", new Serializer({ ...shape, bits: bitsFor(shape.lines) }), {
      words: counters.counts,
    });
    this.formal(() => {
      this.pace = passPace(this, counters.row, serializer.pace?.wait, counters.latency);
    });
    return { ...serializer.beats, latency: counters.latency + serializer.latency };
  }

  private codeColumns(shape: Required<ColumnShape>, { architecture, coder }: ColumnPathOptions): Codes {
    const { words, pattern } = this;
    const arranger =
      architecture === "direct"
        ? this.instance("serializer", new Serializer(shape), { words })
        : this.instance("transposer", new Transposer(shape), { words });
    const { beats, latency } = arranger;
    this.formal(() => {
      this.pace = passPace(this, arranger.pace?.row, arranger.pace?.wait);
    });
    if (architecture === "direct" && !coder) return { ...beats, latency };
    const coders = beats.data
      .split(shape.lines * shape.bits)
      .map((pixels, index) =>
        this.instance(`coder${index}`, coder?.() ?? new MismatchTree(shape.lines), { pixels, pattern }),
      );
    return {
      valid: this.delay("coded", beats.valid, { clocks: coders[0].latency, reset: false }),
      data: pack(coders.map(({ code }) => code)),
      latency: latency + coders[0].latency,
    };
  }
}
