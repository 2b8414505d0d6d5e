import { expect, test } from "vitest";
import { buildMemory } from "../../generators/memory/index.js";
import { loadPlan } from "../../plan/load.js";
import { prove } from "../synth/prove.js";
import { withFetch } from "./traffic.js";

test.each(["sram", "vram", "sdram"])("the %s controller's assertions hold for all time", async (kind) => {
  const plan = loadPlan({ panel: { width: 8, height: 8, scan: "dual" }, gray: { bits: 8 }, memory: { kind } });
  const { ok, properties } = await prove(buildMemory(withFetch(plan)));
  expect(ok).toBe(true);
  expect(new Set(properties.map(({ status }) => status))).toEqual(new Set(["proved"]));
});
