/** Seeded configs from across the schema, and what every accepted one must pass. */
import fc from "fast-check";
import { expect } from "vitest";
import { architectureOf, withDrivers } from "../../api/architectures.js";
import { designWith } from "../../api/design.js";
import { InputError } from "../../config/errors.js";
import { inputSchema } from "../../config/schema/input.js";
import { memorySchema } from "../../config/schema/memory.js";
import { loadPlan } from "../../plan/load.js";
import { CHIPS } from "../../sim/chips/index.js";
import { planTimeline } from "../../sim/cosim/timeline.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { STIMULI } from "../../sim/stimulus/index.js";
import { noisePicture, tightPlan } from "../support/cosim.js";
import { expectLintClean } from "../support/lint.js";

/** Rising edges of all clocks: about a second of Icarus. */
const MOST_EDGES = 60_000;

const oneOf = fc.constantFrom;
const whole = (min, max) => fc.integer({ min, max });
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
/** Present one time in `odds`. */
const seldom = (arbitrary, odds = 3) => weighted([odds - 1, fc.constant(undefined)], [1, arbitrary]);
const mostlySmall = (min, usual, max) => weighted([4, whole(min, usual)], [1, whole(min, max)]);
/** The designs are given a picture of noise, which a memory that stores nothing cannot show. */
const storingKinds = (schema) => schema.shape.kind.unwrap().options.filter((kind) => kind !== "none");
const kindOf = (schema, usual) => weighted([1, fc.constant(usual)], [2, oneOf(...storingKinds(schema))]);

/** Some rows of a Hadamard matrix of order 4 or 12, each with a sign of its own. */
const matrix = oneOf(3, 11).chain((prime) => {
  const squares = new Set(Array.from({ length: prime }, (_, root) => (root * root) % prime));
  const rows = Array.from({ length: prime }, (_, row) => [
    -1,
    ...Array.from({ length: prime }, (_, column) => (squares.has((column + row) % prime) ? 1 : -1)),
  ]);
  return fc
    .tuple(fc.shuffledSubarray([...rows, rows[0].map(() => 1)], { minLength: 1 }), fc.nat())
    .map(([some, signs]) => some.map((row, index) => row.map((entry) => ((signs >> index) & 1 ? -entry : entry))));
});

const nanoseconds = seldom(mostlySmall(1, 20_000, 100_000));
const panel = {
  width: mostlySmall(1, 12, 70),
  height: mostlySmall(1, 12, 70),
  color: seldom(oneOf("rgb")),
  scan: seldom(oneOf("dual")),
  rotate: seldom(oneOf(180), 4),
  lanes: seldom(mostlySmall(1, 8, 96), 2),
  blankLines: seldom(whole(1, 3), 4),
  timing: seldom(
    fc.record({
      maxShiftHz: seldom(whole(10_000, 200_000)),
      ...Object.fromEntries(
        ["shiftPulseNs", "linePulseNs", "setupNs", "holdNs", "shiftToLineNs", "lineToShiftNs"].map((key) => [
          key,
          nanoseconds,
        ]),
      ),
    }),
  ),
};
const sequence = {
  voltageRatio: seldom(oneOf(0.7, 2, 14), 4),
  inversion: seldom(fc.oneof(oneOf("cycle", "gray-period", "none"), mostlySmall(1, 8, 40)), 2),
  vectorsPerVisit: seldom(oneOf(2, 3, 4, 5, "all", [1, 3], [2, 5, 1])),
  shiftEvery: seldom(whole(1, 4)),
  rotateRows: seldom(oneOf(true), 5),
  groups: seldom(oneOf("interleaved")),
  lastGroup: seldom(oneOf("parity")),
  columnPath: seldom(oneOf("counters", "transposer"), 2),
};
const oneLine = fc.record({
  voltageRatio: sequence.voltageRatio,
  inversion: sequence.inversion,
  groups: sequence.groups,
  rotateRows: sequence.rotateRows,
});
const manyLines = weighted(
  [5, fc.record({ ...sequence, lines: mostlySmall(1, 8, 32), dummyRows: seldom(mostlySmall(1, 2, 31), 5) })],
  [2, fc.record({ ...sequence, lines: whole(9, 32), code: seldom(oneOf("inversion"), 4) })],
  [
    4,
    fc.record({
      ...sequence,
      lines: whole(1, 5),
      code: oneOf("inversion", "binary", "gray", "random", "equalized"),
      seed: fc.nat(),
    }),
  ],
  [2, fc.record({ ...sequence, code: matrix })],
  [1, fc.record({ ...sequence, virtualRow: oneOf(true), dummyRows: seldom(whole(1, 2), 5) })],
);

