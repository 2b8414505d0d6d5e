import { grayLevels, inputValues, turned } from "../../model/levels.js";
import { editClocks, fillClocks, freeShare, longestWaitClocks } from "../../plan/input/drawing.js";
import { addressMap, CONTROL_BITS, REGISTERS, WORD_BYTES } from "../../plan/input/wishbone.js";
import type { Plan } from "../../plan/plan.js";
import { roughTransfers, type Transfer } from "./rough-wishbone.js";
import { clockPeriodPs, type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

export type { Transfer };

/** A row of the tape is two words: these bits, the byte selects and the address; and the data. */
const BUS_BITS = { asks: 1, writes: 2, waits: 4 } as const;
const [SELECT_SHIFT, ADDRESS_SHIFT] = [3, 7];
/** What the port and the placer add to each pixel, at most. */
const PIXEL_CLOCKS = 10;
const READ_BACK_WORDS = 256;
const BLANK_READS = 16;

/** The words of a frame buffer that holds these samples. */
function frameTransfers({ panel }: Plan, samples: Uint8Array): Transfer[] {
  const { pixelBytes, rowBytes } = addressMap(panel);
  const transfers: Transfer[] = [];
  for (let y = 0; y < panel.height; y++) {
    const row = Buffer.alloc(WORD_BYTES * Math.ceil((panel.width * pixelBytes) / WORD_BYTES));
    for (let column = 0; column < panel.columns; column++) {
      const at = panel.channels === 1 ? column : WORD_BYTES * Math.floor(column / 3) + 2 - (column % 3);
      row[at] = samples[y * panel.columns + column];
    }
    for (let at = 0; at < row.length; at += WORD_BYTES) {
      transfers.push({ offset: y * rowBytes + at, word: row.readUInt32LE(at) });
    }
  }
  return transfers;
}

function rowsOf({ offset, word, reads, selects = 0b1111, patience }: Transfer): number[] {
  const request = (reads ? 0 : BUS_BITS.writes) | (selects << SELECT_SHIFT) | ((offset / WORD_BYTES) << ADDRESS_SHIFT);
  const data = reads ? ~word : word;
  if (patience === undefined) return [request | BUS_BITS.asks | BUS_BITS.waits, data];
  return [
    ...Array<number[]>(patience)
      .fill([request | BUS_BITS.asks, data])
      .flat(),
    request,
    data,
  ];
}

/** Turns the display on, and then makes the transfers with no idle clock between them. */
export function playWishbone(plan: Plan, drawing: readonly Transfer[], frames: Uint8Array[]): Playback {
  const { pixelBytes, registersAt } = addressMap(plan.panel);
  const word = (1 << CONTROL_BITS.power) | (1 << CONTROL_BITS.displayOn);
  const transfers: Transfer[] = [{ offset: registersAt + WORD_BYTES * REGISTERS.control, word }, ...drawing];
  const idle = Array<number>(2 * RESET_CLOCKS).fill(0);
  const tape = Uint32Array.from(idle.concat(transfers.flatMap(rowsOf), idle));
  const busy = (transfers.length * (WORD_BYTES / pixelBytes) * (editClocks(plan) + PIXEL_CLOCKS)) / freeShare(plan);
  const answered = transfers.filter(({ patience }) => patience === undefined);
  return {
    runs: [{ periodPs: clockPeriodPs(plan), tape }],
    frames,
    firstShownClock: RESET_CLOCKS + PIXEL_CLOCKS / 2,
    lastSentClock: tape.length / 2 + fillClocks(plan) + busy + longestWaitClocks(plan),
    check([answers]: readonly Uint32Array[]): string[] {
      if (answers.length !== answered.length)
        return [`Wishbone answered ${answers.length} of ${answered.length} transfers.`];
      const wrong = answered.findIndex(
        ({ reads, word, ignored = 0 }, index) => reads && ((answers[index] ^ word) & ~ignored) !== 0,
      );
      if (wrong < 0) return [];
      const [offset, actual, expected] = [answered[wrong].offset, answers[wrong], answered[wrong].word].map(
        (number) => `0x${number.toString(16)}`,
      );
      return [`A Wishbone read at ${offset} gave ${actual}, not ${expected}.`];
    },
  };
}

/** Writes each picture, and reads some of the last one back with no byte selected, as PicoRV32 does. */
export function wishboneStimulus(plan: Plan): Stimulus {
  const width = ADDRESS_SHIFT + addressMap(plan.panel).addressBits;
  const drives = [
    { name: "bus", width },
    { name: "wb_dat_i", width: 32 },
  ];
  const samples = [{ name: "wb_dat_o", width: 32 }];
  return {
    clocks: [{ name: "bus_pace", drives, samples, sampleWhen: "bus_answers", advanceWhen: "bus_moves" }],
    place(harness, ports): void {
      const bus = harness.input("bus", width);
      const [asks, writes, waits] = Object.values(BUS_BITS).map((bit) => bus.bit(Math.log2(bit)));
      const [sel, adr] = [bus.slice(ADDRESS_SHIFT - 1, SELECT_SHIFT), bus.shr(ADDRESS_SHIFT)];
      for (const [name, value] of Object.entries({ cyc: asks, stb: asks, we: writes, sel, adr })) {
        ports.take(`wb_${name}_i`).set(value);
      }
      const answers = harness.output("bus_answers", ports.take("wb_ack_o"));
      harness.output("bus_moves", answers.or(waits.not()));
    },
    play(pictures, rough = false): Playback {
      const frames = pictures.map((picture) => inputValues(plan, picture));
      const stored = frameTransfers(plan, turned(plan, grayLevels(plan, frames[frames.length - 1])));
      const every = Math.ceil(stored.length / READ_BACK_WORDS);
      const reads = stored
        .filter((_, index) => index % every === 0)
        .map((transfer) => ({ ...transfer, reads: true, selects: 0 }));
      const writes = frames.map((values) => frameTransfers(plan, values));
      const odd = rough ? roughTransfers(plan.panel, plan.gray.inputBits, writes[writes.length - 1]) : [];
      // The first of these waits for the memory to be cleared, and the last word is the last to be.
      const blank = rough
        ? reads
            .slice(-BLANK_READS)
            .reverse()
            .map((read) => ({ ...read, word: 0 }))
        : [];
      return playWishbone(plan, [...blank, ...writes.flat(), ...odd, ...reads], frames);
    },
  };
}
