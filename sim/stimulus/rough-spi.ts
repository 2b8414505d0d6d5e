/**
 * An SPI host that, once it has drawn its pictures plainly, spoils small patches of the last one and mends each in
 * another way. The picture comes out the same only if every one of those ways works.
 */
import { panelValues } from "../../model/colors.js";
import { inputValues } from "../../model/levels.js";
import { DCS, type DcsCommand, DISCTRL, MADCTL, RAMCTRL } from "../../plan/input/dcs.js";
import type { SpiPlan } from "../../plan/input/spi-plan.js";
import { upTo } from "../../plan/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { bytesOfWords, dcsCommand, SPI_BITS, spiRows, spiStimulus, toRgb565 } from "./spi.js";
import { clockPeriodPs, type Playback, RESET_CLOCKS, type Stimulus } from "./stimulus.js";

type Point = readonly [number, number];
/** The first and last corner. */
type Box = readonly [Point, Point];

/** How a host draws. Each flip is a set of MADCTL's bits, relative to upright. */
interface Manner {
  readonly flip: number;
  /** Flips made with IFCTL and with DISCTRL in place of MADCTL. */
  readonly interfaceFlip?: number;
  readonly scanFlip?: number;
  readonly threeBytes?: boolean;
  readonly lowByteFirst?: boolean;
}

const [MY, MX, MV, ML, BGR] = [MADCTL.mirrorY, MADCTL.mirrorX, MADCTL.exchange, MADCTL.linesUpward, MADCTL.bgr].map(
  (place) => 1 << place,
);
const UPRIGHT: Manner = { flip: 0 };
const PIXEL_FORMATS = { twoBytes: 0x55, threeBytes: 0x66 } as const;
/** A gamma table, which libraries send and the controller skips. */
const IGNORED = dcsCommand(0xe0, [DCS.RAMWR.code, 0xff, DCS.DISPOFF.code]);
/** Every scroll costs the run the time of a whole picture, so only small panels are scrolled. */
const MOST_SCROLLED_PIXELS = 4096;
/** Those that may be under way or waiting when the last byte has gone. */
const LATE_SCROLLS = 3;

function command(name: DcsCommand, data: readonly number[]): number[] {
  return dcsCommand(DCS[name].code, data);
}

function mannersOf({ chip }: SpiPlan): Manner[] {
  const swap = chip.learnsColorOrder ? 0 : BGR;
  return [
    ...[MX, MY | swap, MV, MV | MX | MY].map((flip) => ({ flip })),
    { flip: MV | MX | swap, threeBytes: true },
    { flip: MX | MY, threeBytes: true },
    { flip: MV | MY, lowByteFirst: chip.hasByteOrder },
    ...(chip.hasScanControl
      ? [
          { flip: MY, interfaceFlip: MX | MY | MV | BGR },
          { flip: MV, scanFlip: MX | MY },
        ]
      : []),
  ];
}

class PatchingHost {
  private readonly spi: SpiPlan;
  /** The panel's corners, as the host counts while upright. */
  private readonly panel: Box;

  /** `pixels` are the last picture's, in RGB565. */
  constructor(
    private readonly plan: Plan,
    private readonly pixels: readonly number[],
  ) {
    this.spi = plan.input.spi as SpiPlan;
    const { x, y } = plan.config.input;
    this.panel = [
      [x, y],
      [x + plan.panel.width - 1, y + plan.panel.height - 1],
    ];
  }

  /** Patches along the diagonal. The first and the last hang over the panel's edges. */
  patches(): number[] {
    const manners = mannersOf(this.spi);
    const [first, last] = this.panel;
    return manners.flatMap((manner, index) => {
      const [x, y] = [0, 1].map(
        (axis) => first[axis] + Math.round(((last[axis] - first[axis]) * index) / (manners.length - 1)),
      );
      const box: Box = [
        [x - 1, y - 1],
        [x + 1, y + 1],
      ];
      const spoiled = this.draw(UPRIGHT, box, (at) => this.pixelAt(at) ^ 0xffff);
      return [...spoiled, ...this.draw(manner, box, (at) => this.pixelAt(at))];
    });
  }