const tone = { gamma: seldom(oneOf(0.45, 2.2, "srgb"), 4), dither: seldom(fc.boolean()) };
const pattern = seldom(oneOf("table-3"), 3);
const gray = (method, bits, others = {}) => fc.record({ method: oneOf(method), bits, ...tone, ...others });
const onOff = weighted(
  [2, gray("none", oneOf(1))],
  [2, gray("frc", mostlySmall(1, 3, 8), { pattern })],
  [1, fc.record({ method: oneOf("frc", "frc-before-memory"), levels: mostlySmall(3, 7, 40), ...tone })],
  [1, gray("frc-before-memory", mostlySmall(1, 3, 8), { pattern })],
);
const analog = fc.oneof(
  gray("amplitude", whole(1, 8), { correction: seldom(fc.boolean()), dacBits: seldom(whole(2, 20)) }),
  gray("bit-planes", mostlySmall(1, 3, 8), { scaling: oneOf("both", "rows", "columns"), bias: fc.boolean() }),
);
const overlap = gray("overlap", mostlySmall(1, 4, 8), { window: whole(2, 8), precompensate: fc.boolean() });

const family = (name, drive, gray) =>
  fc.record({ panel: fc.record({ ...panel, interface: oneOf(name) }), drive, gray });
const level = seldom(oneOf("low"));
const milliseconds = oneOf(0, 0.3, 1, 5);
const raster = {
  frameHz: oneOf(30, 97, 200, 200, 203, 450, 1900, 7000),
  x: seldom(whole(1, 5), 4),
  y: seldom(whole(1, 5), 4),
  format: seldom(oneOf("gray", "rgb", "rgb565", "rgb332")),
  sourceWidth: seldom(whole(10, 30), 6),
  sourceHeight: seldom(whole(10, 30), 6),
};
const INPUT_KEYS = {
  video: {
    ...raster,
    vsync: level,
    hsync: level,
    de: seldom(oneOf("low", "none"), 2),
    reduce: seldom(oneOf(2), 4),
    left: seldom(whole(0, 5), 5),
    top: seldom(whole(0, 5), 5),
  },
  "axi-stream": { ...raster, colorOrder: seldom(oneOf("rbg")) },
  spi: {
    spiHz: seldom(whole(20_000, 400_000)),
    madctl: seldom(whole(0, 255)),
    chip: seldom(oneOf("ili9341", "st7789"), 2),
    x: raster.x,
    y: raster.y,
    scroll: seldom(oneOf(false)),
    resetPin: seldom(oneOf(true)),
    miso: seldom(oneOf(true)),
  },
};
/** Long enough to last several clocks. */
const chipTimes = (...keys) => Object.fromEntries(keys.map((key) => [key, seldom(whole(100, 8000), 4)]));
const MEMORY_KEYS = {
  sdram: {
    lineBuffer: oneOf(undefined),
    sdram: fc.record({
      dataBits: oneOf(8, 16, 16, 32),
      bankBits: whole(1, 2),
      columnBits: whole(2, 6),
      casLatency: whole(2, 3),
      refreshCommands: whole(512, 2048),
      powerUpUs: oneOf(20, 200),
      rasNs: seldom(whole(100, 1000)),
      refreshCycleNs: seldom(whole(100, 1000)),
    }),
  },
  sram: {
    sram: fc.record({ dataBits: seldom(whole(1, 40), 2), ...chipTimes("accessNs", "writePulseNs", "releaseNs") }),
  },
  vram: {
    vram: fc.record({
      split: seldom(oneOf("color", "plane")),
      sharedHalves: seldom(oneOf(true)),
      dataBits: seldom(oneOf(4, 8, 32)),
      rowBits: whole(3, 6),
      columnBits: whole(3, 7),
      serialBits: seldom(whole(2, 6)),
      ...chipTimes("cycleNs", "rasNs", "prechargeNs", "rasToCasNs", "casNs", "setupNs", "holdNs", "serialNs"),
    }),
  },
};
const drivers = fc.record({ columnOutputs: seldom(whole(1, 24), 2), rowOutputs: seldom(whole(1, 24), 2) });

const withSurroundings = (core) =>
  fc.record({
    core,
    input: kindOf(inputSchema, "video").chain((kind) =>
      fc.record({ kind: oneOf(kind), bits: seldom(whole(1, 8)), ...INPUT_KEYS[kind] }),
    ),
    memory: kindOf(memorySchema, "bram").chain((kind) =>
      fc.record({
        kind: oneOf(kind),
        pixelsPerWord: seldom(mostlySmall(1, 8, 32), 2),
        buffers: seldom(whole(1, 3)),
        lineBuffer: seldom(oneOf(true), 3),
        ...MEMORY_KEYS[kind],
      }),
    ),
    power: seldom(
      fc.record({ logicMs: milliseconds, signalsMs: milliseconds, lcdMs: milliseconds, control: fc.boolean() }),
      4,
    ),
    drivers: seldom(drivers, 6),
    invertedPins: seldom(fc.nat(), 4),
  });

