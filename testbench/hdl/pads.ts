/** Every way of connecting a port that can float, checked from a hand-written board around the design. */
import { beforeAll, describe, expect, test } from "vitest";
import { cat, Extern, Module } from "../../hdl/index.js";
import { circuit, column, simulate } from "./circuit.js";

export const OPEN_DRAIN = `module open_drain (inout wire pad, input wire pull, output wire level);
  assign pad = pull ? 1'b0 : 1'bz;
  assign level = pad;
endmodule
`;

/** Pulls its pad low on request. */
class Puller extends Module {
  pad = this.inout("pad");
  pull = this.input("pull");
  level = this.output("level", this.pad);

  constructor() {
    super();
    this.when(this.pull, () => this.pad.drive(0));
  }
}

/** Drives its output low on request. */
class Buffer extends Module {
  pull = this.input("pull");
  q = this.output("q");

  constructor() {
    super();
    this.q.drive(0, this.pull);
  }
}

export const PADS = circuit((m) => {
  const pull = m.input("pull");
  const cell = (name, pad, pulls = pull) => {
    const extern = new Extern("open_drain", { inouts: { pad: 1 }, inputs: { pull: 1 }, outputs: { level: 1 } });
    return m.instance(name, extern, { ports: { pad, pull: pulls } }).ports;
  };
  const read = cell("read", m.inout("read_back"));
  const wired = cell("wired", m.wire("between", m.inout("through_wire")));
  const pair = m.inout("pair", 2);
  const upper = cell("upper", m.wire("both", pair).bit(1));
  const lower = m.instance("lower", new Puller(), { pad: pair.bit(0), pull });
  const first = m.instance("first", new Puller(), { pad: m.inout("shared"), pull: false });
  cell("second", first.pad);
  const own = m.inout("own", 2);
  own.drive(0, cat(pull, pull));
  m.output("seen", cat(read.pad, read.level, wired.level, upper.level, lower.level, first.level, own));

  const buffers = ["left", "right"].map((name) => m.instance(name, new Buffer(), { pull }).q);
  m.output("buffered", cat(...buffers));
  m.output("from_inout", cell("output_pad").pad);
  m.output("plain", 2).drive(0b00, pull);
}, "pads");

const BOARD = `module board (input wire pull, input wire pull_outside, output wire [6:0] inouts, output wire [4:0] outputs,
    output wire [7:0] seen);
  tri1 a, b, e, h;
  tri1 [1:0] c, f, g, i;
  assign a = pull_outside ? 1'b0 : 1'bz;
  assign b = pull_outside ? 1'b0 : 1'bz;
  assign c = pull_outside ? 2'b0 : 2'bz;
  assign e = pull_outside ? 1'b0 : 1'bz;
  assign f = pull_outside ? 2'b0 : 2'bz;
  pads pads (.pull(pull), .read_back(a), .through_wire(b), .pair(c), .shared(e), .own(f), .seen(seen),
    .buffered(g), .from_inout(h), .plain(i));
  assign inouts = {a, b, c, e, f};
  assign outputs = {g, h, i};
endmodule
`;

export function describePads(simulator, available) {
  describe.skipIf(!available)(`pads on ${simulator}`, () => {
    let rows = [];
    beforeAll(async () => {
      const inputs = ["pull", "pull_outside"].map((name) => ({ name, width: 1, direction: "input" }));
      const outputs = Object.entries({ inouts: 7, outputs: 5, seen: 8 });
      const ports = [...inputs, ...outputs.map(([name, width]) => ({ name, width, direction: "output" }))];
      const files = { ...PADS.files, "open_drain.v": OPEN_DRAIN, "board.v": BOARD };
      rows = await simulate(simulator, { top: "board", ports, files }, [{}, { pull: 1 }, { pull_outside: 1 }]);
    });
    test("an inout floats up, and either side pulls it down", () =>
      expect(column(rows, "inouts")).toEqual([0x7f, 0, 0]));
    test("each module reads the level on its pad", () => expect(column(rows, "seen")).toEqual([0xff, 0, 0]));
    test("a tri-state output floats through its parents", () =>
      expect(column(rows, "outputs")).toEqual([0x1f, 0, 0x1f]));
  });
}
