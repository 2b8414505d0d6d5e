/** A self-checking testbench that needs only a Verilog simulator: the harness, its tapes, and the golden model's slots. */
import type { Design } from "../hdl/index.js";
import { goldenRowPins, goldenTrace } from "../model/golden.js";
import { grayLevels } from "../model/levels.js";
import type { Picture } from "../model/picture.js";
import { total, upTo } from "../plan/numbers.js";
import { type PinRole, ROW_PINS } from "../plan/pins.js";
import type { Plan } from "../plan/plan.js";
import { renderTemplate } from "../toolchain/templates.js";
import { buildRig } from "./cosim/harness.js";
import { planTimeline } from "./cosim/timeline.js";
import type { ClockRun, SimClock } from "./simulator.js";
import { STIMULI } from "./stimulus/index.js";
import { RESET_CLOCKS } from "./stimulus/stimulus.js";

const MOST_CODES = 100_000;
/** A slot's line of expected_rows.hex, in 32-bit words from the low end. */
const ROW_FIELDS = ["cycle", "step", ...ROW_PINS] as const;
const DIGITS = Buffer.from("0123456789abcdef");

/** For `$readmemh`: rows of `stride` words, the first of each in the low bits. */
function hexRows(words: Uint32Array, stride: number, digitsPerWord: number): Uint8Array {
  const rowLength = stride * digitsPerWord + 1;
  const text = new Uint8Array((words.length / stride) * rowLength).fill("\n".charCodeAt(0));
  for (let first = 0, at = 0; first < words.length; first += stride, at++) {
    for (let index = first + stride - 1; index >= first; index--) {
      const word = words[index];
      for (let shift = 4 * digitsPerWord - 4; shift >= 0; shift -= 4) text[at++] = DIGITS[(word >>> shift) & 15];
    }
  }
  return text;
}

function tapeOf(clock: SimClock, run: ClockRun, harness: Design): { view: object; file: string; text: Uint8Array } {
  const stride = total(clock.drives.map(({ width }) => Math.ceil(width / 32)));
  const digits = stride === 1 ? Math.ceil(clock.drives[0].width / 4) : 8;
  const rows = stride > 0 ? run.tape.length / stride : 0;
  let low = 0;
  const drives = clock.drives.map(({ name, width }) => {
    const place = { name, low, high: low + width - 1 };
    low += 32 * Math.ceil(width / 32);
    return place;
  });
  const view = {
    name: clock.name,
    isPort: harness.ports.some((port) => port.name === clock.name),
    lowPs: Math.floor(run.periodPs / 2),
    highPs: Math.ceil(run.periodPs / 2),
    hasTape: rows > 0,
    topBit: stride * digits * 4 - 1,
    lastRow: rows - 1,
    afterLast: run.loopFrom ?? rows - 1,
    stopAfter: run.stopAfter?.toString() ?? "",
    advance: clock.advanceWhen ?? "1'b1",
    drives,
  };
  return { view, file: `${clock.name}.hex`, text: hexRows(run.tape, Math.max(1, stride), digits) };
}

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
  const slots = Math.min(
    sequence.slotsPerPeriod,
    Math.max(sequence.slotsPerScan + 1, Math.floor(MOST_CODES / panel.columns / panel.halves)),
  );
  const levels = grayLevels(plan, playback.frames[playback.frames.length - 1]);
  const { codes } = goldenTrace(plan, levels, { firstSlot, slots });
  const rows = upTo(slots)
    .map((slot) => goldenRowPins(plan, firstSlot + slot))
    .flatMap((pins) => ROW_FIELDS.map((field) => pins[field]));

  const tapes = [control, ...playback.runs].map((run, index) => tapeOf(bench.clocks[index], run, harness));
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
    top: design.top,
    harness: harness.top,
    ports: harness.ports.map(({ name, width, direction }) => ({
      name,
      topBit: width - 1,
      isInput: direction === "input",
    })),
    clocks: tapes.map(({ view }) => view),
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
    lastClock: settledClock + (firstSlot + slots + 2) * schedule.slotClocks,
  });
  return {
    ...bench.sources,
    [`${design.top}_tb.v`]: testbench,
    ...Object.fromEntries(tapes.filter(({ text }) => text.length > 0).map(({ file, text }) => [file, text])),
    "expected_codes.hex": hexRows(Uint32Array.from(codes), 1, codeDigits),
    "expected_rows.hex": hexRows(Uint32Array.from(rows), ROW_FIELDS.length, 8),
  };
}