const lowPowerModule = fc.record({
  panel: fc.record({
    width: whole(1, 40),
    height: whole(1, 12),
    lanes: oneOf(1, 2, 4, 8),
    blankLines: panel.blankLines,
  }),
  drive: fc.record({
    lines: whole(1, 4),
    code: oneOf("hadamard", "inversion", "gray"),
    inversion: seldom(whole(1, 5)),
    vectorsPerVisit: sequence.vectorsPerVisit,
    shiftEvery: sequence.shiftEvery,
  }),
  gray: fc.oneof(gray("none", oneOf(1)), gray("frc", oneOf(2), { pattern })),
  drivers: seldom(drivers, 2),
  lowPower: fc.record({
    read: oneOf("line", "line", "group"),
    busBits: oneOf(8, 16, 32),
    watchBus: fc.boolean(),
    scanStart: seldom(oneOf("carry")),
  }),
});

/** One buffer behind frame rate control: the scan follows the video, and needs blank lines to stay clear of its writes. */
const inStep = withSurroundings(
  fc.record({
    panel: fc.record({ ...panel, height: whole(4, 20), blankLines: whole(1, 6), timing: oneOf(undefined) }),
    drive: fc.record({ lines: whole(1, 4), code: oneOf("hadamard", "inversion"), shiftEvery: sequence.shiftEvery }),
    gray: fc.record({ method: oneOf("frc-before-memory"), levels: whole(2, 5) }),
  }),
).map(({ memory, ...others }) => ({ ...others, input: { frameHz: 200 }, memory: { ...memory, buffers: 1 } }));

const choices = fc.tuple(
  weighted(
    [3, inStep],
    [12, withSurroundings(family("mls", manyLines, onOff))],
    [9, withSurroundings(family("mls", manyLines, analog))],
    [3, withSurroundings(family("mls", oneLine, overlap))],
    [5, withSurroundings(family("stn", oneLine, onOff))],
    [2, fc.record({ core: lowPowerModule })],
  ),
  // The clock, as a multiple of the slowest that the plan allows.
  oneOf(1, 1, 1, 1.03, 1.4, 3.1),
);

function planOf([{ core, invertedPins = 0, ...others }, slack]) {
  // Through JSON, to drop the keys that are undefined.
  const asked = JSON.parse(JSON.stringify({ ...core, ...others }));
  const tightest = tightPlan({ ...asked, input: { frameHz: undefined, ...asked.input } });
  const activeLow = tightest.pins.filter((_, index) => (invertedPins >> index) & 1).map(({ name }) => name);
  const { config } = tightest;
  return loadPlan({ ...config, panel: { ...config.panel, activeLow }, clock: { hz: config.clock.hz * slack } });
}

function edgesOf(plan) {
  const picture = noisePicture(plan.panel);
  const playback = STIMULI[plan.input.kind](plan).play([picture, picture], true);
  const { control, maxClocks } = planTimeline(plan, playback, {});
  return playback.runs.reduce((sum, { periodPs }) => sum + (maxClocks * control.periodPs) / periodPs, maxClocks);
}

/** The first `count` plans that are accepted and short enough. A refusal that is no `InputError` throws. */
export function randomPlans(count, seed) {
  const found = { plans: [], refused: 0, tooLong: 0 };
  for (const choice of fc.sample(choices, { numRuns: 20 * count, seed, unbiased: true })) {
    if (found.plans.length === count) break;
    try {
      const plan = planOf(choice);
      if (!plan.lowPower && edgesOf(plan) > MOST_EDGES) found.tooLong++;
      else found.plans.push(plan);
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`No InputError: ${JSON.stringify(choice)}`, { cause: error });
      found.refused++;
    }
  }
  expect(found.plans).toHaveLength(count);
  return found;
}

export function titleOf({ panel, rows, layout, gray, memory, input, lowPower, drivers }) {
  const extra = lowPower ? ", low power" : drivers ? ", drivers" : "";
  return `${panel.width}×${panel.height} ${panel.interface}, L = ${rows.lines}, K = ${layout.pixelsPerWord}, ${gray.method}, ${memory.kind}, ${input.kind}${extra}`;
}

/** Lint-clean, equal to the golden model, within its timing, and with exact gray and no DC on the glass. */
export async function expectSound(plan) {
  try {
    const pictures = [noisePicture(plan.input.video?.picture ?? plan.panel)];
    const design = withDrivers(plan, designWith(plan, pictures[0]));
    const simulator = await chooseSimulator("icarus");
    const { faults } = await architectureOf(plan).cosimulate(plan, design, { simulator, pictures });
    expect(faults).toEqual([]);
    await expectLintClean({ ...design.files, ...CHIPS[plan.memory.kind].primitives?.(plan) }, design.top);
  } catch (error) {
    error.message += `\nThe config: ${JSON.stringify(plan.config)}`;
    throw error;
  }
}
