import { expect, test } from "vitest";
import { Gearbox } from "../../generators/column/gearbox.js";
import { elaborateController } from "../../generators/design.js";
import { buildMemory } from "../../generators/memory/index.js";
import { elaborate } from "../../hdl/index.js";
import { loadPlan } from "../../plan/load.js";
import { proveDesign } from "../../synth/prove/index.js";
import { tightPlan } from "../support/cosim.js";
import { prove } from "../synth/prove.js";
import { withFetch } from "./traffic.js";

const unproved = ({ properties }) => properties.filter(({ status }) => status !== "proved").map(({ name }) => name);

test.each(["sram", "vram", "sdram"])("the %s controller's assertions hold for all time", async (kind) => {
  const plan = loadPlan({ panel: { width: 8, height: 8, scan: "dual" }, gray: { bits: 8 }, memory: { kind } });
  const result = await prove(buildMemory(withFetch(plan)));
  expect(result.ok).toBe(true);
  expect(unproved(result)).toEqual([]);
});

test("a gearbox keeps its columns in order, and one that takes them from the wrong place does not", async () => {
  const design = elaborate(new Gearbox({ codeBits: 2, columnsPerBeat: 3, columnsPerEntry: 8 }), { formal: true });
  expect(unproved(await proveDesign(design, { depth: 6 }))).toEqual([]);
  const files = { "gearbox.v": design.files["gearbox.v"].replace("window[17:2]", "window[16:1]") };
  expect(unproved(await proveDesign({ ...design, files }, { depth: 6 }))).toContain("columns_keep_their_order");
});

const packedSram = {
  panel: { width: 7, height: 3, lanes: 2 },
  drive: { lines: 2 },
  gray: { method: "none" },
  input: { kind: "wishbone" },
  memory: { kind: "sram", lineBuffer: true, pixelsPerWord: 3, sram: { dataBits: 2 } },
};
// Induction does the proving, so the search from reset can be short.
const proveWhole = (plan) => proveDesign(elaborateController(plan, true), { depth: 1 });

test("behind a line buffer, neither the bus nor the scan of an SRAM ever waits", async () => {
  const result = await proveWhole(tightPlan(packedSram));
  expect(result.properties.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["bus_never_waits", "slots_in_order"]),
  );
  expect(unproved(result)).toEqual([]);
  expect(result.assumptions.join()).not.toContain("stalls the scan");
});
