import { Module, type Signal, type Value } from "../../hdl/index.js";
import { HOST_CONTROL, HOST_REGISTERS, SPEED_BITS } from "../../plan/low-power.js";
import { widthFor } from "../../plan/numbers.js";

export interface HostRegistersOptions {
  /** The width of an address in video memory. */
  readonly addressBits: number;
  /** Lines on the glass. */
  readonly rows: number;
}

/** The registers that the host writes, on its own clock. */
export class HostRegisters extends Module {
  /** High at a rising edge of host_clk: host_data goes to the register at host_address. */
  readonly write: Signal;
  /** The register to write. 0: control. 1: start address. 2: a changed line's number. 3: oscillator speed. */
  readonly address: Signal;
  /** The register's new value, taken with host_write. */
  readonly data: Signal;
  /** Bit 0 of the control register: high while the host wants the display on. */
  readonly displayOn: Signal;
  /** Bit 1 of the control register: high while every line is to be sent, changed or not. */
  readonly everyLine: Signal;
  /** The address of the picture's top line in video memory, in words. */
  readonly start: Signal;
  /** A write of the start address makes this differ from start_seen. */
  readonly startAsked: Signal;
  /** From the slow clock. It takes the level of start_asked when the scan has taken the new start address. */
  readonly startSeen: Signal;
  /** What the host last wrote to register 3. It is for an oscillator whose speed can be set. */
  readonly speed: Signal;
  /** High in a clock in which host_data is the number of a changed line on the glass. */
  readonly marks: Signal;

  constructor({ addressBits, rows }: HostRegistersOptions) {
    super();
    this.write = this.input("host_write");
    this.address = this.input("host_address", widthFor(Object.keys(HOST_REGISTERS).length - 1));
    this.data = this.input("host_data", addressBits);
    this.startSeen = this.input("start_seen");
    this.displayOn = this.outputReg("display_on", 1, { reset: false });
    this.everyLine = this.outputReg("every_line", 1, { reset: false });
    this.start = this.outputReg("start", addressBits, { reset: 0 });
    this.startAsked = this.outputReg("start_asked", 1, { reset: false, crossing: true });
    this.speed = this.outputReg("fast_speed", SPEED_BITS, { reset: 0 });

    const writes = (name: keyof typeof HOST_REGISTERS): Value => this.write.and(this.address.eq(HOST_REGISTERS[name]));
    this.when(writes("control"), () => {
      this.displayOn.set(this.data.bit(Math.log2(HOST_CONTROL.displayOn)));
      this.everyLine.set(this.data.bit(Math.log2(HOST_CONTROL.everyLine)));
    });
    this.when(writes("start"), () => {
      this.start.set(this.data);
      this.startAsked.set(this.startSeen.not());
    });
    this.when(writes("speed"), () => this.speed.set(this.data.truncate(SPEED_BITS)));
    this.marks = this.output("marks", writes("changed").and(this.data.lt(rows)));
  }
}
