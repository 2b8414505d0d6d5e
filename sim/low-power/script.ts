/** What the modelled host does, and when. */
import { HOST_CONTROL, HOST_REGISTERS, lowPowerOf } from "../../plan/low-power.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";

/** What a row of the host's tape writes to. */
export const TARGETS = { nothing: 0, videoMemory: 1, register: 2 } as const;

type Write = readonly [target: number, address: number, data: number];

export interface Stage {
  readonly firstCycle: number;
  readonly cycles: number;
  /** What the glass must show by the stage's last cycle. */
  readonly levels: Uint8Array;
}

export type StageName = "fill" | "pageFlip" | "fullChange" | "oneLine" | "still" | "everyLine";

export interface HostTape {
  /** The cycles after which the glass shows the last picture. */
  readonly cycles: number;
  /** Rows of: the cycle to wait for, then a `Write`. */
  readonly tape: Uint32Array;
  /** Spreads a full change over a whole cycle, so that its marks race with the scan. */
  readonly writesPerCycle: number;
}

export interface Script extends HostTape {
  /** In order. */
  readonly stages: Readonly<Record<StageName, Stage>>;
  /** The row that the stage `oneLine` redraws. */
  readonly oddRow: number;
}

/** What the host sets the oscillator to. The modelled one keeps its frequency. */
export const SPEED = 6;

/** Beyond sending: a cycle to write in, one that a late write may slip into, and one to show the result. */
const SPARE_CYCLES = 3;
const SPARE_WRITES = 8;

function noise(length: number, seed: number, topLevel: number): Uint8Array {
  return new Uint8Array(length).map(
    (_, index) => ((Math.imul(Math.imul(index + seed, 0x9e3779b1) >>> 11, 0x85ebca6b) >>> 16) * (topLevel + 1)) >>> 16,
  );
}

function set(name: keyof typeof HOST_REGISTERS, value: number): Write {
  return [TARGETS.register, HOST_REGISTERS[name], value];
}

/** The writes that draw one row of `picture` on the page that starts at address `page`. */
function drawRow(plan: Plan, page: number, picture: Uint8Array, row: number): Write[] {
  const { columns } = plan.panel;
  const { busBits, columnBits, wordsPerLine } = lowPowerOf(plan);
  const columnsPerWord = busBits / columnBits;
  const line = picture.subarray(row * columns, (row + 1) * columns);
  return upTo(wordsPerLine).map((word) => {
    const levels = line.subarray(word * columnsPerWord, (word + 1) * columnsPerWord);
    const data = levels.reduce((bits, level, index) => bits + level * 2 ** (busBits - (index + 1) * columnBits), 0);
    return [TARGETS.videoMemory, page + row * wordsPerLine + word, data];
  });
}

function drawPage(plan: Plan, page: number, picture: Uint8Array): Write[] {
  return upTo(plan.panel.rows).flatMap((row) => drawRow(plan, page, picture, row));
}

function finishTape(plan: Plan, rows: readonly number[], cycles: number): HostTape {
  const writesPerCycle = plan.panel.rows * (lowPowerOf(plan).wordsPerLine + 1) + SPARE_WRITES;
  return { cycles, tape: Uint32Array.from([...rows, 0, TARGETS.nothing, 0, 0]), writesPerCycle };
}

/** The least that a host does: it draws a picture, gives its address, and turns the display on. */
export function writeFirstPicture(plan: Plan, levels: Uint8Array): HostTape {
  const writes = [...drawPage(plan, 0, levels), set("start", 0), set("control", HOST_CONTROL.displayOn)];
  return finishTape(
    plan,
    writes.flatMap((write) => [0, ...write]),
    lowPowerOf(plan).banks + SPARE_CYCLES,
  );
}

/** Fills the panel, flips to another page, redraws every line, redraws one, rests, and has every line sent regardless. */
export function writeScript(plan: Plan, levels: Uint8Array): Script {
  const { columns, rows } = plan.panel;
  const { wordsPerLine, banks, watchesBus } = lowPowerOf(plan);
  const { topLevel } = plan.gray;
  const [front, back] = [1, 1 + rows * wordsPerLine];
  const redraw = (picture: Uint8Array, row: number): Write[] => [
    ...drawRow(plan, front, picture, row),
    ...(watchesBus ? [] : [set("changed", row)]),
  ];

  const tape: number[] = [];
  let cycles = 0;
  const stage = (shown: Uint8Array, writes: readonly Write[], extraCycles: number = 0): Stage => {
    const firstCycle = cycles;
    for (const write of writes) tape.push(firstCycle, ...write);
    cycles += banks + SPARE_CYCLES + extraCycles;
    return { firstCycle, cycles: cycles - firstCycle, levels: shown };
  };
  const [first, second] = [noise(levels.length, 1, topLevel), noise(levels.length, levels.length + 2, topLevel)];
  const oddRow = rows >> 1;
  const nearly = levels.map((level, index) => (Math.floor(index / columns) === oddRow ? topLevel - level : level));
  const periodCycles = plan.sequence.slotsPerPeriod / plan.sequence.slotsPerCycle;
  const { displayOn, everyLine } = HOST_CONTROL;
  const stages = {
    // The display comes on a cycle after the RAM is full.
    fill: stage(
      first,
      [
        set("control", displayOn),
        set("speed", SPEED),
        ...drawPage(plan, back, first),
        set("start", back),
        ...drawPage(plan, front, second),
      ],
      1,
    ),
    pageFlip: stage(second, [set("start", front)]),
    // From the bottom up, so that the host meets the scan.
    fullChange: stage(
      nearly,
      upTo(rows).flatMap((above) => redraw(nearly, rows - 1 - above)),
    ),
    oneLine: stage(levels, redraw(levels, oddRow)),
    // Drawing on the hidden page must not count as a change. The stage lasts for a period at least.
    still: stage(levels, drawPage(plan, back, second), Math.max(0, periodCycles - banks - SPARE_CYCLES)),
    everyLine: stage(levels, [set("control", displayOn | everyLine)], -1),
  };
  return { ...finishTape(plan, tape, cycles), stages, oddRow };
}
