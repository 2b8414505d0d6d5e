import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { AsyncFifo, constant, Extern, Fifo, HdlError, Synchronizer, signed } from "../../hdl/index.js";
import { circuit, moduleOf } from "./circuit.js";

const LINES = readFileSync(new URL(import.meta.url), "utf8").split("\n");

/** The message must start with this file and the line that is marked "here", and say each of `words`. */
function expectRefusal(words, build) {
  let error: unknown;
  try {
    circuit(build);
  } catch (caught) {
    error = caught;
  }
  expect(error).toBeInstanceOf(HdlError);
  const line = /^\S*refusals\.test\.ts:(\d+): /.exec(error.message)?.[1];
  expect(LINES[line - 1], error.message).toMatch(/\/\/ here$/);
  for (const word of words) expect(error.message).toContain(word);
}

const otherClock = (m) => m.domain({ clock: m.input("other_clk") });
const foreignRegister = (m) => m.within(otherClock(m), () => m.delay("foreign", m.input("a")));

function passThrough() {
  return moduleOf("pass", (m) => {
    const a = m.input("a");
    Object.assign(m, { a, y: m.output("y", a) });
  });
}

test("truncation of a sum", () =>
  expectRefusal(["silent truncation", '"total"', "truncate(4)"], (m) => {
    const total = m.output("total", 4);
    total.set(m.input("a", 4).add(1)); // here
  }));

test("a signed value in an unsigned signal", () =>
  expectRefusal(["silent truncation", '"y"', "asUnsigned()"], (m) => {
    m.output("y", 8).set(m.input("a", signed(4))); // here
  }));

test("a reset value that is not a constant", () =>
  expectRefusal(['"count"', "must be constants"], (m) => {
    m.reg("count", 4, { reset: m.input("start", 4) }); // here
  }));

test("a reset value that does not fit", () =>
  expectRefusal(["silent truncation", '"count"', "16"], (m) => {
    m.reg("count", 4, { reset: 16 }); // here
  }));

test("truncation at a library module's port", () =>
  expectRefusal(["silent truncation", '"foreign"'], (m) => {
    m.instance("sync", new Synchronizer(), { foreign: m.input("a", 2) }); // here
  }));

test("truncation of an address", () =>
  expectRefusal(["silent truncation", '"ram address"'], (m) => {
    m.memory("ram", { width: 8, depth: 16 }).write(m.input("a", 5), 0); // here
  }));

test("two drivers of a wire, with both lines", () =>
  expectRefusal(["two drivers", '"y"', `refusals.test.ts:${LINES.indexOf("    y.set(0);") + 1};`], (m) => {
    const y = m.output("y");
    y.set(0);
    y.set(1); // here
  }));

test("a driver of the module's own input", () =>
  expectRefusal(["two drivers", '"a"'], (m) => {
    m.input("a").set(0); // here
  }));

test("a driver of a child's output", () =>
  expectRefusal(["two drivers", '"y"'], (m) => {
    m.instance("child", passThrough(), { a: 0 }).y.set(1); // here
  }));

test("a register set on two clocks", () =>
  expectRefusal(["two drivers", '"q"'], (m) => {
    const q = m.outputReg("q");
    m.when(m.input("a"), () => q.set(0));
    m.within(otherClock(m), () => m.when(m.input("b"), () => q.set(1))); // here
  }));

test("an undriven output", () =>
  expectRefusal(["undriven", '"circuit.y"'], (m) => {
    m.output("y", 3); // here
  }));

test("an undriven input of a child", () =>
  expectRefusal(["undriven", '"circuit.queue.pop_ready"'], (m) => {
    const queue = new Fifo({ width: 1, depth: 2 }); // here
    m.instance("queue", queue, { push: { valid: 0, data: 0 } });
  }));

test("a memory that nothing fills", () =>
  expectRefusal(["undriven", '"circuit.rom"'], (m) => {
    const rom = m.memory("rom", { width: 8, depth: 2 }); // here
    m.output("y", rom.at(0));
  }));

test("a latch from when() with no otherwise()", () =>
  expectRefusal(["latch", '"circuit.y"'], (m) => {
    const y = m.output("y"); // here
    m.when(m.input("a"), () => y.set(1));
  }));

test("a latch from a missing case", () =>
  expectRefusal(["latch", '"circuit.y"'], (m) => {
    const y = m.output("y"); // here
    m.switch(m.input("a", 2)).case([0, 1, 2], () => y.set(1));
  }));

test("a loop through a child", () =>
  expectRefusal(["combinational loop", '"circuit.ring"', '"circuit.child.y"'], (m) => {
    const ring = m.wire("ring"); // here
    ring.set(m.instance("child", passThrough(), { a: ring }).y.not());
  }));

test("a loop through a condition", () =>
  expectRefusal(["combinational loop", '"circuit.y"'], (m) => {
    const y = m.output("y"); // here
    y.set(0);
    m.when(y, () => y.set(m.input("a")));
  }));

test("a crossing through logic and a child", () =>
  expectRefusal(["clock crossing", '"circuit.q" on clk', '"circuit.foreign" on other_clk'], (m) => {
    const q = m.outputReg("q"); // here
    q.set(m.instance("child", passThrough(), { a: foreignRegister(m).not() }).y);
  }));

