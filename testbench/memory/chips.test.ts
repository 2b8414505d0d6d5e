import { describe, expect, test } from "vitest";
import { elaborateController } from "../../generators/design.js";
import { loadPlan } from "../../plan/load.js";
import { SramModel } from "../../sim/chips/sram.js";
import { VramModel } from "../../sim/chips/vram.js";
import { runDesign } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { runModule, runTraffic, withFetch } from "./traffic.js";

/** Clocks of 5 ns, so that each default time is a whole number of them. */
function planFor(kind, settings = []) {
  const config = {
    panel: { width: 8, height: 2 },
    drive: { lines: 2, refreshHz: 1e5 },
    gray: { method: "none" },
    input: { frameHz: 1e5 },
    memory: { kind, vram: { rowBits: 2, columnBits: 2, refreshMs: 0.004 } },
    clock: { hz: 200e6 },
  };
  return loadPlan(
    config,
    settings.map((setting) => `memory.${kind}.${setting}`),
  );
}

/** Chips that are a little slower in one respect, and what each must say. */
const SLOWER = {
  sram: {
    "accessNs=31": ["an SRAM read was too short", "an SRAM write was too short"],
    "writePulseNs=21": ["WE was low too briefly"],
    "releaseNs=11": ["driven from both ends"],
  },
  vram: {
    "cycleNs=151": ["cycle was too short"],
    "rasNs=81": ["RAS was low too briefly"],
    "prechargeNs=71": ["RAS was high too briefly"],
    "rasToCasNs=26": ["CAS fell too soon after RAS"],
    "casNs=56": ["CAS was low too briefly"],
    "setupNs=11": ["too little setup time"],
    "holdNs=16": ["too little hold time"],
    "serialNs=31": ["SC was too fast"],
    "serialNs=70": ["SC was too fast", "SC rose too close to a transfer"],
    "refreshMs=0.0036": ["missed its refresh"],
  },
};

describe.skipIf(!hasTool("iverilog"))("a chip's model", () => {
  test.each(Object.keys(SLOWER))("%s: each time that is cut short breaks its own rule, and no other", async (kind) => {
    const plan = withFetch(planFor(kind));
    const slower = Object.keys(SLOWER[kind]).map((setting) => withFetch(planFor(kind, [setting])));
    const { broken } = await runTraffic(plan, { slots: 3, chipPlans: [plan, ...slower], writeShare: 0.5 });
    const expected = Object.values(SLOWER[kind]).map((faults) => faults.map((fault) => expect.stringContaining(fault)));
    expect(broken).toEqual([[], ...expected]);
  });

  test.each([
    ["sram", "accessNs=40", "an SRAM read was too short (memory.sram.accessNs is 40)"],
    ["vram", "serialNs=40", "the VRAM's SC was too fast (memory.vram.serialNs is 40)"],
  ])("%s: Verilog for a fast chip fails on a slow one, and reads the wrong words", async (kind, setting, fault) => {
    const { faults } = await runDesign(planFor(kind, [setting]), { rtl: elaborateController(planFor(kind)).files });
    expect(faults).toContainEqual(expect.stringContaining(fault));
    expect(faults[0]).toMatch(/^Mismatch/);
  });

  /** Plays steps of 100 ns into the pins. Gives the rules that the last step broke, and the outputs at its end. */
  async function play(model, idle, steps) {
    const rows = steps.flatMap((step) => Array(20).fill({ ...idle, ...step }));
    const outputs = await runModule(model, rows.slice(-20), [{ ...idle, rst: 1 }, ...rows.slice(0, -20)]);
    const broken = model.rules.map(({ broken }) => broken.name).filter((name) => outputs.some((row) => row[name]));
    return { broken, last: outputs.at(-1) };
  }

  test("an SRAM's address must stay while WE is low", async () => {
    const steps = [{}, { sram_address: 1 }, {}];
    const idle = { sram_oe_n: 1, sram_data_oe: 1 };
    const model = new SramModel({ clockHz: 200e6, chip: planFor("sram").config.memory.sram, addressBits: 2, words: 4 });
    expect((await play(model, idle, [{ sram_we_n: 1, sram_oe_n: 0, sram_data_oe: 0 }, ...steps])).broken).toEqual([
      "moved",
    ]);
  });

  test("an SRAM's OE must not fall on the edge that lets go of the data pins", async () => {
    const idle = { sram_oe_n: 1, sram_we_n: 1 };
    const model = () =>
      new SramModel({ clockHz: 200e6, chip: planFor("sram").config.memory.sram, addressBits: 2, words: 4 });
    expect(
      (await play(model(), idle, [{ sram_data_oe: 1, sram_we_n: 0 }, { sram_data_oe: 1 }, { sram_oe_n: 0 }])).broken,
    ).toEqual(["no_turnaround"]);
    expect(
      (await play(model(), idle, [{ sram_data_oe: 1, sram_we_n: 0 }, { sram_data_oe: 1 }, {}, { sram_oe_n: 0 }]))
        .broken,
    ).toEqual([]);
  });

  const idle = { ras_n: 1, cas_n: 1, we_n: 1, dt_n: 1, driven: 1 };
  const wake = Array(8)
    .fill([{ cas_n: 0 }, { cas_n: 0, ras_n: 0 }, {}])
    .flat();
  const access = (pins) => [{ ras_n: 0 }, { ras_n: 0, ...pins }, { ras_n: 0, cas_n: 0, ...pins }];
  const write = (address, written) => [...access({ we_n: 0, address, written }), {}];
  const transfer = [{ dt_n: 0 }, { dt_n: 0, ras_n: 0 }, { dt_n: 0, ras_n: 0, cas_n: 0 }, {}];
  const chip = () => planFor("vram", ["refreshMs=8"]).config.memory.vram;
  const vram = () => new VramModel({ clockHz: 200e6, chip: chip(), wordBits: 4, words: 4, serialBits: 2 });
  const filled = [...wake, ...write(0, 5), ...write(1, 6), ...transfer, { sc: 1 }, {}];

  test.each([
    ["masked", [{ we_n: 0 }, { we_n: 0, ras_n: 0 }]],
    ["contention", access({ dt_n: 0 })],
    ["asleep", [{ rst: 1 }, ...wake.slice(3), ...access({ we_n: 0 })]],
  ])("a VRAM's rule %s", async (rule, steps) => {
    expect((await play(vram(), idle, [...filled, ...steps])).broken).toEqual([rule]);
  });

  test("a VRAM's serial register keeps the row as it was at the transfer", async () => {
    const overwritten = [...filled, ...write(1, 9), ...write(1, 10)];
    expect((await play(vram(), idle, [...overwritten, { sc: 1 }])).last.serial).toBe(6n);
    expect((await play(vram(), idle, [...overwritten, ...transfer, { sc: 1 }, {}, { sc: 1 }])).last.serial).toBe(10n);
  });
});
