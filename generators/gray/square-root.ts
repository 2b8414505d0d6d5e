import { cat, constant, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import { proveSquareRoot, type RootStage } from "./square-root.proof.js";

/** The square root, rounded down, one bit to a pipeline stage. It takes a new number on every clock. */
export class SquareRoot extends Module {
  /** An unsigned whole number. One is taken on every clock. */
  readonly radicand: Signal;
  /** Its root, as many clocks later as the root has bits. The last `fractionBits` bits lie after the point. */
  readonly root: Signal;
  readonly latency: number;

  constructor(radicandBits: number, fractionBits: number = 0) {
    super();
    this.radicand = this.input("radicand", radicandBits);
    this.latency = Math.ceil(radicandBits / 2) + fractionBits;

    let unread: Value = this.radicand.extend(radicandBits + (radicandBits % 2));
    let root = constant(0, 0);
    let remainder = constant(0, 0);
    const stages: RootStage[] = [];
    for (let stage = 0; stage < this.latency; stage++) {
      const rest = Math.max(0, unread.width - 2);
      const grown = cat(remainder, unread.shr(rest).resize(2));
      // A remainder is at most twice the root, so the difference has the root's width, and two bits more, and a sign.
      const difference = this.wire(`difference${stage}`, grown.sub(cat(root, constant(1, 2))).resize(stage + 3));
      const fits = difference.msb.not();
      remainder = this.delay(`remainder${stage}`, mux(fits, difference, grown).resize(stage + 2));
      root = this.delay(`root${stage}`, cat(root, fits));
      unread = this.delay(`unread${stage}`, unread.truncate(rest));
      stages.push({ root, remainder, unread });
    }
    this.root = this.output("root", root).describe(
      `The root of the radicand of ${this.latency} clocks ago, rounded down, with ${fractionBits} bits after the point.`,
    );
    this.formal(() => proveSquareRoot(this, stages, fractionBits));
  }
}
