import { describe, expect, test } from "vitest";
import { tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { SMALL_SDRAM } from "./buffered.js";
import { runTraffic, withFetch } from "./traffic.js";

const rates = { drive: { lines: 3, refreshHz: 20_000 }, input: { frameHz: 20_000 } };
const small = (panel, bits, memory) => ({
  ...rates,
  panel: { width: 14, height: 12, ...panel },
  gray: { bits },
  memory,
});
const dual = { scan: "dual" };
const vram = { rowBits: 4, columnBits: 4, serialBits: 2, refreshMs: 0.05 };
/** A tall panel reaches into every block, and its slots stay short. */
const tall = (panel, bits, pixelsPerWord) => ({
  panel: { height: 4096, ...panel },
  drive: { lines: 1, refreshHz: 10 },
  input: { frameHz: 10 },
  gray: { bits },
  memory: { kind: "spram", pixelsPerWord },
});

const DESIGNS = {
  "SPRAM, 4 words a line, 2 deep": tall({ width: 17 }, 3, 1),
  "SPRAM, 12-bit words over 3 blocks": tall({ width: 45 }, 4, 3),
  "SPRAM, dual scan, 2 by 2": tall({ width: 36, ...dual }, 4, 4),
  "SRAM, a narrow word": small({}, 1, { kind: "sram", pixelsPerWord: 2 }),
  "SRAM, dual scan, 3 accesses a word": small(dual, 4, { kind: "sram", pixelsPerWord: 5, sram: { dataBits: 8 } }),
  "SRAM, gaps between blocks": small({ lanes: 1 }, 2, { kind: "sram" }),
  "SRAM, slow": small({}, 2, { kind: "sram", sram: { accessNs: 150, writePulseNs: 60, releaseNs: 50 } }),
  "packed SPRAM, 3 accesses a word": small(dual, 7, { kind: "spram", pixelsPerWord: 5, lineBuffer: true }),
  "packed SRAM, slow to let go": small({}, 4, {
    kind: "sram",
    pixelsPerWord: 7,
    lineBuffer: true,
    sram: { releaseNs: 150 },
  }),
  "SDRAM, words across pages": {
    ...small(dual, 7, { kind: "sdram", pixelsPerWord: 5, sdram: SMALL_SDRAM }),
    drive: { lines: 3, refreshHz: 25_000 },
    clock: { hz: 100e6 },
  },
  "VRAM by color": small({ color: "rgb" }, 2, { kind: "vram", vram: { ...vram, split: "color" } }),
  "VRAM, chips for each half": small(dual, 2, { kind: "vram", vram }),
  "VRAM by plane, halves in turn": small(dual, 3, {
    kind: "vram",
    vram: { ...vram, split: "plane", sharedHalves: true },
  }),
};

function perSlot(plan, clocks, field) {
  const counts = [];
  for (const [clock, row] of clocks.entries()) {
    const slot = Math.floor(clock / plan.schedule.slotClocks);
    counts[slot] = (counts[slot] ?? 0) + Number(row[field]);
  }
  return counts;
}

describe.skipIf(!hasTool("iverilog")).each(Object.entries(DESIGNS))("%s", (_, config) => {
  const plan = withFetch(tightPlan(config));
  const { layout, memory, panel, schedule } = plan;

  test("every read gives the word last written", async () => {
    const { first, clocks, broken } = await runTraffic(plan, { writeShare: 0.15 });
    const key = (address, half = 0) => `${address}/${half}`;
    // A serial register may hold any word that its address had since the slot began.
    let held = new Map(first.map((row) => [key(row.next_write_address, row.next_write_half), [row.next_write_data]]));
    const fetches = [];
    for (const [clock, row] of clocks.slice(0, -memory.latency).entries()) {
      if (row.start) held = new Map([...held].map(([place, words]) => [place, words.slice(-1)]));
      if (row.wrote) held.get(key(row.write_address, row.write_half)).push(row.write_data);
      if (row.fetch_done) expect(row.fetch_data).toBe(fetches.at(-1));
      if (row.fetched) fetches.push(held.get(key(row.fetch_address, row.fetch_half)).at(-1));
      for (let half = 0; row.scanned && !memory.packing && half < panel.halves; half++) {
        const word = BigInt.asUintN(
          layout.wordBits,
          clocks[clock + memory.latency].scan_data >> BigInt(half * layout.wordBits),
        );
        expect(held.get(key(row.scan_address, half)).slice(memory.readsAhead ? 0 : -1)).toContain(word);
      }
    }
    expect(fetches.length).toBeGreaterThan(5);
    expect(perSlot(plan, clocks, "fetch_done").reduce((a, b) => a + b)).toBeGreaterThanOrEqual(fetches.length - 1);
    expect(broken).toEqual([[]]);
  });

  test("endless writes never starve the scan, and get the rate that the plan promises", async () => {
    const { clocks, broken } = await runTraffic(plan);
    const reads =
      plan.rows.lines * layout.blocks * (memory.packing ? panel.halves * memory.packing.accessesPerWord : 1);
    expect(new Set(perSlot(plan, clocks, "scanned"))).toEqual(new Set([reads]));
    expect(Math.max(...perSlot(plan, clocks, "stalled"))).toBeLessThanOrEqual(memory.stallClocks);
    // An SDRAM's rate is promised for rows of a picture, and these writes go anywhere.
    if (memory.waits) return;
    const writes = perSlot(plan, clocks, "wrote");
    const promised = (memory.maxPixelHz / layout.pixelsPerWord / plan.clockHz) * schedule.slotClocks * writes.length;
    expect(writes.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(Math.floor(promised) - 1);
    expect(broken).toEqual([[]]);
  });
});
