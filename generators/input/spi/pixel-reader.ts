import { cat, constant, Module, mux, type Signal, select } from "../../../hdl/index.js";
import type { GrayPlan } from "../../../plan/gray.js";
import { upTo } from "../../../plan/numbers.js";
import { type Flow, inputFlow } from "../../flow.js";
import { CURSOR_CLOCKS } from "./cursor.js";
import { CommandListener, type HostBytes, hostBytePorts } from "./host-bytes.js";
import { READ_COLOR_BITS } from "./transmitter.js";

type Levels = Pick<GrayPlan, "bits" | "topLevel" | "inputBits" | "tone" | "ditherSide">;

/** For each gray level, the six bits that come nearest to it if the host writes them back. */
function colorsOfLevels({ topLevel, inputBits, tone, ditherSide }: Levels): number[] {
  const topColor = 2 ** READ_COLOR_BITS - 1;
  const levelOf = (color: number): number => {
    const value = ((color << 2) | (color >> 4)) >> (8 - inputBits);
    return tone ? tone[value] / ditherSide ** 2 : value;
  };
  return upTo(topLevel + 1).map((level) => {
    // Among colors that give the same level, the one in proportion wins.
    const miss = (color: number): number =>
      Math.abs(levelOf(color) - level) + Math.abs(color / topColor - level / topLevel) / 1000;
    return upTo(topColor + 1).reduce((best, color) => (miss(color) < miss(best) ? color : best));
  });
}

/** Asks the frame memory for each pixel that the host reads, one ahead, and holds it for the transmitter. */
export class PixelReader extends Module {
  readonly bytes: HostBytes;
  /** High while the first color of the host's pixels is blue, and the last is red. */
  readonly blueFirst: Signal;
  /** High for one clock to ask for the pixel at the cursor. */
  readonly request: Signal;
  readonly found: Flow;
  /** The pixel last asked for, with six bits a color and the first color on top. It is black until it has been found. */
  readonly pixel: Signal;
  /** The bytes of the chip's type that the host has asked to skip, from 0 to 3. Always valid. */
  readonly typeIndex: Signal;

  constructor({ gray, channels }: { readonly gray: Levels; readonly channels: number }) {
    super();
    this.bytes = hostBytePorts(this, "input");
    this.blueFirst = this.input("blue_first");
    this.found = inputFlow(
      this,
      "found",
      channels * gray.bits,
      "the gray levels of the pixel asked for, red in the low bits",
    );
    const { isCommand, isData, value } = this.bytes;
    const commands = new CommandListener(this, this.bytes);
    const typeIndex = this.within(commands.settingsDomain(), () =>
      this.delay("skipped_bytes", value.truncate(2), { enable: commands.argument("RDINDEX", 0), reset: 0 }),
    );
    this.typeIndex = this.output("type_index", typeIndex);

    /** One bit is set: bit 0 during the dummy byte and each pixel's last, bit 1 during its first, bit 2 in between. */
    const byteOfPixel = this.reg("byte_of_pixel", 3, { reset: 1 });
    this.when(isCommand, () => byteOfPixel.set(1)).elseWhen(isData, () =>
      byteOfPixel.set(cat(byteOfPixel.truncate(2), byteOfPixel.msb)),
    );
    const asksForFirst = this.delay("asks_for_first", commands.begins("RAMRD"), {
      clocks: CURSOR_CLOCKS,
      reset: false,
    });
    const asksForNext = isData.and(byteOfPixel.bit(1), commands.within("RAMRD", "RAMRDC"));
    this.request = this.output("request", this.delay("asks", asksForFirst.or(asksForNext), { reset: false }));

    const table = colorsOfLevels(gray).map((color) => constant(color, READ_COLOR_BITS));
    const colors = this.found.data.split(gray.bits).map((level, color) => {
      const known = this.reg(`color${color}`, READ_COLOR_BITS, { reset: 0 });
      this.when(this.request, () => known.set(0)).elseWhen(this.found.valid, () => known.set(select(level, table)));
      return known;
    });
    const [red, green = red, blue = red] = colors;
    this.pixel = this.output("pixel", cat(mux(this.blueFirst, blue, red), green, mux(this.blueFirst, red, blue)));
  }
}