  /** Leaves the lines between two margins scrolled, and redraws them, while they move, so that they show as before. */
  scroll(): number[] {
    const { upright } = this.spi;
    const [[left, top], [right, bottom]] = this.convertBox(this.panel, upright, 0);
    const [firstLine, lines] = bottom - top > 4 ? [top + 1, bottom - top - 2] : [top, bottom - top + 1];
    const shift = Math.ceil(lines / 3);
    const shownAt = (stored: Point): Point => {
      const [across, line] = this.convert(stored, upright, 0);
      return this.convert([across, firstLine + ((line - firstLine + lines - shift) % lines)], 0, upright);
    };
    const area: Box = [
      [left, firstLine],
      [right, firstLine + lines - 1],
    ];
    const manner = { flip: upright & ML };
    const margins = [firstLine, lines, this.chipSize()[1] - firstLine - lines];
    // One half is drawn before any scroll, and so it has to be moved. The other is drawn as it moves.
    const middle = (left + right) >> 1;
    const part = (from: number, to: number): number[] =>
      this.draw(
        manner,
        this.convertBox(
          [
            [from, area[0][1]],
            [to, area[1][1]],
          ],
          0,
          upright,
        ),
        (at) => this.pixelAt(shownAt(at)),
      );
    const scrollTo = (line: number): Uint32Array =>
      spiRows([...command("VSCRDEF", bytesOfWords(margins)), ...command("VSCRSADD", bytesOfWords([firstLine + line]))]);
    return [
      ...part(left, middle),
      ...scrollTo(lines - 1),
      ...part(Math.min(middle + 1, right), right),
      ...scrollTo(shift % lines),
    ];
  }

  /** Off the panel it is junk, which must not show. */
  private pixelAt([x, y]: Point): number {
    const [[left, top], [right, bottom]] = this.panel;
    const isOnPanel = x >= left && x <= right && y >= top && y <= bottom;
    return isOnPanel ? this.pixels[(y - top) * this.plan.panel.width + x - left] : 0xa5a5;
  }

  /** Fills the window with junk, and then wraps round to fill it rightly. Both are in the host's upright places. */
  private draw(manner: Manner, box: Box, colorAt: (place: Point) => number): number[] {
    const { upright } = this.spi;
    const madctl = upright ^ manner.flip ^ (manner.interfaceFlip ?? 0) ^ (manner.scanFlip ?? 0);
    const [[left, top], [right, bottom]] = this.convertBox(box, upright, madctl);
    const colors = upTo(bottom - top + 1).flatMap((page) =>
      upTo(right - left + 1).map((column) => colorAt(this.convert([left + column, top + page], madctl, upright))),
    );
    const threeBytes = (manner.threeBytes ?? false) && colors.every((color) => this.survivesWidening(color));
    const swapped = ((madctl ^ upright) & BGR) !== 0;
    const encode = (part: readonly number[]): number[] =>
      part.flatMap((color) => pixelBytes(color, swapped, { ...manner, threeBytes }));
    const half = colors.length >> 1;
    const begun = spiRows([
      ...this.settings({ ...manner, threeBytes }),
      ...command("CASET", bytesOfWords([left, right])),
      ...command("PASET", bytesOfWords([top, bottom])),
      ...command("RAMWR", encode([...colors.map(() => 0x5a5a), ...colors.slice(0, half)])),
    ]);
    // A byte is cut off by chip select, and another device gets a command.
    const cutOff = spiRows([DCS.DISPOFF.code]).subarray(0, 6);
    const elsewhere = spiRows([DCS.DISPOFF.code]).map((row) => row | SPI_BITS.cs_n);
    const ended = spiRows([...IGNORED, ...command("RAMWRC", encode(colors.slice(half)))]);
    return [...begun, ...cutOff, ...elsewhere, SPI_BITS.cs_n, ...ended];
  }

  settings({ flip, interfaceFlip = 0, scanFlip = 0, threeBytes, lowByteFirst }: Manner): number[] {
    const { upright, chip } = this.spi;
    const directions =
      (scanFlip & MY ? 1 << DISCTRL.gatesReversed : 0) | (scanFlip & MX ? 1 << DISCTRL.sourcesReversed : 0);
    return [
      ...command("MADCTL", [upright ^ flip]),
      ...command("COLMOD", [PIXEL_FORMATS[threeBytes ? "threeBytes" : "twoBytes"]]),
      // The other bits are as after the chips' reset.
      ...(chip.hasScanControl ? command("IFCTL", [0x01 | interfaceFlip, 0, 0]) : []),
      ...(chip.hasScanControl ? command("DISCTRL", [0x0a, 0x82 | directions, 0x27]) : []),
      ...(chip.hasByteOrder ? command("RAMCTRL", [0, 0xf0 | (lowByteFirst ? 1 << RAMCTRL.littleEndian : 0)]) : []),
    ];
  }

