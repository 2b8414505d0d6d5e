/** What a bench must do, on whichever simulator. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Extern, Module } from "../../hdl/index.js";
import { openBench } from "../../sim/bench.js";
import { SimulationError } from "../../sim/simulator.js";
import { tempFolder } from "../support/tools.js";

export const PADS = new URL("pads.v", import.meta.url);

class Tally extends Module {
  constructor() {
    super();
    const count = this.outputReg("count", 4, { reset: 0 });
    const wide = this.reg("wide", 40, { reset: 2n ** 39n });
    this.step = this.input("step");
    this.when(this.step, () => {
      count.set(count.inc());
      wide.set(wide.inc());
    });
    this.wide = this.output("wide_parity", wide.bit(0).xor(wide.msb));
    this.count = count;
    this.assert("is_digit", count.lt(10), "The count is one decimal digit");
  }
}

class OpenDrain extends Module {
  pull = this.input("pull");
  pad = this.inout("pad");

  constructor() {
    super();
    this.pad.drive(0, this.pull);
  }
}

/** A counter with an assertion, an open-drain line with two drivers, and a bus that goes both ways. */
export class Board extends Module {
  constructor() {
    super("board");
    const step = this.input("step");
    const tally = this.instance("tally", new Tally(), { step });
    this.output("count", tally.count);
    this.output("parity", tally.wide);
    this.assume("one_at_a_time", step.and(this.input("veto")).not());

    const line = this.inout("line");
    const pulls = this.input("pulls", 2);
    const drain = new Extern("open_drain", { inputs: { pull: 1 }, inouts: { pad: 1 } });
    this.instance("drain0", drain, { ports: { pull: pulls.bit(0), pad: line } });
    this.instance("drain1", new OpenDrain(), { pull: pulls.bit(1), pad: line });
    this.output("flag").drive(0, pulls.bit(1));
    const buffer = new Extern("bus_buffer", { inputs: { talk: 1, say: 4 }, outputs: { heard: 4 }, inouts: { pad: 4 } });
    const ports = { talk: this.input("talk"), say: tally.count, pad: this.inout("bus", 4) };
    this.output("heard", this.instance("buffer", buffer, { ports }).ports.heard);
  }
}

/** The line of this file that holds `text`, as a message would cite it. */
function lineOf(text) {
  const lines = readFileSync(new URL(import.meta.url), "utf8").split("\n");
  return `testbench/sim/bench-suite.ts:${lines.findIndex((line) => line.includes(text)) + 1}`;
}

export function describeBench(simulator, available) {
  async function afterReset(options = {}) {
    const bench = await openBench(new Board(), { simulator, sources: [PADS], pullUps: ["line", "flag"], ...options });
    bench.set({ rst: 1 });
    bench.tick("clk");
    bench.set({ rst: 0 });
    return bench;
  }

  describe.skipIf(!available)(`a bench on ${simulator}`, () => {
    test("makes an open-drain line low if anyone pulls it, and high otherwise", async () => {
      const bench = await afterReset();
      expect([bench.simulator, bench.get("line")]).toEqual([simulator, 1]);
      for (const line of [0, "z"]) {
        for (const pulls of [0, 1, 2, 3]) {
          bench.set({ line, pulls });
          expect(bench.get("line"), `${line} ${pulls}`).toBe(Number(line === "z" && pulls === 0));
          expect(bench.get("flag")).toBe(Number(pulls < 2));
        }
      }
    });

    test("turns a bus round, and fails when both sides drive it", async () => {
      const bench = await afterReset();
      bench.set({ step: 1, bus: 12 });
      bench.tick("clk", 3);
      expect([bench.get("heard"), bench.get("bus")]).toEqual([12, 12]);
      bench.set({ bus: "z", talk: 1 });
      expect([bench.get("heard"), bench.get("bus")]).toEqual([3, 3]);
      expect(() => bench.set({ bus: 1 })).toThrow("the bench drives bus with 1, and the design drives it otherwise");
    });

    test("reads inner signals, an Extern's too", async () => {
      const bench = await afterReset();
      expect(bench.peek("tally.wide")).toBe(2n ** 39n);
      bench.set({ step: 1, pulls: 2 });
      bench.tick("clk", 5);
      const paths = ["tally.count", "tally.wide", "drain0.pull", "drain1.pull", "tally.count"];
      expect(paths.map(bench.peek)).toEqual([5, 2n ** 39n + 5n, 0, 1, 5]);
      expect(() => bench.peek("tally.cont")).toThrow(/board has no signal tally.cont. It has: .*tally.count/);
    });

    test("fails at the first edge at which an assertion is false, with its line", async () => {
      const bench = await afterReset();
      bench.set({ step: 1 });
      bench.tick("clk", 10);
      const message = "the assertion tally.is_digit is false at 130 ns: The count is one decimal digit";
      expect(() => bench.tick("clk", 3)).toThrow(new SimulationError(`${lineOf('"is_digit"')}: ${message}`));
    });

    test("holds the test to an assumption at the clock's edge, and not between edges", async () => {
      const bench = await afterReset();
      bench.set({ step: 1, veto: 1 });
      bench.set({ step: 0 });
      bench.tick("clk");
      bench.set({ step: 1 });
      expect(() => bench.tick("clk")).toThrow(`${lineOf('"one_at_a_time"')}: the assumption one_at_a_time is false`);
    });

    test("keeps its waveform whole without being closed", async () => {
      const vcd = join(tempFolder(), "a folder", "wave.vcd");
      const bench = await afterReset({ vcd });
      bench.set({ step: 1 });
      bench.tick("clk", 3);
      const text = readFileSync(vcd, "utf8");
      expect(text).toMatch(/^\$timescale 1ns \$end\n\$scope module board \$end/);
      const [, id] = /\$scope module tally [\s\S]*?\$var wire 4 (\S+) count /.exec(text);
      const history = text.split(/^#/m).flatMap((block) => {
        const [time, ...changes] = block.split("\n");
        const bits = changes.find((change) => change.endsWith(` ${id}`))?.split(" ")[0];
        return /^b1/.test(bits) ? `${time} ${bits}` : [];
      });
      // Power-up and the reset take five steps of 5 ns, and `step` the sixth.
      expect(history).toEqual(["30 b1", "40 b10", "50 b11"]);
      expect(bench.peek("count")).toBe(3);
      bench.close();
      bench.close();
      expect(() => bench.tick("clk")).toThrow("The bench of board is closed");
    });
  });
}
