import { Module, type Operand, type Signal, type Value } from "../../hdl/index.js";
import type { PanelPin, PinRole } from "../../plan/pins.js";
import { type Flow, inputFlow } from "../flow.js";
import { timer } from "../timer.js";
import { provePanelPins } from "./panel-pins.proof.js";
import { pinRegister } from "./pin-register.js";

export interface PanelPinsOptions {
  readonly pins: readonly PanelPin[];
  /** How long the shift clock is high for each bus word. */
  readonly shiftHighClocks: number;
  readonly slotsPerScan: number;
}

/**
 * The registers of the panel's pins. Drivers sample on falling edges, so data changes as the shift clock rises, and the
 * row pins change as the line clock rises.
 */
export class PanelPins extends Module {
  readonly words: Flow;
  /** High in the last clock of a slot. The row pins take their next values at its end. */
  readonly slotEnds: Signal;
  /** High for one clock when the sequencer has finished a scan. */
  readonly scanEnds: Signal;
  /** The level that the line clock is to have in the next clock. */
  readonly line: Signal;
  /** The level that the pulse-width clock is to have in the next clock. */
  readonly grayClock: Signal;
  /** High if the slot whose data has been sent is the first of a scan. It is taken with slot_ends. */
  readonly frame: Signal;
  /** High if that slot selects the next group of rows. It is taken with slot_ends. */
  readonly rowStep: Signal;
  /** The signs of that slot's rows: bit r is row r of the group, and 1 is +Vr. It is taken with slot_ends. */
  readonly pattern: Signal;
  /** The number of that slot's bit plane, from 0 for the least significant. It is taken with slot_ends. */
  readonly plane: Signal;
  /** High if that slot's bias voltage is positive. It is taken with slot_ends. */
  readonly biasSign: Signal;
  /** High while the host and the power sequence allow a picture. Low turns disp_on off in the next clock. */
  readonly allowed: Signal;
  /** High while the display is on: the same as disp_on, but never inverted. */
  readonly displayIsOn: Signal;
  /** The ports that go to the panel. */
  readonly pins: readonly Signal[];
  /** For proofs: a whole scan has been sent. */
  scanned?: Signal;

  constructor({ pins, shiftHighClocks, slotsPerScan }: PanelPinsOptions) {
    super();
    const widthOf = (role: PinRole): number => pins.find((pin) => pin.role === role)?.width ?? 0;
    this.words = inputFlow(
      this,
      "word",
      widthOf("data") + widthOf("lowerData"),
      "the next word for the data pins, with the lower half's word, if any, in the top bits",
    );
    this.slotEnds = this.input("slot_ends");
    this.scanEnds = this.input("scan_ends");
    this.line = this.input("next_line");
    this.grayClock = this.input("next_gray_clock", widthOf("grayClock"));
    this.frame = this.input("next_frame");
    this.rowStep = this.input("next_row_step", widthOf("rowStep"));
    this.pattern = this.input("next_pattern", widthOf("pattern"));
    this.plane = this.input("next_plane", widthOf("plane"));
    this.biasSign = this.input("next_bias_sign", widthOf("biasSign"));
    this.allowed = this.input("allowed");
    const { words, slotEnds } = this;

    /** A whole scan has been sent, which has pushed any stray selection out of the row drivers. */
    const flushed = this.reg("flushed", 1, { reset: false });
    // A reset may leave the column drivers in mid-line, which spoils the first slot: a scan of one slot must run twice.
    const pastFirstSlot = slotsPerScan > 1 || this.delay("scanned_once", true, { enable: this.scanEnds, reset: false });
    this.when(this.scanEnds.and(pastFirstSlot), () => flushed.set(true));
    this.displayIsOn = this.outputReg("display_is_on", 1, { reset: false });
    const displayOn = this.allowed.and(this.displayIsOn.or(flushed.and(slotEnds)));
    this.displayIsOn.set(displayOn);

    const [upper, lower] = words.data.split(widthOf("data"));
    const sources: Partial<Record<PinRole, readonly [value: Value, enable?: Operand]>> = {
      data: [upper, words.valid],
      lowerData: [lower, words.valid],
      // The plan keeps the two clocks apart. The gate keeps them apart even if a memory is late.
      shift: [timer(this, "shifting", words.valid, shiftHighClocks).next.and(this.line.not())],
      line: [this.line],
      grayClock: [this.grayClock],
      frame: [this.frame, slotEnds],
      rowStep: [this.rowStep, slotEnds],
      pattern: [this.pattern, slotEnds],
      plane: [this.plane, slotEnds],
      biasSign: [this.biasSign, slotEnds],
      displayOn: [displayOn],
    };
    this.pins = pins.flatMap((pin) => {
      const source = sources[pin.role];
      return source ? [pinRegister(this, pin, ...source)] : [];
    });

    this.formal(() => {
      const level = (role: PinRole): Value => {
        const index = pins.findIndex((pin) => pin.role === role);
        return this.pins[index].xor(pins[index].activeLow);
      };
      this.scanned = provePanelPins(this, {
        ...{ line: level("line"), shift: level("shift"), displayOn: level("displayOn") },
        scanEnds: this.scanEnds,
        believesScanned: flushed.or(this.displayIsOn),
      });
    });
  }
}
