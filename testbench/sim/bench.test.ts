import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { Extern } from "../../hdl/index.js";
import { openBench } from "../../sim/bench.js";
import { moduleOf } from "../hdl/circuit.js";
import { hasTool, tempFolder } from "../support/tools.js";
import { Board, describeBench, PADS } from "./bench-suite.js";

describeBench("embedded", true);
describeBench("icarus", hasTool("iverilog"));

test.each([
  [{}, "no Verilog for the Extern open_drain (placed as drain0): add its file to `sources`"],
  [{ sources: ["absent.v"] }, "absent.v"],
  [{ sources: "pads.v" }, "`sources` is a list"],
  [{ sources: [PADS], pullUps: ["step"] }, "board has no inout or output step to pull up"],
  [{ sources: [PADS], simulator: "modelsim" }, "embedded, icarus, verilator"],
  [{ sources: [PADS], vcd: "board.ts" }, "give it a name that ends in .vcd"],
])("the options %o are refused", async (options, message) => {
  const opening = openBench(new Board(), options);
  await expect(opening).rejects.toThrow(InputError);
  await expect(opening).rejects.toThrow(message);
});

test("a class is no circuit", () => expect(openBench(Board)).rejects.toThrow("such as `new Uart()`"));

describe.skipIf(!hasTool("iverilog"))("a module, which runs on Icarus if that is there,", () => {
  test("shows a missing reset and a missing pull-up", async () => {
    const bench = await openBench(new Board(), { sources: [PADS] });
    expect(() => bench.get("count")).toThrow("count of board is X or Z");
    expect(() => bench.peek("tally.wide")).toThrow("tally.wide of board is X or Z");
    expect(() => bench.get("line")).toThrow("a pull-up");
    expect(() => bench.set({ step: "z" })).toThrow('only an inout can be set to "z"');
  });

  test("is checked after every change if it has no clock", async () => {
    const bench = await openBench(moduleOf("gate", (m) => m.assert("odd", m.output("y", m.input("a", 2)).bit(0))));
    bench.set({ a: 3 });
    expect(() => bench.set({ a: 2 })).toThrow("the assertion odd is false");
  });

  test("tells of a $finish", async () => {
    const source = join(tempFolder(), "quitter.v");
    writeFileSync(
      source,
      'module quitter(input go); always @(posedge go) begin $display("Bye"); $finish; end endmodule',
    );
    const quitter = new Extern("quitter", { inputs: { go: 1 } });
    const top = moduleOf("top", (m) => m.instance("quitter", quitter, { ports: { go: m.input("go") } }));
    const bench = await openBench(top, { sources: [source] });
    expect(() => bench.tick("go")).toThrow(/top ended early.*Bye/);
  });
});
