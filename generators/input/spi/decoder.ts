import { Module, type Signal, type Value } from "../../../hdl/index.js";
import { type DcsCommand, DISCTRL, MADCTL } from "../../../plan/input/dcs.js";
import type { DisplayChip } from "../../../plan/input/display-chips.js";
import { CommandListener, type HostBytes, hostBytePorts } from "./host-bytes.js";

export interface DcsDecoderOptions {
  readonly chip: DisplayChip;
  /** The MADCTL value under which the picture is upright, with red as red. */
  readonly upright: number;
  /** The panel is mounted upside down. */
  readonly rotated: boolean;
}

/**
 * Obeys the commands of the MIPI Display Command Set (DCS) that set the display's power, polarity and orientation. A
 * software reset undoes them all. The host addresses pixels by column and page, which are its own x and y. The outputs
 * say how those lie on the panel, and each is valid from the second clock after the byte that changes it.
 */
export class DcsDecoder extends Module {
  readonly bytes: HostBytes;
  /** High for one clock when the host has sent a whole pixel. */
  readonly pixelCame: Signal;
  /** High from the sleep-out command until sleep-in or a reset. */
  readonly awake: Signal;
  /** High from the display-on command until display-off or a reset. */
  readonly displayOn: Signal;
  /** High from the inversion-on command until inversion-off or a reset. */
  readonly inversionOn: Signal;
  /** High while the panel is to show the negative. On an ST7789 the first inversion command may mean the positive. */
  readonly negative: Signal;
  /** The data byte of the latest MADCTL command, as the host sent it, or the upright value after a reset. */
  readonly madctl: Signal;
  /** High while the host's x (its columns) runs down the panel, and its y (its pages) runs across. */
  readonly exchanged: Signal;
  /** High while the host's axis that runs across the panel, whichever that is, counts from the right edge. */
  readonly mirroredX: Signal;
  /** High while the host's axis that runs down the panel, whichever that is, counts from the bottom edge. */
  readonly mirroredY: Signal;
  /** High while the line numbers in scrolling commands count from the far end (right or bottom) of the axis that scrolls. */
  readonly linesReversed: Signal;
  /** High while red and blue are to be swapped: a pixel's top bits are then blue, and its low bits red. */
  readonly blueFirst: Signal;

  constructor({ chip, upright, rotated }: DcsDecoderOptions) {
    super();
    this.bytes = hostBytePorts(this, "input");
    this.pixelCame = this.input("pixel_came", Number(chip.learnsInversion || chip.learnsColorOrder));
    const { value } = this.bytes;
    const commands = new CommandListener(this, this.bytes);
    const settings = commands.settingsDomain();
    const setting = (name: string, next: Value | boolean, enable: Value, reset: Value | number | boolean = 0): Value =>
      this.within(settings, () => this.delay(name, next, { enable, reset }));
    const flag = (name: string, on: DcsCommand, off: DcsCommand): Value =>
      setting(name, commands.within(on), commands.begins(on, off));
    const uprightBit = (place: number): number => (upright >> place) & 1;

    this.awake = this.output("awake", flag("is_awake", "SLPOUT", "SLPIN"));
    this.displayOn = this.output("display_on", flag("is_on", "DISPON", "DISPOFF"));
    this.inversionOn = this.output("inversion_on", flag("is_inverted", "INVON", "INVOFF"));
    const atReset = this.localparam("UPRIGHT", upright, 8, { base: 16, doc: "The MADCTL value that is upright." });
    this.madctl = this.output("madctl", setting("madctl_byte", value, commands.argument("MADCTL", 0), atReset));
    let showsNegative: Value = this.inversionOn;
    if (chip.learnsInversion) {
      const [comes, turnsOn] = [commands.begins("INVON", "INVOFF"), commands.within("INVON")];
      const isKnown = setting("polarity_is_known", true, comes.or(this.pixelCame));
      /** The first inversion command, if it comes before any pixel, says which polarity is the positive one. */
      const onIsPositive = setting("on_is_positive", turnsOn, comes.and(isKnown.not()), true);
      const meansNegative = turnsOn.xor(onIsPositive).and(isKnown);
      showsNegative = setting("is_negative", meansNegative, comes);
    }
    this.negative = this.output("negative", showsNegative);

    // A TFT's gates are its row drivers, and its sources are its column drivers. Reversing either mirrors the picture.
    const scanBit = (name: string, command: DcsCommand, position: number, place: number): Value | false =>
      chip.hasScanControl && setting(name, value.bit(place), commands.argument(command, position));
    const gatesReversed = scanBit("gates_reversed", "DISCTRL", 1, DISCTRL.gatesReversed);
    const sourcesReversed = scanBit("sources_reversed", "DISCTRL", 1, DISCTRL.sourcesReversed);
    /** A bit of MADCTL, as IFCTL leaves it. */
    const inEffect = (name: string, place: number): Value =>
      this.madctl.bit(place).xor(scanBit(`flips_${name}`, "IFCTL", 0, place));
    const mirrored = (name: string, place: number, reversed: Value | false): Value =>
      this.delay(`chip_${name}`, inEffect(name, place).xor(reversed, uprightBit(place) ^ Number(rotated)));
    const chipX = mirrored("mirror_x", MADCTL.mirrorX, sourcesReversed);
    const chipY = mirrored("mirror_y", MADCTL.mirrorY, gatesReversed);
    // If upright means exchanged, the panel's x is the chip's y.
    const [panelX, panelY] = uprightBit(MADCTL.exchange) ? [chipY, chipX] : [chipX, chipY];
    this.mirroredX = this.output("mirrored_x", panelX);
    this.mirroredY = this.output("mirrored_y", panelY);
    const exchanged = inEffect("exchange", MADCTL.exchange).xor(uprightBit(MADCTL.exchange));
    this.exchanged = this.output("exchanged", this.delay("is_exchanged", exchanged));
    const upward = this.madctl.bit(MADCTL.linesUpward);
    const reversed = upward.xor(gatesReversed, uprightBit(MADCTL.mirrorY) ^ Number(rotated));
    this.linesReversed = this.output("lines_reversed", this.delay("are_reversed", reversed));

    const bgr = inEffect("bgr", MADCTL.bgr);
    const isFirstPixelOwed = chip.learnsColorOrder && setting("has_drawn", true, this.pixelCame).not();
    const usualBgr = isFirstPixelOwed
      ? this.delay("usual_bgr", bgr, { enable: isFirstPixelOwed })
      : uprightBit(MADCTL.bgr);
    this.blueFirst = this.output("blue_first", this.delay("swaps_colors", bgr.xor(usualBgr)));
  }
}
