import { bitsFor, cat, constant, Module, mux, type Signal, type Value } from "../../../hdl/index.js";
import type { ChipAxis } from "../../../plan/input/spi-plan.js";
import { isBelow } from "./compare.js";
import { placeBits } from "./cursor.js";
import { CommandListener, type HostBytes, hostBytePorts } from "./host-bytes.js";

/** How the host wants the picture scrolled. Lines count along the panel's own x or y, from 0. */
export interface ScrollWish {
  readonly first: Signal;
  readonly end: Signal;
  readonly start: Signal;
  readonly changed: Signal;
}

export function scrollWishPorts(module: Module, direction: "input" | "output", lines: number): ScrollWish {
  const port = (name: string, width: number, doc: string): Signal => module[direction](name, width).describe(doc);
  const bits = bitsFor(lines);
  return {
    first: port("wish_first", bits, "The first panel line of the area that the host wants scrolled. Always valid."),
    end: port("wish_end", bits, "The panel line after the last one of that area. Always valid."),
    start: port(
      "wish_start",
      bits,
      "The line of the unscrolled picture that is to be shown at wish_first. Outside the area, it means no scrolling.",
    ),
    changed: port("wish_changed", 1, "High for one clock, in which wish_start has a new value for the first time."),
  };
}

/** Obeys the scrolling commands, and turns their lines of the chip into lines of the panel. */
export class ScrollRequest extends Module {
  readonly bytes: HostBytes;
  /** High while the lines of the scrolling commands count from the panel's far edge. */
  readonly linesReversed: Signal;
  readonly wish: ScrollWish;

  constructor(axis: ChipAxis) {
    super();
    const { panelSize, chipSize, offset } = axis;
    this.bytes = hostBytePorts(this, "input");
    this.linesReversed = this.input("lines_reversed");
    this.wish = scrollWishPorts(this, "output", panelSize);
    const reversed = this.linesReversed;
    const commands = new CommandListener(this, this.bytes);
    const settings = commands.settingsDomain();

    // VSCRDEF gives a top margin and then a height, and VSCRSADD a line. Each moves this marker from the chip's top.
    const distance = commands.word(placeBits(axis));
    const width = distance.width + 2;
    /** A boundary between two lines, counted from the panel's near edge, in two's complement. */
    const marker = this.reg("marker", width);
    const wrapped = (line: number): Value => constant((line + 2 ** width) % 2 ** width, width);
    const move = this.delay("move", distance.extend(width).xor(reversed.repeat(width)));
    const wordEnds = this.bytes.isData.and(this.bytes.position.bit(1).or(this.bytes.position.bit(3)));
    // An extra low bit carries in the 1 that turns the inverted distance into its negative.
    this.when(this.bytes.position.bit(0), () =>
      marker.set(mux(reversed, wrapped(chipSize - offset), wrapped(-offset))),
    ).elseWhen(this.delay("moves", wordEnds, { reset: false }), () =>
      marker.set(cat(marker, reversed).inc(cat(move, reversed)).shr(1)),
    );
    const isBeyond = isBelow(marker.truncate(width - 1), panelSize).not();
    const clipped = mux(marker.msb, 0, mux(isBeyond, panelSize, marker.truncate(bitsFor(panelSize))));
    const onPanel = this.wire("marker_on_panel", clipped);

    const marks = (name: string, argumentCame: Value): Value =>
      this.delay(name, argumentCame, { clocks: 2, reset: false });
    const marksTop = marks("marks_top", commands.argument("VSCRDEF", 1));
    const marksBottom = marks("marks_bottom", commands.argument("VSCRDEF", 3));
    const marksStart = marks("marks_start", commands.argument("VSCRSADD", 1));
    const stops = commands.begins("NORON");
    const setting = (name: string, line: Value, enable: Value, reset: number): Value =>
      this.within(settings, () => this.delay(name, line, { enable, reset }));
    this.wish.first.set(setting("first_line", onPanel, mux(reversed, marksBottom, marksTop), 0));
    this.wish.end.set(setting("end_line", onPanel, mux(reversed, marksTop, marksBottom), panelSize));
    // Line 0 is either the area's first or outside it, and so never scrolls anything.
    this.wish.start.set(setting("start_line", mux(stops, 0, onPanel), marksStart.or(stops), 0));
    this.wish.changed.set(this.within(settings, () => this.delay("changed", marksStart.or(stops), { reset: true })));
  }
}
