import { expect, test } from "vitest";
import { plan } from "../../api/index.js";
import { BANDWIDTH_TARGET, bestShare, CHIPS, fullFrames, holds, SHAPES, SMALL_MEMORIES } from "../../bench/memory.js";
import { loadPlan } from "../../plan/load.js";

test.each(Object.entries(CHIPS))("%s: 85 per cent of the bandwidth carries pixels, still or live", (_, memory) => {
  for (const shape of Object.values(SHAPES).slice(1, 3)) {
    for (const live of [false, true]) {
      const share = bestShare(shape, memory, live);
      expect(share).toBeGreaterThanOrEqual(BANDWIDTH_TARGET);
      expect(share).toBeLessThan(1);
    }
  }
});

test.each(Object.entries(SMALL_MEMORIES))("%s: a frame of 95 per cent is accepted, at every depth", (_, memory) => {
  // 289 is one pixel more than 18 accesses hold, at one bit each.
  expect(fullFrames([289]).filter((frame) => !holds(memory, frame))).toEqual([]);
});

const VGA = { width: 640, height: 480, color: "rgb", scan: "dual", interface: "stn" };
const SRAM = { memory: { kind: "sram", sram: { accessNs: 20 } }, clock: { hz: 50e6 }, drive: { refreshHz: 100 } };

test("plan gives the share in use", () => {
  const summary = plan({ ...SRAM, panel: VGA, gray: { bits: 4 }, input: { kind: "wishbone" } });
  expect(summary.peakBitsPerSecond).toBe(16 * 50e6);
  expect(summary.readShare).toBeCloseTo((640 * 480 * 12 * 100) / (16 * 50e6), 3);
});

test.each([
  [{ gray: { bits: 4 }, input: { kind: "picture" } }, "the memory's reads"],
  [{ gray: { bits: 1 }, input: { kind: "picture" } }, "the panel's bus"],
  [{ gray: { bits: 4 }, input: { frameHz: 20 } }, "the time that the input's writes need"],
])("with %j the refresh is limited by %s", (more, limit) => {
  const config = { ...SRAM, panel: VGA, ...more };
  const { maxRefreshHz, refreshLimit } = plan(config);
  expect(refreshLimit).toBe(limit);
  expect(() => loadPlan(config, [`drive.refreshHz=${maxRefreshHz}`])).not.toThrow();
  expect(() => loadPlan(config, [`drive.refreshHz=${maxRefreshHz + 1}`])).toThrow();
});

test("color fills the SPRAM, and a design that needs no line buffer has none", () => {
  const panel = { width: 640, height: 240, color: "rgb", interface: "stn", lanes: 16 };
  const config = { panel, gray: { bits: 2 }, input: { kind: "spi" }, memory: { kind: "spram" } };
  expect(loadPlan(config).memory.packing.words * 16).toBe(921_600);
  expect(loadPlan(config, ["panel.color=mono", "panel.lanes=4"]).schedule.lineBuffer).toBeUndefined();
});

test("an SRAM design that the turnaround pushes behind a line buffer keeps its K and its address pins", () => {
  // With no turnaround, 4 pixels a word need 560 + 3 × 80 clocks, and some 30 more, of a slot's 850. The turnaround adds 80.
  const config = { panel: { width: 320, height: 240 }, gray: { bits: 2 }, input: { kind: "wishbone" } };
  const memory = { kind: "sram", sram: { accessNs: 20, writePulseNs: 40 } };
  const kept = loadPlan({ ...config, memory, clock: { hz: 50e6 }, drive: { refreshHz: 210 } });
  expect([kept.layout.pixelsPerWord, kept.memory.addressBits, Boolean(kept.schedule.lineBuffer)]).toEqual([
    4,
    15,
    true,
  ]);
});
