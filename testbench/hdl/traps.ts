/** Ways in which other generators have emitted wrong Verilog, all in one design, to pay for one build. */
import { beforeAll, describe, expect, test } from "vitest";
import { cat, constant, counter, Module, signed } from "../../hdl/index.js";
import { circuit, column, simulate } from "./circuit.js";

function place(top, name, amount, nibble) {
  const adder = new Module("adder");
  const a = adder.input("a", 4);
  const total = adder.output("total", adder.wire("traps", a.add(amount)));
  top.instance(name, adder);
  a.set(nibble);
  return total;
}

export function collidingMemory(m) {
  const memory = m.memory("words", { width: 8, depth: 256, init: [11, 22], style: "block" });
  const address = m.input("address", 8);
  m.when(m.input("write"), () => memory.write(address, m.input("data", 8)));
  m.output("read", memory.read("word", address));
}

export const TRAPS = circuit((m) => {
  const [fifteen, one] = [m.input("fifteen", 4), m.input("one", 4)];
  const [ones, minusEight, flag] = [m.input("ones", 16), m.input("minus_eight", signed(8)), m.input("flag")];
  const [large, five] = [m.input("huge_number", 32), m.input("five", signed(32))];
  m.output("carry", cat(flag, fifteen.add(one)));
  m.output("mean", 16).set(ones.add(ones).shr(1));
  m.output("masked", minusEight.shr(1).and(ones.truncate(8)).truncate(8));
  m.output("masked_by", minusEight.shr(one).and(ones.truncate(8)).truncate(8));
  const bitsOfSigned = minusEight.asUnsigned();
  m.output("by_signed_bits", one.shl(bitsOfSigned).bit(248));
  m.output("signed_bits_above", bitsOfSigned.gt(m.wire("small", five.truncate(8).asSigned()).asUnsigned()));
  m.output("less", large.lt(five));

  const single = counter(m, "single", 1);
  m.output("padded", cat(m.input("nothing", 0), fifteen, single.value, m.reg("empty", 0), one));
  m.output("wraps", single.wraps);

  const keywords = ["input", "wire", "logic", "bit", "bool", "wone", "traps"];
  m.output(
    "renamed",
    keywords.reduce((value, name) => m.wire(name, value.inc()), one),
  );
  m.output("plus_one", m.wire("twin", place(m, "twin", 1, fifteen)));
  m.output("plus_two", m.wire("twin", place(m, "twin", 2, fifteen)));
  m.output("plus_three", place(m, "total", 3, fifteen));

  m.output("low_of_cat", cat(fifteen, one).truncate(6));
  m.output("low_of_sum", fifteen.add(fifteen).slice(2, 1));
  m.output("bit_zero", flag.bit(0));
  m.output("far_right", fifteen.shr(9).extend(4));
  m.output("far_right_by", one.shr(fifteen));
  m.output("far_signed", minusEight.shr(large));
  m.output("far_constant", ones.shr(m.wire("far", constant(2n ** 64n))));
  m.output("far_left", one.shl(fifteen).truncate(4));

  const chosen = m.output("from_constants", 4);
  m.switch(m.wire("two", constant(2)))
    .case(2, () => chosen.set(9))
    .otherwise(() => chosen.set(0));
  m.output("from_still", m.reg("still", 4, { init: 5 }).add(1));
  m.output("never_below", one.lt(m.wire("zero", constant(0))));
  m.output("big", constant(123456789123456));
  m.output("bigger", constant(2n ** 100n + 1n));

  collidingMemory(m);
  m.output("count", counter(m, "ticks", 3).value);
}, "traps");

const GIVEN = { fifteen: 15, one: 1, ones: 0xffff, minus_eight: -8, flag: 1, huge_number: 0xfffffffe, five: 5 };
export const COLLISION = [{ address: 1, write: 1, data: 99 }, { address: 1 }, {}, {}];
export const OLD_WORD_FIRST = [22, 99, 11];

const CASES = {
  "a sum keeps its carry inside a concatenation": { carry: 32n + 16n },
  "(a + b) >> 1 keeps the top bit": { mean: 0xffffn },
  "a signed shift stays signed inside an unsigned AND": { masked: 0xfcn, masked_by: 0xfcn },
  "the bits of a signed net are unsigned where asked": { by_signed_bits: 1n, signed_bits_above: 1n },
  "unsigned and signed compare as numbers": { less: 0n },
  "values of no width and counters of one value vanish": { padded: 0xf1n, wraps: 1n },
  "wires with reserved names are renamed": { renamed: 8n },
  "wires, instances and parameter sets get distinct names": { plus_one: 16n, plus_two: 17n, plus_three: 18n },
  "a concatenation and a sum can be sliced": { low_of_cat: 0b110001n, low_of_sum: 0b11n },
  "a 1-bit signal has a bit 0": { bit_zero: 1n },
  "a shift may exceed the width": { far_right: 0n, far_right_by: 0n, far_signed: -1n, far_constant: 0n, far_left: 0n },
  "logic that reads only what never changes is right": { from_constants: 9n, from_still: 6n, never_below: 0n },
  "large constants are exact": { big: 123456789123456n, bigger: 2n ** 100n + 1n },
};

export function describeTraps(simulator, available) {
  describe.skipIf(!available)(`Verilog traps on ${simulator}`, () => {
    let rows = [];
    // Reset is high from time 0 for one clock. An X on any output after that fails here, on Icarus.
    beforeAll(async () => {
      const given = COLLISION.map((row) => ({ ...GIVEN, ...row }));
      rows = await simulate(simulator, TRAPS, given);
    });
    test.each(Object.entries(CASES))("%s", (_, outputs) => expect(rows[0]).toMatchObject(outputs));
    test("a read of the address being written gives the old word", () =>
      expect(column(rows, "read").slice(1)).toEqual(OLD_WORD_FIRST));
    test("one clock of reset from time 0 is enough", () => expect(column(rows, "count")).toEqual([0, 1, 2, 0]));
  });
}
