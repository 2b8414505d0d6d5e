/** A self-checking testbench that needs only a Verilog simulator: the harness, its tapes, and the golden model's slots. */

import type { Design } from "../hdl/index.js";
import { goldenRowPins, goldenTrace } from "../model/golden.js";
import { grayLevels } from "../model/levels.js";
import type { Picture } from "../model/picture.js";
import { upTo } from "../plan/numbers.js";
import { type PinRole, ROW_PINS } from "../plan/pins.js";
import type { Plan } from "../plan/plan.js";
import { renderTemplate } from "../toolchain/templates.js";
import { buildRig } from "./cosim/harness.js";
import { planTimeline } from "./cosim/timeline.js";
import { clocksOfSlots } from "./cosim/waits.js";
import { hexRows, slotsToCompare, standalonePlayer } from "./standalone-player.js";
import { STIMULI } from "./stimulus/index.js";
import { RESET_CLOCKS } from "./stimulus/stimulus.js";

/** A slot's line of expected_rows.hex, in 32-bit words from the low end. */
const ROW_FIELDS = ["cycle", "step", ...ROW_PINS] as const;

/** The files of the `testbench` folder, for one picture. */
export function standaloneTestbench(plan: Plan, design: Design, picture: Picture): Record<string, string | Uint8Array> {
  const { panel, gray, sequence, schedule } = plan;
  const stimulus = STIMULI[plan.input.kind](plan);
  const { harness, bench, rules, layout } = buildRig(plan, design, stimulus);
  // Ahead of the memory the FRC phase depends on timing, and only black and white do not depend on the phase.
  const phaseFree = gray.needs.framePerCycle;
  const playback = stimulus.play([
    phaseFree ? { ...picture, samples: picture.samples.map((sample) => (sample < 128 ? 0 : 255)) } : picture,
  ]);
  const { control, settledClock } = planTimeline(plan, playback, {});
  const firstSlot =
    Math.ceil((settledClock / schedule.slotClocks + 1) / sequence.slotsPerCycle) * sequence.slotsPerCycle;
  const slots = slotsToCompare(sequence, panel.columns * panel.halves);
  const levels = grayLevels(plan, playback.frames[playback.frames.length - 1]);
  const { codes } = goldenTrace(plan, levels, { firstSlot, slots });
  const rows = upTo(slots)
    .map((slot) => goldenRowPins(plan, firstSlot + slot))
    .flatMap((pins) => ROW_FIELDS.map((field) => pins[field]));

  const player = standalonePlayer(design.top, harness, bench.clocks, [control, ...playback.runs]);
  const level = (role: PinRole): string | undefined => {
    const pin = plan.pins.find((candidate) => candidate.role === role);
    return pin && `${pin.activeLow ? "~" : ""}${pin.name}`;
  };
  const rowPins = ROW_PINS.flatMap((role) => {
    const low = 32 * ROW_FIELDS.indexOf(role);
    const pin = plan.pins.find((candidate) => candidate.role === role);
    return pin ? [{ name: pin.name, level: level(role), low, high: low + pin.width - 1 }] : [];
  });
  const codeDigits = Math.ceil(gray.codeBits / 4);
  const testbench = renderTemplate("testbench/testbench.v", {
    ...player.text,
    buses: (["data", "lowerData"] as const).slice(0, panel.halves).map((role, half) => ({ level: level(role), half })),
    rules: rules.map((message, index) => ({
      message: JSON.stringify(message),
      bit: (layout.broken?.low ?? 0) + index,
    })),
    ...{
      ...panel,
      rowPins,
      firstSlot,
      slots,
      codeBits: gray.codeBits,
      codeTopBit: codeDigits * 4 - 1,
      rowTopBit: 32 * ROW_FIELDS.length - 1,
    },
    ...{ shift: level("shift"), line: level("line"), displayOn: level("displayOn") },
    resetClocks: RESET_CLOCKS,
    lastClock: settledClock + clocksOfSlots(plan, firstSlot + slots + 2),
  });
  return {
    ...bench.sources,
    [`${design.top}_tb.v`]: testbench,
    ...player.tapeFiles,
    "expected_codes.hex": hexRows(Uint32Array.from(codes), 1, codeDigits),
    "expected_rows.hex": hexRows(Uint32Array.from(rows), ROW_FIELDS.length, 8),
  };
}
