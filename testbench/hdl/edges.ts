/** Modules from elsewhere, signed ports, parts, low resets and very large circuits, in one design to pay for one build. */
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { cat, constant, Extern, Module, mux, signed } from "../../hdl/index.js";
import { circuit, column, moduleOf, simulate } from "./circuit.js";

const CASES_IN_SWITCH = 2048;
const MESSAGE = Buffer.from(Array.from({ length: 128 }, (_, index) => (index * 73 + 5) % 256));

const FROM_ELSEWHERE = {
  "numbers.v": `module numbers #(parameter A = 1, B = 1, REAL = 1, VECTOR = 1, parameter [63:0] WIDE = 0, WIDER = 0, BELOW = 0) (
      output [31:0] product, output [63:0] wide, wider, below, output [31:0] joined, output is_real);
    localparam PRODUCT = A * B;
    localparam IS_REAL = REAL / 4 > 2;
    assign {wide, wider, below} = {WIDE, WIDER, BELOW};
    assign product = PRODUCT;
    assign joined = {1'b1, VECTOR};
    assign is_real = IS_REAL;
  endmodule`,
  // A parent that somebody wrote by hand.
  "widener.v": `module widener (input [4:0] narrow, output [7:0] wide);
    edges_negator negator (.value(narrow[3:0]), .negated(wide));
  endmodule`,
};

function parameters(m) {
  const outputs = { product: 32, wide: 64, wider: 64, below: 64, joined: 32, is_real: 1 };
  const given = { A: 4n, B: 16n, WIDE: 3e9, WIDER: 5e9, BELOW: -5e9, VECTOR: constant(255, 16), REAL: { real: 10 } };
  const { ports } = m.instance("numbers", new Extern("numbers", { outputs, parameters: given }));
  for (const port of Object.values(ports)) m.expose(port);
}

function signs(m) {
  const five = m.input("five", 8);
  const step = m.localparam("K", -3, signed(8));
  m.output("stepped", five.add(step));
  m.output("above", five.gt(step));
  m.output("wrapped", five.add(m.localparam("WRAPS", -3, 8)));

  const negator = moduleOf("negator", (inner) => {
    const value = inner.input("value", 4);
    Object.assign(inner, { value, negated: inner.output("negated", value.neg()) });
  });
  const minusTwo = m.instance("negator", negator, { value: 2 }).negated;
  const { ports } = m.instance(
    "widener",
    new Extern("widener", { inputs: { narrow: 5 }, outputs: { wide: signed(8) } }),
  );
  ports.narrow.set(2);
  m.output("widened", ports.wide);

  const three = m.input("three", signed(5));
  m.output("bits_above", minusTwo.asUnsigned().gt(three.asUnsigned()));
  m.output("bits_above_mixed", minusTwo.xor(three).asUnsigned().gt(three.asUnsigned()));
  const table = m.memory("table", { width: 8, depth: 32, init: Array.from({ length: 32 }, (_, index) => index + 100) });
  m.output("looked_up", table.at(minusTwo.asUnsigned()));
  return five;
}

function sizes(m) {
  const message = m.input("message", 8 * MESSAGE.length);
  const bits = message.split();
  const seed = m.input("seed");
  const twice = [...bits, ...bits];
  m.output("chained", seed.xor(...twice));
  m.output(
    "wired",
    twice.reduce((parity, bit) => m.wire("link", parity.xor(bit)), seed),
  );
  const crc = bits.reduce((sum, bit) => sum.shr(1).xor(mux(sum.bit(0).xor(bit), 0xedb88320, 0)), constant(0xffffffff));
  m.output("crc", crc.not());

  const square = m.output("square", 22);
  const cases = m.switch(m.input("root", 11));
  for (let root = 0; root < CASES_IN_SWITCH; root++) cases.case(root, () => square.set(root * root));

  const zeros = m.memory("zeros", { width: 8, depth: 2500, init: [7] });
  m.output("power_up_word", zeros.at(m.input("place", 12)));
}

function parts(m, five) {
  const index = m.input("index", 3);
  const halves = m.output("halves", 8);
  halves.part(7, 4).set(five.truncate(4));
  halves.part(3, 0).set(9);
  const marked = m.output("marked", 6);
  marked.set(0b100000);
  marked.part(index).set(true);
  m.when(index.eq(1), () => marked.part(5, 4).set(0b01));
  const seen = m.outputReg("seen", 8, { reset: 0 });
  seen.part(index).set(true);
  m.when(index.eq(7), () => seen.part(1, 0).set(0));
}

