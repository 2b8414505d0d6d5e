import { bitsFor, constant, Module, mux, type Signal, type Value } from "../../../hdl/index.js";
import type { DcsCommand } from "../../../plan/input/dcs.js";
import type { ChipAxis } from "../../../plan/input/spi-plan.js";
import { invertedIsBelow, isBelow } from "./compare.js";
import { CommandListener, type HostBytes, hostBytePorts } from "./host-bytes.js";

/** From a step, or a return to the window's start, until the outputs describe the new place. */
export const CURSOR_CLOCKS = 4;
/** However small the panel, a host may believe in a chip of up to 1,024 pixels a side. */
const LEAST_PLACE_BITS = 10;

/** The bits of a column, page or line number. The top one is set only for places that are off the chip. */
export function placeBits(...axes: readonly ChipAxis[]): number {
  return Math.max(LEAST_PLACE_BITS, ...axes.map(({ chipSize }) => bitsFor(chipSize - 1) + 1));
}

export interface WindowCursorOptions {
  readonly x: ChipAxis;
  readonly y: ChipAxis;
  /** The clocks that a pixel takes from the unpacker to the queue. A command must not overtake it. */
  readonly pixelClocks: number;
  /** Memory reads use the window too. */
  readonly reads: boolean;
}

/** Holds the host's window, walks round it with a place for each pixel, and finds that place on the panel. */
export class WindowCursor extends Module {
  readonly bytes: HostBytes;
  /** High while the host's columns run down the panel, and its pages across. */
  readonly exchanged: Signal;
  /** High while the host counts from the panel's right edge. */
  readonly mirroredX: Signal;
  /** High while the host counts from the panel's bottom edge. */
  readonly mirroredY: Signal;
  /** High for one clock when the present place has been used, to move on to the next. */
  readonly step: Signal;
  /** High if the present place lies on the panel. Valid from the fourth clock after a step. */
  readonly onPanel: Signal;
  /** The present place, in pixels from the panel's left edge. Valid while on_panel is high. */
  readonly x: Signal;
  /** The present place, in rows from the panel's top edge. Valid while on_panel is high. */
  readonly y: Signal;

  constructor({ x, y, pixelClocks, reads }: WindowCursorOptions) {
    super();
    this.bytes = hostBytePorts(this, "input");
    this.exchanged = this.input("exchanged");
    this.mirroredX = this.input("mirrored_x");
    this.mirroredY = this.input("mirrored_y");
    this.step = this.input("step");
    const bits = placeBits(x, y);
    const commands = new CommandListener(this, this.bytes);
    const settings = commands.settingsDomain();
    const argument = this.wire("argument", commands.word(bits));
    const begins = reads ? commands.begins("RAMWR", "RAMRD") : commands.begins("RAMWR");
    const restart = this.delay("restart", begins, { clocks: pixelClocks, reset: false });

    const walk = (name: string, command: DcsCommand, size: number, step: Value): { place: Value; wraps: Value } => {
      const bound = (which: string, position: number, reset: number): Value =>
        this.within(settings, () =>
          this.delay(`${which}_${name}`, argument, { enable: commands.argument(command, position), reset }),
        );
      const [first, last] = [bound("first", 1, 0), bound("last", 3, size - 1)];
      const inverted = this.reg(`${name}_n`, bits, { reset: 2 ** bits - 1 }).describe(
        `The present ${name}, with every bit inverted, which makes its comparison smaller.`,
      );
      const atLast = this.delay(`at_last_${name}`, invertedIsBelow(inverted, last).not());
      const wraps = this.wire(`${name}_wraps`, step.and(atLast));
      // Adding all ones counts down. Taking those ones from the choice's own condition lets both share a logic cell.
      const goesOn = this.wire(`${name}_goes_on`, restart.or(atLast).not());
      const next = mux(goesOn, inverted.inc(goesOn.repeat(bits)), first.not());
      this.when(restart.or(step), () => inverted.set(next));
      return { place: inverted.not(), wraps };
    };
    const column = walk("column", "CASET", x.chipSize, this.step);
    const page = walk("page", "PASET", y.chipSize, column.wraps);

    const across = this.onAxis("x", mux(this.exchanged, page.place, column.place), this.mirroredX, x);
    const down = this.onAxis("y", mux(this.exchanged, column.place, page.place), this.mirroredY, y);
    this.onPanel = this.output(
      "on_panel",
      this.delay("inside", isBelow(across, x.panelSize).and(isBelow(down, y.panelSize))),
    );
    this.x = this.output("x", across.truncate(bitsFor(x.panelSize - 1)));
    this.y = this.output("y", down.truncate(bitsFor(y.panelSize - 1)));
  }

  /** A place on the chip as one on the panel, two clocks later. One that comes before the panel wraps to beyond it. */
  private onAxis(name: string, place: Value, mirrored: Value, { chipSize, offset }: ChipAxis): Value {
    // The inverse of a number is -1 minus it, so one adder serves both directions.
    const signed = this.delay(`chip_${name}`, place.xor(mirrored.repeat(place.width)));
    const wrapped = (distance: number): Value =>
      constant((distance + 2 ** place.width) % 2 ** place.width, place.width);
    return this.delay(`panel_${name}`, signed.inc(mux(mirrored, wrapped(chipSize - offset), wrapped(-offset))));
  }
}
