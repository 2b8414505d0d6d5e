/** The low-power module of US 2002/0011994: the frame is in the X drivers, and only changed lines are sent to them. */

import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { Datapath, Drive } from "./datapath.js";
import { drivesOnOff, type GrayNeeds, grayNeeds, methodsThat } from "./gray-methods.js";
import { hasPlainInput } from "./input/index.js";
import { planLayout } from "./layout.js";
import { planBram } from "./memory/bram.js";
import { divisors, showHz, showNumber, widthFor } from "./numbers.js";
import type { PanelPlan } from "./panel.js";
import type { PanelPin, PinRole } from "./pins.js";

/** A tick is one period of the line clock. */
export interface LowPowerPlan {
  readonly tickClocks: number;
  /** An X driver's RAM has a bank for each line that it reads in a tick. `ticksPerSlot` × `banks` is L. */
  readonly ticksPerSlot: number;
  /** One line is sent in a tick, so this is also the cycles that it takes to send them all. */
  readonly banks: number;
  readonly watchesBus: boolean;
  readonly scanStart: Section["scanStart"];
  readonly fastHz: number;
  readonly busBits: number;
  /** The bits that video memory gives to a column: 1, 2, 4 or 8. */
  readonly columnBits: number;
  /** Words of video memory. */
  readonly wordsPerLine: number;
  readonly addressBits: number;
}

export interface LowPowerDatapath extends Datapath {
  readonly lowPower: LowPowerPlan;
  readonly pins: readonly PanelPin[];
}

type Section = NonNullable<Config["lowPower"]>;

/** The host's registers, by address, and the bits of `control`. */
export const HOST_REGISTERS = { control: 0, start: 1, changed: 2, speed: 3 } as const;
export const HOST_CONTROL = { displayOn: 1, everyLine: 2 } as const;
export const SPEED_BITS = 3;

const DEFAULT_REFRESH_HZ = 60;
const LEAST_TICK_CLOCKS = 2;
const LEAST_ADDRESS_BITS = 16;
/** Beyond a line's words: the oscillator's start, the synchronizer, the first read, and the last falling edge. */
const TRANSFER_OVERHEAD_CLOCKS = 6;

export function lowPowerOf({ lowPower }: { readonly lowPower?: LowPowerPlan }): LowPowerPlan {
  if (!lowPower) throw new Error("The plan has no low-power section.");
  return lowPower;
}

/** Each cycle is an on/off picture at fixed voltages, which can be made as the lines are sent. */
function isOnOffByCycles(needs: GrayNeeds): boolean {
  return drivesOnOff(needs) && !needs.planeVoltages && !needs.framePerCycle;
}

/** Refuses what the module's architecture has no place for. */
export function checkLowPower({ lowPower, panel, drive, gray, input, memory, power }: Config): void {
  if (!lowPower) return;
  const needs = grayNeeds({ gray });
  const inOrder = "reads and writes whole groups of adjacent lines, in order";
  const rules: [breaks: boolean, reason: string, cure: string][] = [
    [panel.interface === "stn", "has drivers of its own", 'set panel.interface to "mls"'],
    [
      !isOnOffByCycles(needs),
      "holds one bit a pixel in its X drivers",
      `set gray.method to ${methodsThat(isOnOffByCycles)}`,
    ],
    [needs.levels && lowPower.read === "group", "must send a gray line in every cycle", 'set lowPower.read to "line"'],
    [panel.scan === "dual", "has one row of X drivers", 'set panel.scan to "single"'],
    [drive.rotateRows, "has drivers with a fixed code for each row", "remove drive.rotateRows"],
    [drive.groups !== "adjacent", inOrder, "remove drive.groups"],
    [drive.dummyRows !== 0, inOrder, "remove drive.dummyRows"],
    [drive.lastGroup !== "full", inOrder, "remove drive.lastGroup"],
    [drive.virtualRow, "has X drivers with L + 1 levels", "remove drive.virtualRow"],
    [drive.columnPath !== undefined, "counts mismatches in its X drivers", "remove drive.columnPath"],
    [!hasPlainInput({ input }), "reads the host's video memory", "remove every key of input but bits"],
    [
      memory.kind !== "bram" || Boolean(memory.pixelsPerWord || memory.buffers),
      "keeps the frame in its X drivers",
      "remove the memory section",
    ],
    [panel.rotate !== 0, "sends the host's lines as they are", "remove panel.rotate, and turn the picture in the host"],
    [power !== undefined, "leaves the supplies to the host", "remove the power section"],
    [panel.activeLow.length > 0, "drives only its own drivers", "remove panel.activeLow"],
    [Object.values(panel.timing).some(Boolean), "drives only its own drivers", "remove panel.timing"],
  ];
  const broken = rules.find(([breaks]) => breaks);
  if (broken) throw new InputError(`The low-power module ${broken[1]}: ${broken[2]}, or remove lowPower.`);
}

function roundUp(hz: number): number {
  const grain = 10 ** Math.max(0, Math.floor(Math.log10(hz)) - 1);
  return Math.ceil(hz / grain) * grain;
}

