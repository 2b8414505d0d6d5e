import { expect, test } from "vitest";
import { constant } from "../../hdl/index.js";
import { SIMULATORS } from "../../sim/simulators.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { hasTool } from "../support/tools.js";
import { circuit } from "./circuit.js";
import { describeEdges } from "./edges.js";
import { describePads, OPEN_DRAIN, PADS } from "./pads.js";
import { describeTraps, TRAPS } from "./traps.js";

describeTraps("embedded", true);
describeTraps("icarus", hasTool("iverilog"));
describeEdges("icarus", hasTool("iverilog"));
describePads("icarus", hasTool("iverilog"));

test.skipIf(!canLint)("the pads lint clean", () =>
  expectLintClean({ ...PADS.files, "open_drain.v": OPEN_DRAIN }, PADS.top),
);

test("an output that can float is listed so", () => {
  expect(PADS.ports.filter((port) => port.tristate).map(({ name }) => name)).toEqual([
    "buffered",
    "from_inout",
    "plain",
  ]);
});

test.skipIf(!canLint)("the traps lint clean", () => expectLintClean(TRAPS.files, TRAPS.top));

test.each(["input", "wire", "logic", "bit"])("a port named %s is refused", (name) => {
  expect(() => circuit((m) => m.input(name))).toThrow(`"${name}" is a reserved word`);
});

test("a number that JavaScript has already rounded is refused", () => {
  expect(() => constant(2 ** 60)).toThrow("BigInt");
});

test.skipIf(!hasTool("iverilog"))("constant logic is known at time 0, before any clock", async () => {
  const samples = ["from_constants", "from_still"].map((name) => TRAPS.ports.find((port) => port.name === name));
  const design = { sources: TRAPS.files, top: TRAPS.top, clocks: [{ name: "no_clock", drives: [], samples }] };
  const simulation = await SIMULATORS.icarus.build(design);
  const output = await simulation.run({ clocks: [{ periodPs: 2, tape: new Uint32Array() }], maxClocks: 1 });
  expect([output.unknown, ...output.samples[0]]).toEqual([undefined, 9, 6]);
});