test("a crossing through an enable", () =>
  expectRefusal(["clock crossing", '"circuit.q"'], (m) => {
    const q = m.outputReg("q"); // here
    m.when(foreignRegister(m), () => q.set(1));
  }));

test("a crossing through a memory that does not declare it", () =>
  expectRefusal(["clock crossing", '"circuit.ram"', "dualClock"], (m) => {
    const ram = m.memory("ram", { width: 1, depth: 2 });
    m.within(otherClock(m), () => ram.write(0, m.input("a")));
    m.output("y", ram.read("word", 0)); // here
  }));

test("a crossing between two clocks that share only a gate's enable", () =>
  expectRefusal(["clock crossing", '"circuit.q"'], (m) => {
    const enable = m.input("enable");
    const gated = (name, clock) => m.domain({ clock: m.wire(name, clock.and(enable)) });
    const first = m.within(gated("first_clk", m.clk), () => m.delay("first", m.input("a")));
    const other = m.input("other_clk");
    m.output("b", m.delay("on_clk", enable));
    m.output(
      "c",
      m.within(m.domain({ clock: other }), () => m.delay("on_other", enable)),
    );
    const q = m.within(gated("second_clk", other), () => m.outputReg("q")); // here
    q.set(first);
  }));

test("a FIFO whose depth is no power of two", () =>
  expectRefusal(["power of two", "6"], (m) => {
    m.instance("queue", new AsyncFifo({ width: 1, depth: 6 })); // here
  }));

test("a condition of several bits", () =>
  expectRefusal(["1 bit"], (m) => {
    m.when(constant(2), () => {}); // here
  }));

test("two parts that overlap", () =>
  expectRefusal(["two drivers", '"y"'], (m) => {
    const y = m.output("y", 8);
    y.part(7, 4).set(0);
    y.part(4, 0).set(0); // here
  }));

test("bits that no part sets", () =>
  expectRefusal(["undriven", '"circuit.y[3:2]"'], (m) => {
    const y = m.outputReg("y", 8); // here
    y.part(7, 4).set(0);
    y.part(1, 0).set(0);
  }));

test("a latch in a part", () =>
  expectRefusal(["latch", '"circuit.y[1:1]"'], (m) => {
    const y = m.output("y", 2); // here
    y.part(0).set(0);
    m.when(m.input("a"), () => y.part(1).set(0));
  }));

test("truncation in a part", () =>
  expectRefusal(["silent truncation", '"y[2:1]"'], (m) => {
    m.output("y", 8).part(2, 1).set(4); // here
  }));

test("an inout that is joined under a condition", () =>
  expectRefusal(["pad cut off", '"circuit.cell.pad"'], (m) => {
    const cell = new Extern("pad_cell", { inouts: { pad: 1 } }); // here
    const { pad } = m.instance("cell", cell).ports;
    m.when(m.input("a"), () => pad.set(m.inout("left"))).otherwise(() => pad.set(m.inout("right")));
  }));

test("an inout that is joined to nothing", () =>
  expectRefusal(["undriven", '"circuit.cell.pad"'], (m) => {
    m.instance("cell", new Extern("pad_cell", { inouts: { pad: 1 } })); // here
  }));

test("some bits of a tri-state output, passed up", () =>
  expectRefusal(["pad cut off", '"circuit.y"'], (m) => {
    const child = moduleOf("buffer", (inner) => Object.assign(inner, { q: inner.output("q", 2) }).q.drive(1, false));
    m.output("y", m.instance("child", child).q.bit(0)); // here
  }));

test("set() on the module's own inout", () =>
  expectRefusal(["two drivers", "drive()"], (m) => {
    m.inout("pad").set(0); // here
  }));

test("set() and drive() on one output", () =>
  expectRefusal(["two drivers", "drive()"], (m) => {
    const y = m.output("y", constant(0)); // here
    y.drive(1, m.input("a"));
  }));

test("drive() on a wire", () =>
  expectRefusal(["cannot float"], (m) => {
    m.wire("bus").drive(0); // here
  }));

test.each([Number.NaN, undefined, { real: "10" }])("the parameter %o", (WIDTH) =>
  expectRefusal(['parameter "WIDTH"'], () => {
    new Extern("vendor", { parameters: { WIDTH } }); // here
  }),
);

test("a loop of 5,000 wires, in a short message", () =>
  expectRefusal(["combinational loop", "4981 more"], (m) => {
    const first = m.wire("first"); // here
    first.set(Array.from({ length: 5000 }).reduce((wire) => m.wire("next", wire.not()), first));
  }));

test("a synchronizer makes a crossing legal, and it is listed", () => {
  const design = circuit((m) => {
    m.output("y", m.instance("sync", new Synchronizer(), { foreign: foreignRegister(m) }).synced);
  });
  expect(design.crossings).toMatchObject([
    { kind: "synchronizer", from: "foreign", to: "sync.caught", fromClock: "other_clk", toClock: "clk" },
  ]);
});

test("a clock divided from another is no crossing", () => {
  const design = circuit((m) => {
    const half = m.reg("half", 1, { init: 0 });
    half.set(half.not());
    const fast = m.delay("fast", m.input("a"));
    m.output(
      "y",
      m.within(m.domain({ clock: half }), () => m.delay("slow", fast)),
    );
  });
  expect(design.crossings).toEqual([]);
});
