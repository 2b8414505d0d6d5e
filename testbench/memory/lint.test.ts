import { test } from "vitest";
import { buildMemory } from "../../generators/memory/index.js";
import { elaborate } from "../../hdl/index.js";
import { loadPlan } from "../../plan/load.js";
import { CHIPS } from "../../sim/chips/index.js";
import { canLint, expectLintClean } from "../support/lint.js";
import { withFetch } from "./traffic.js";

const plain = ["panel.width=64", "panel.height=32"];
const odd = ["panel.width=5", "panel.height=6", "panel.scan=dual", "gray.bits=3", "memory.pixelsPerWord=7"];
const packed = [...odd, "memory.lineBuffer=true"];

test.skipIf(!canLint).each(["spram", "sram", "vram", "sdram"])("%s is lint-clean", async (kind) => {
  const config = { memory: { kind } };
  for (const plan of [
    loadPlan(config, plain),
    ...[odd, packed].map((settings) => withFetch(loadPlan(config, settings))),
  ]) {
    const { files, top } = elaborate(buildMemory(plan));
    await expectLintClean({ ...files, ...CHIPS[kind].primitives?.(plan) }, top);
  }
});