  /** Whether the panel makes the same of a color in 18 bits as in 16. With many `input.bits` it may not. */
  private survivesWidening(color: number): boolean {
    const { panel, gray } = this.plan;
    const narrow = panelValues(split565(color), [5, 6, 5], panel.channels, gray.inputBits);
    return String(narrow) === String(panelValues(widened(split565(color)), [6, 6, 6], panel.channels, gray.inputBits));
  }

  /** The chip is portrait: its columns and its lines. */
  private chipSize(): Point {
    const { x, y, upright } = this.spi;
    return upright & MV ? [y.chipSize, x.chipSize] : [x.chipSize, y.chipSize];
  }

  /** A column and page under one MADCTL value, as they are under another. Under 0 they are the chip's own. */
  private convert([column, page]: Point, from: number, to: number): Point {
    const [width, height] = this.chipSize();
    const [x, y] = from & MV ? [page, column] : [column, page];
    const [across, down] = [(from ^ to) & MX ? width - 1 - x : x, (from ^ to) & MY ? height - 1 - y : y];
    return to & MV ? [down, across] : [across, down];
  }

  /** Leaves out what would have a negative place. */
  private convertBox(box: Box, from: number, to: number): Box {
    const [[x0, y0], [x1, y1]] = box.map((corner) => this.convert(corner, from, to));
    return [
      [Math.max(0, Math.min(x0, x1)), Math.max(0, Math.min(y0, y1))],
      [Math.max(x0, x1), Math.max(y0, y1)],
    ];
  }
}

function split565(color: number): number[] {
  return [color >> 11, (color >> 5) & 63, color & 31];
}

function widened([red, green, blue]: readonly number[]): number[] {
  return [(red << 1) | (red >> 4), green, (blue << 1) | (blue >> 4)];
}

function pixelBytes(color: number, blueFirst: boolean, { threeBytes, lowByteFirst }: Manner): number[] {
  const [first, green, last] = blueFirst ? split565(color).reverse() : split565(color);
  if (threeBytes) return widened([first, green, last]).map((value) => value << 2);
  const bytes = bytesOfWords([(first << 11) | (green << 5) | last]);
  return lowByteFirst ? bytes.reverse() : bytes;
}

export function roughSpiStimulus(plan: Plan): Stimulus {
  const plain = spiStimulus(plan);
  const { scroll } = plan.input.spi as SpiPlan;
  // Dither belongs to a pixel's place, and would move with the scroll.
  const scrolls = scroll && !plan.gray.tone && plan.panel.width * plan.panel.height <= MOST_SCROLLED_PIXELS;
  return {
    ...plain,
    play(pictures, rough = false): Playback {
      const playback = plain.play(pictures);
      if (!rough) return playback;
      const [{ periodPs, tape }] = playback.runs;
      const clocksPerRow = periodPs / clockPeriodPs(plan);
      const host = new PatchingHost(plan, toRgb565(plan, inputValues(plan, pictures[pictures.length - 1])));
      // The software reset with which the plain host begins must undo these.
      const odd = { flip: MX | MY | MV, interfaceFlip: MY, scanFlip: MY, threeBytes: true, lowByteFirst: true };
      const inReset = Array<number>(Math.ceil((RESET_CLOCKS + 2) / clocksPerRow)).fill(SPI_BITS.cs_n);
      const before = [...inReset, ...spiRows(host.settings(odd))];
      const after = [...host.patches(), ...(scrolls ? host.scroll() : [])];
      const rows = new Uint32Array(before.length + tape.length + after.length);
      rows.set(before);
      rows.set(tape, before.length);
      rows.set(after, before.length + tape.length);
      const scrolling = scrolls ? LATE_SCROLLS * scroll.clocks : 0;
      return {
        ...playback,
        runs: [{ periodPs, tape: rows }],
        firstShownClock: playback.firstShownClock + before.length * clocksPerRow,
        lastSentClock: playback.lastSentClock + (before.length + after.length) * clocksPerRow + scrolling,
      };
    },
  };
}
