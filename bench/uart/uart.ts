import { cat, constant, counter, Module, Synchronizer } from "orthoscan/hdl";

export const CLOCKS_PER_BIT = 104;
/** A start bit, eight data bits and a stop bit. */
const FRAME_BITS = 10;

class Transmitter extends Module {
  readonly send = this.input("send");
  readonly data = this.input("data", 8);
  readonly line = this.outputReg("line", 1, { reset: 1 });

  constructor() {
    super();
    const [frame, bitsLeft] = [this.reg("frame", FRAME_BITS), this.reg("bits_left", 4, { reset: 0 })];
    const idle = this.wire("idle", bitsLeft.eq(0));
    const bitTime = counter(this, "bit_time", CLOCKS_PER_BIT, { step: idle.not() });
    this.line.set(idle.or(frame.bit(0)));
    this.when(idle.and(this.send), () => {
      frame.set(cat(constant(1, 1), this.data, constant(0, 1)));
      bitsLeft.set(FRAME_BITS);
    }).elseWhen(bitTime.wraps, () => {
      frame.set(frame.shr(1));
      bitsLeft.set(bitsLeft.dec());
    });
    this.assert("within_frame", bitsLeft.le(FRAME_BITS));
  }
}

class Receiver extends Module {
  readonly line = this.input("line");
  readonly data = this.outputReg("data", 8);
  readonly received = this.outputReg("received", 1, { reset: 0 });

  constructor() {
    super();
    const { synced } = this.instance("sync", new Synchronizer({ reset: 1 }), { foreign: this.line });
    const busy = this.reg("busy", 1, { reset: 0 });
    const bitTime = counter(this, "bit_time", CLOCKS_PER_BIT, { step: busy, clear: busy.not() });
    const midBit = this.wire("mid_bit", bitTime.value.eq(CLOCKS_PER_BIT >> 1));
    const bits = counter(this, "bits", FRAME_BITS, { step: midBit });
    this.received.set(bits.wraps);
    this.when(bits.wraps, () => busy.set(0)).elseWhen(synced.not(), () => busy.set(1));
    this.when(midBit.and(bits.last.not()), () => this.data.set(cat(synced, this.data.shr(1).truncate(7))));
  }
}

/** The circuit that the benchmark edits and tests again: a transmitter whose line goes to a receiver. */
export class Uart extends Module {
  constructor() {
    super();
    const inputs = { send: this.input("send"), data: this.input("to_send", 8) };
    const { line } = this.instance("transmitter", new Transmitter(), inputs);
    const receiver = this.instance("receiver", new Receiver(), { line });
    this.expose(receiver.data);
    this.expose(receiver.received);
  }
}
