import { describe, expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { SdramModel } from "../../sim/chips/sdram.js";
import { runDesign, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { BUFFERED } from "./buffered.js";
import { runModule, runTraffic, withFetch } from "./traffic.js";

/** Clocks of 10 ns, and times that are whole numbers of them. */
const CHIP = {
  ...{ bankBits: 1, rowBits: 11, columnBits: 2, refreshMs: 0.004, refreshCommands: 4, powerUpUs: 0.99 },
  ...{ rasToCasNs: 20, prechargeNs: 20, rasNs: 50, cycleNs: 70, writeRecoveryNs: 20, refreshCycleNs: 70 },
};

function planFor(changes = {}) {
  return loadPlan({
    panel: { width: 16, height: 2 },
    drive: { lines: 2, refreshHz: 2e4 },
    gray: { bits: 8 },
    input: { frameHz: 1e4 },
    memory: { kind: "sdram", sdram: { ...CHIP, ...changes } },
    clock: { hz: 100e6 },
  });
}

/** Chips that are a little slower in one respect, and what each must say. */
const SLOWER = [
  [{ rasToCasNs: 21 }, "tRCD"],
  [{ prechargeNs: 21 }, "tRP"],
  [{ rasNs: 51 }, "tRAS"],
  [{ cycleNs: 71 }, "tRC was"],
  [{ writeRecoveryNs: 21 }, "tWR"],
  [{ refreshCycleNs: 71 }, "tRFC"],
  [{ refreshMs: 0.0037 }, "missed its refresh"],
  [{ powerUpUs: 2.1 }, "before its pause was over"],
  [{ casLatency: 3 }, "too short a CAS latency"],
];

describe.skipIf(!hasTool("iverilog"))("the SDRAM's model", () => {
  test("each time that is cut short breaks its own rule, and no other", async () => {
    const chipPlans = [{}, ...SLOWER.map(([changes]) => changes)].map((changes) => withFetch(planFor(changes)));
    const { broken } = await runTraffic(chipPlans[0], { slots: 1, chipPlans, writeShare: 0.5 });
    expect(broken).toEqual([[], ...SLOWER.map(([, fault]) => [expect.stringContaining(fault)])]);
  });

  test.each([
    [
      "never closes a page",
      /sdram_we_n <= [^;]*precharges[^;]*;/,
      "sdram_we_n <= !(writes || sets_mode);",
      /while a row was open|lacks/,
    ],
    ["writes right after a read", /turning_bus <= [^;]*reads[^;]*;/, "turning_bus <= 0;", /no free clock after a read/],
    ["sets a latency that it does not keep", /MODE += 11'h020/, "MODE = 11'h030", /^Mismatch/],
  ])("it fails a controller that %s", async (_, from, to, fault) => {
    const plan = tightPlan(BUFFERED["SDRAM, dual-scan color video"]);
    const { top, files } = elaborateController(plan);
    const name = `${top}_sdram_controller.v`;
    expect(files[name]).toMatch(from);
    const { faults } = await runDesign(plan, { rtl: { ...files, [name]: files[name].replace(from, to) } });
    expect(faults).toContainEqual(expect.stringMatching(fault));
  });

  /** The data sheet's truth table. */
  const command = (ras, cas, we, more) => [{ sdram_ras_n: ras, sdram_cas_n: cas, sdram_we_n: we, ...more }];
  const idle = (clocks) => Array(clocks).fill(command(1, 1, 1)[0]);
  const [active, read] = [command(0, 1, 1), command(1, 0, 1)];
  const write = (word) => command(1, 0, 0, { sdram_data_oe: 1, sdram_data_out: word });
  const mode = (value) => command(0, 0, 0, { sdram_address: value });
  const refresh = [...command(0, 0, 1), ...idle(6)];
  const closed = [...idle(100), ...command(0, 1, 0, { sdram_address: 0x400 }), ...idle(1)];
  const ready = (latency) => [...closed, ...refresh, ...refresh, ...mode(latency << 4), ...idle(1)];

  async function play(rows) {
    const model = new SdramModel({ clockHz: 100e6, chip: planFor({ refreshMs: 64 }).config.memory.sdram, words: 4 });
    const outputs = await runModule(
      model,
      rows.map((row) => ({ sdram_cke: 1, ...row })),
      [{ rst: 1 }],
    );
    const broken = model.rules.map(({ broken }) => broken.name).filter((name) => outputs.some((row) => row[name]));
    return { broken, words: outputs.map((row) => Number(row.sdram_data_in)) };
  }

  test.each([2, 3])("with a CAS latency of %i, a word is there on that clock alone", async (latency) => {
    const { broken, words } = await play([
      ...ready(latency),
      ...active,
      ...idle(1),
      ...write(0x1234),
      ...read,
      ...idle(4),
    ]);
    expect(broken).toEqual([]);
    expect(words.slice(-5).map((word) => word === 0x1234)).toEqual([0, 1, 2, 3, 4].map((clock) => clock === latency));
  });

  test.each([
    ["not_set_up", [...closed, ...refresh, ...mode(0x20), ...idle(1), ...active]],
    ["short_mode", [...ready(2).slice(0, -1), ...active]],
    ["other_mode", [...closed, ...mode(0x23)]],
    ["closed_bank", [...ready(2), ...write(1)]],
    ["undriven", [...ready(2), ...active, ...idle(1), ...command(1, 0, 0)]],
    ["long_ras", [...ready(2), ...active, ...idle(10_001)]],
  ])("the rule %s", async (rule, rows) => {
    expect((await play(rows)).broken).toEqual([rule]);
  });
});
