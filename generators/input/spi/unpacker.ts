import { cat, Module, mux, pack, type Signal, type Value } from "../../../hdl/index.js";
import { RAMCTRL } from "../../../plan/input/dcs.js";
import { type Flow, outputFlow } from "../../flow.js";
import { FULL_BITS, withDepth } from "../luminance.js";
import { CommandListener, type HostBytes, hostBytePorts } from "./host-bytes.js";

/** Gathers the data of a memory write into pixels: two bytes of RGB565, or three with six bits at the top of each. */
export class PixelUnpacker extends Module {
  readonly bytes: HostBytes;
  /** High while the first color of the host's pixels is blue, and the last is red. */
  readonly blueFirst: Signal;
  /** High while a pixel is three bytes, and low while it is two. */
  readonly threeBytes: Signal;
  readonly pixels: Flow;

  constructor({ hasByteOrder }: { readonly hasByteOrder: boolean }) {
    super();
    this.bytes = hostBytePorts(this, "input");
    this.blueFirst = this.input("blue_first");
    const colors = "red, green and blue, of 8 bits each, with red in the low bits. They stay until the next pixel";
    this.pixels = outputFlow(this, "pixel", 3 * FULL_BITS, colors);
    const { isCommand, isData, value, previous } = this.bytes;
    const commands = new CommandListener(this, this.bytes);
    const settings = commands.settingsDomain();
    const setting = (name: string, next: Value, enable: Value): Value =>
      this.within(settings, () => this.delay(name, next, { enable, reset: false }));
    // In its low three bits COLMOD has 5 for 16 bits, 6 for 18, and 7 for 24.
    const threeBytes = setting("takes_three_bytes", value.slice(2, 1).all(), commands.argument("COLMOD", 0));
    this.threeBytes = this.output("three_bytes", threeBytes);
    const lowByteFirst =
      hasByteOrder && setting("low_byte_first", value.bit(RAMCTRL.littleEndian), commands.argument("RAMCTRL", 1));

    /** The next data byte is the second of three. */
    const atMiddleByte = this.reg("at_middle_byte", 1, { reset: false });
    /** The next data byte ends a pixel. */
    const atLastByte = this.reg("at_last_byte", 1, { reset: false });
    const atFirstByte = isData.and(commands.within("RAMWR", "RAMWRC"), atMiddleByte.not(), atLastByte.not());
    this.when(isCommand.or(isData), () => {
      atMiddleByte.set(atFirstByte.and(threeBytes));
      atLastByte.set(mux(threeBytes, isData.and(atMiddleByte), atFirstByte));
    });
    const pixelEnds = this.wire("pixel_ends", isData.and(atLastByte));

    const topSix = (byte: Value): Value => byte.shr(2);
    const rgb666 = [
      this.delay("first_of_three", topSix(previous), { enable: isData }),
      topSix(previous),
      topSix(value),
    ];
    const word = lowByteFirst ? mux(lowByteFirst, cat(value, previous), cat(previous, value)) : cat(previous, value);
    const rgb565 = [word.slice(15, 11), word.slice(10, 5), word.slice(4, 0)];
    const [first, green, last] = ["first_color", "green", "last_color"].map((name, color) =>
      this.wire(name, mux(threeBytes, withDepth(rgb666[color], FULL_BITS), withDepth(rgb565[color], FULL_BITS))),
    );
    const ordered = pack([mux(this.blueFirst, last, first), green, mux(this.blueFirst, first, last)]);
    this.pixels.data.set(this.delay("colors", ordered, { enable: pixelEnds }));
    this.pixels.valid.set(this.delay("pixel_ended", pixelEnds, { reset: false }));
  }
}