class LowCounter extends Module {
  count = this.outputReg("count", 4, { reset: 0 });
  resetting = this.output("resetting", this.rst);

  constructor() {
    super({ resetActiveLow: true });
    this.count.set(this.count.inc());
  }
}

function lowResets(m) {
  const run = m.input("run");
  const counts = [false, true].flatMap((asyncReset) =>
    m.within(m.domain({ clock: m.clk, reset: run, resetActiveLow: true, asyncReset }), () => {
      const own = m.reg("own", 4, { reset: 0 });
      own.set(own.inc());
      return [own, m.instance("low", new LowCounter()).count];
    }),
  );
  m.output("counts", cat(...counts));
  const underHighReset = m.instance("low", new LowCounter());
  m.output("since_reset", cat(underHighReset.resetting, underHighReset.count));
}

export const EDGES = circuit((m) => {
  parameters(m);
  parts(m, signs(m));
  sizes(m);
  lowResets(m);
}, "edges");

/** The same without the hand-written modules, which have mismatched widths on purpose. */
export const LINTABLE = circuit((m) => {
  parts(m, m.input("five", 8));
  sizes(m);
  lowResets(m);
  const [a, b] = [m.input("a", signed(4)), m.input("b", signed(4))];
  m.output("mixed", cat(a.asUnsigned().lt(b.asUnsigned()), a.mul(b), a.shr(b.asUnsigned())));
}, "edges");

const GIVEN = { five: 5, three: 3, seed: 1, message: BigInt(`0x${Buffer.from(MESSAGE).reverse().toString("hex")}`) };
const ROWS = [
  { index: 0, root: 2047, place: 0, run: 1 },
  { index: 1, root: 1000, place: 1, run: 1 },
  { index: 7, root: 0, place: 129, run: 0 },
  { index: 3, root: 65, place: 2499, run: 1 },
];

const CASES = {
  "bigint parameters multiply without overflow": { product: 64n },
  "parameters beyond 32 bits keep their number": {
    wide: 3_000_000_000n,
    wider: 5_000_000_000n,
    below: 2n ** 64n - 5_000_000_000n,
  },
  "a constant() parameter keeps its width, and a real stays real": { joined: 0x100ffn, is_real: 1n },
  "a signed localparam is negative, and an unsigned one wraps": { stepped: 2n, above: 1n, wrapped: 258n },
  "a signed port extends its sign onto a wider wire": { widened: -2n },
  "a signed net's bits still compare and index as unsigned": { bits_above: 1n, bits_above_mixed: 1n, looked_up: 130n },
  "chains of 2,048 gates and wires work": { chained: 1n, wired: 1n },
  "parts of a wire join": { halves: 0x59n },
};

const COLUMNS = {
  "a switch of 2,048 cases drives a wire": ["square", [2047 ** 2, 1000 ** 2, 0, 65 ** 2]],
  "words past the end of init are 0": ["power_up_word", [7, 0, 0, 0]],
  "a part overrides a default, and an index past the end sets nothing": ["marked", [0x21, 0x12, 0x20, 0x28]],
  "a part of a register leaves its other bits": ["seen", [0, 0b1, 0b11, 0x80]],
  "a low reset acts at the edge, or at once, in a module and below it": ["counts", [0, 0x1111, 0x2200, 0]],
  "a module with a low reset fits under a high one": ["since_reset", [0, 1, 2, 3]],
};

export function describeEdges(simulator, available) {
  describe.skipIf(!available)(`edge cases on ${simulator}`, () => {
    let rows = [];
    beforeAll(async () => {
      const given = ROWS.map((row) => ({ ...GIVEN, ...row }));
      rows = await simulate(simulator, { ...EDGES, files: { ...EDGES.files, ...FROM_ELSEWHERE } }, given);
    });
    test.each(Object.entries(CASES))("%s", (_, outputs) => expect(rows[0]).toMatchObject(outputs));
    test.each(Object.entries(COLUMNS))("%s", (_, [name, values]) => expect(column(rows, name)).toEqual(values));
    test("a CRC over 1,024 bits equals zlib's", () =>
      expect(Number(rows[0].crc)).toBe(gzipSync(MESSAGE).subarray(-8).readUInt32LE()));
  });
}