function planTransfer(
  config: Config,
  section: Section,
  panel: PanelPlan,
  { rows, gray, sequence }: Drive,
): LowPowerPlan {
  const { busBits } = section;
  const banks = section.read === "group" ? rows.lines : 1;
  const ticksPerSlot = rows.lines / banks;
  const columnBits = 2 ** widthFor(gray.bits - 1);
  if (busBits % (panel.lanes * columnBits) !== 0) {
    const lanes = divisors(busBits / columnBits).join(", ");
    throw new InputError(
      `The low-power module cuts each ${busBits}-bit word of video memory into equal parts, and panel.lanes is ${panel.lanes}, at ${columnBits} bit${columnBits > 1 ? "s" : ""} a column: use one of ${lanes}, or another lowPower.busBits.`,
    );
  }
  if (rows.stepsPerScan * ticksPerSlot < 2) {
    throw new InputError(
      "The low-power module writes a line while it reads the next, and this scan has only one read: set panel.blankLines to 1.",
    );
  }
  const tickHz = (config.drive.refreshHz ?? DEFAULT_REFRESH_HZ) * sequence.slotsPerCycle * ticksPerSlot;
  const tickClocks = Math.floor(config.clock.hz / tickHz + 1e-9);
  if (tickClocks < LEAST_TICK_CLOCKS) {
    throw new InputError(
      `The line clock runs at ${showHz(tickHz)}, and takes ${LEAST_TICK_CLOCKS} clocks or more: raise clock.hz to ${Math.ceil(LEAST_TICK_CLOCKS * tickHz)}, or lower drive.refreshHz.`,
    );
  }
  const transferClocks = panel.busWords + TRANSFER_OVERHEAD_CLOCKS;
  const leastFastHz = roundUp((transferClocks * config.clock.hz) / (tickClocks - 1));
  const { fastHz = leastFastHz } = section;
  if (fastHz * (tickClocks - 1) < transferClocks * config.clock.hz || fastHz > 1e9) {
    throw new InputError(
      `A line takes ${showNumber(transferClocks)} fast clocks, and must be sent while the line clock is low: raise lowPower.fastHz to ${leastFastHz} (1 GHz at most), raise panel.lanes, or lower drive.refreshHz.`,
    );
  }
  const wordsPerLine = Math.ceil((panel.columns * columnBits) / busBits);
  const addressBits = Math.max(LEAST_ADDRESS_BITS, widthFor(2 * wordsPerLine * panel.rows));
  const { watchBus: watchesBus, scanStart } = section;
  return {
    tickClocks,
    ticksPerSlot,
    banks,
    watchesBus,
    scanStart,
    fastHz,
    busBits,
    columnBits,
    wordsPerLine,
    addressBits,
  };
}

function modulePins({ lanes }: PanelPlan, { banks, scanStart }: LowPowerPlan): PanelPin[] {
  const table: [PinRole, string, number, string][] = [
    ["data", "col_data", lanes, `${lanes} pixels of a changed line, the leftmost in the top lane`],
    ["shift", "col_clk", 1, "X drivers take the data on its falling edge"],
    ["line", "line_clk", 1, "At its falling edge X drivers store a line, if one was sent, and read on"],
    ["frame", "frame", 1, "High at that edge: a cycle starts"],
    ["field", "field", Number(scanStart === "field"), "High at that edge: a scan starts"],
    ["pattern", "polarity", 1, "High at that edge: the slot's vector is inverted"],
    ["writeLine", "write_line", widthFor(banks - 1), "At that edge: which line of its group was sent"],
    ["displayOn", "disp_on", 1, "Low: the drivers must put no voltage on the glass"],
  ];
  return table
    .filter(([, , width]) => width > 0)
    .map(([role, name, width, description]) => ({ role, name, width, description, activeLow: false }));
}

/** In the datapath's terms: the X drivers together are the frame memory, and a word is one line. */
export function planLowPower(config: Config, section: Section, panel: PanelPlan, drive: Drive): LowPowerDatapath {
  const { rows, gray, sequence } = drive;
  const lowPower = planTransfer(config, section, panel, drive);
  const { tickClocks, ticksPerSlot, banks, fastHz, busBits, wordsPerLine } = lowPower;
  const slotClocks = tickClocks * ticksPerSlot;
  const refreshHz = config.clock.hz / (slotClocks * sequence.slotsPerCycle);
  const clocks = { fast_clk: fastHz, host_clk: section.hostHz };
  const input = { kind: config.input.kind, frameHz: refreshHz / banks, pixelHz: 0, clocks, readsMemory: false };
  const layout = planLayout(panel, { ...gray, storedBits: 1 }, panel.width, 1);
  const facts = [
    ["Frame", `in the X drivers, which read one ${section.read} at each line clock`],
    ["Line clock", showHz(config.clock.hz / tickClocks)],
    ["Fast clock", `${showHz(fastHz)}, only while a changed line is sent`],
    ["Video memory", `${showNumber(wordsPerLine)} words of ${busBits} bits a line`],
    ["Whole picture", `sent in ${banks} cycle${banks > 1 ? "s" : ""}`],
  ] as const;
  const shiftClocks = config.clock.hz / fastHz;
  return {
    lowPower,
    pins: modulePins(panel, lowPower),
    ...{ panel, input, layout, refreshHz },
    readBitsPerSecond: layout.totalBits * (sequence.slotsPerCycle / rows.stepsPerScan) * refreshHz,
    memory: { ...planBram({ config, panel, ...drive, input, layout, slotClocks }), facts },
    schedule: {
      slotClocks,
      neededClocks: LEAST_TICK_CLOCKS * ticksPerSlot,
      startClocks: 1,
      lineHighClocks: 1,
      shiftHighClocks: shiftClocks / 2,
      shiftClocks,
      blocksPerSlot: 1,
      stepsPerBlock: ticksPerSlot,
      columnsPerBeat: panel.lanes,
      beatClocks: shiftClocks,
      pipelineClocks: 0,
    },
  };
}
