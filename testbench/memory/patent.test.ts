import { describe, expect, test } from "vitest";
import { PATENT_PRESETS } from "../../config/presets/patent.js";
import { loadPlan } from "../../plan/load.js";
import { expectCorrect } from "../support/cosim.js";

const planOf = (name, settings = []) =>
  loadPlan(PATENT_PRESETS.find((preset) => preset.name === name).config, settings);
const fact = (plan, label) => plan.memory.facts.find(([name]) => name === label)[1];

describe("the designs of US 5,754,157", () => {
  // The limits are 1 / (words in a row × 7 rows × groups × 8 vectors × 30 ns), halved where two halves share a port.
  test.each([
    ["qvga-frc", 3, 1e9 / (80 * 7 * 35 * 8 * 30)],
    ["vga-frc", 4, 1e9 / (128 * 7 * 69 * 8 * 30)],
    ["vga-dual-frc", 2, 1e9 / (128 * 7 * 35 * 8 * 30)],
    ["vga-dual-amplitude", 8, 1e9 / (2 * 128 * 7 * 35 * 8 * 30)],
  ])("%s has %i chips", (name, chips, limitHz) => {
    const plan = planOf(name);
    expect(fact(plan, "VRAM chips")).toMatch(new RegExp(`^${chips}; .* 21, or 42 `));
    expect(fact(plan, "Serial port")).toContain(`${limitHz.toFixed(2).replace(/0$/, "")} Hz`);
    expect(plan.refreshHz).toBeLessThan(limitHz);
    expect(plan.refreshHz).toBeGreaterThanOrEqual(60);
  });

  test("Example 2 is refused at 100 Hz, with the rate that it does reach", () => {
    expect(() => planOf("vga-frc", ["drive.refreshHz=100"])).toThrow(/lower drive\.refreshHz to 6\d/);
  });

  test("Example 1's first chip holds the red of 4 pixels, and Example 2's the low bit of 15 dots", () => {
    expect(planOf("qvga-frc").memory.wiring.slice(0, 16)).toEqual(
      [0, 12, 24, 36].flatMap((at) => [at, at + 1, at + 2, at + 3]),
    );
    expect(planOf("vga-frc").memory.wiring.slice(0, 15)).toEqual(Array.from({ length: 15 }, (_, dot) => 4 * dot));
  });

  describe.each(PATENT_PRESETS.map(({ name }) => name))("%s", (name) => {
    test.each([
      [2, 2],
      [33, 18],
      [160, 128],
      [640, 200],
    ])("takes a panel of %i × %i", (width, height) => {
      expect(planOf(name, [`panel.width=${width}`, `panel.height=${height}`]).panel).toMatchObject({ width, height });
    });

    test("matches the model, scaled down", async () => {
      const height = name.includes("dual") ? 14 : 7;
      const hz = name.includes("amplitude") ? 30_000 : 60_000;
      const size = ["panel.width=7", `panel.height=${height}`, "memory.vram.serialBits=3"];
      await expectCorrect(planOf(name, [...size, `drive.refreshHz=${hz}`, `input.frameHz=${hz}`]));
    });
  });
});
