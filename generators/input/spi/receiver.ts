import { cat, counter, Module, mux, type Signal, Synchronizer } from "../../../hdl/index.js";
import { commandCode, type HostBytes, hostBytePorts, MOST_ARGUMENTS } from "./host-bytes.js";

/**
 * Shifts bytes in on spi_sck, which may be faster than clk. A byte's last edge stores it and flips a flag, so no edge
 * need follow, and the byte stays while the flag crosses to clk.
 */
export class SpiReceiver extends Module {
  /** The SPI clock. Bits are taken on its rising edge (mode 0 or 3). It is unrelated to clk, and may stop. */
  readonly clock: Signal;
  /** Chip select, active low. High ignores the bus and drops an unfinished byte. It may stay low for ever. */
  readonly deselected: Signal;
  /** Data from the host, top bit first, taken on the rising edge of spi_sck. */
  readonly mosi: Signal;
  /** Low for a command byte and high for a data byte. It is taken with the byte's last bit. */
  readonly isData: Signal;
  /** Reset from the host, active low, for at least four clocks of clk. It acts as the software reset does. */
  readonly resetPin: Signal;
  readonly bytes: HostBytes;

  constructor({ hasResetPin }: { readonly hasResetPin: boolean }) {
    super();
    this.clock = this.input("spi_sck");
    this.deselected = this.input("spi_cs_n");
    this.mosi = this.input("spi_mosi");
    this.isData = this.input("spi_dc");
    this.resetPin = this.input("spi_rst_n", Number(hasResetPin));
    this.bytes = hostBytePorts(this, "output");
    const { clock, mosi, bytes } = this;
    const hostResets =
      hasResetPin &&
      this.instance("reset_sync", new Synchronizer({ reset: 0 }), { foreign: this.resetPin.not() }).synced;

    /** Resets the SPI side, even while spi_sck is stopped. */
    const reset = this.reg("spi_rst");
    reset.set(this.rst);
    const dropsByte = this.wire("drops_byte", this.deselected.or(reset, hostResets));
    const framing = this.domain({ clock, reset: dropsByte, asyncReset: true });
    const { last } = this.within(framing, () => counter(this, "bit_count", 8));
    const shifted = this.within(this.domain({ clock }), () => {
      const bits = this.reg("bits", 7);
      bits.set(cat(bits, mosi).truncate(7));
      return this.delay("shifted", cat(this.isData, bits, mosi), { enable: last });
    });
    const flag = this.within(this.domain({ clock, reset, asyncReset: true }), () => {
      const odd = this.reg("odd_byte", 1, { reset: false });
      odd.set(odd.xor(last));
      return odd;
    });

    const { synced } = this.instance("flag_sync", new Synchronizer({ reset: 0 }), { foreign: flag });
    const arrives = this.wire("arrives", synced.xor(this.delay("flag_seen", synced, { reset: false })));
    // The reset pin is passed on as one software reset after another.
    const commandArrives = arrives.and(shifted.msb.not()).or(hostResets);
    const newest = hostResets
      ? mux(hostResets, commandCode(this, "SWRESET"), shifted.truncate(8))
      : shifted.truncate(8);
    bytes.isCommand.set(this.delay("command_arrived", commandArrives, { reset: false, crossing: true }));
    bytes.isData.set(this.delay("data_arrived", arrives.and(commandArrives.not()), { reset: false, crossing: true }));
    bytes.value.set(this.delay("newest", newest, { enable: arrives.or(hostResets), crossing: true }));
    bytes.previous.set(this.delay("previous", bytes.value, { enable: arrives }));
    const position = this.reg("position", MOST_ARGUMENTS, { reset: 0 });
    this.when(bytes.isCommand, () => position.set(1)).elseWhen(bytes.isData, () =>
      position.set(position.shl(1).truncate(MOST_ARGUMENTS)),
    );
    bytes.position.set(position);
  }
}
