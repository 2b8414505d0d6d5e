import { AsyncFifo, cat, type Domain, Fifo, Module, type Signal, Synchronizer, type Value } from "../../hdl/index.js";
import { setFields } from "../fields.js";
import { inputWritePort, outputWritePort, type WordShape, type WritePort } from "./port.js";

export interface QueueOptions extends WordShape {
  /** A power of two. */
  readonly queueWords: number;
}

/** Holds a raster's words until the memory has time for them, and brings them over to its clock. */
export class WriteQueue extends Module {
  /** The clock of the push port. */
  readonly pushClock?: Signal;
  /** The reset of the push side: active high, and needing no clock. */
  readonly pushReset?: Signal;
  readonly push: WritePort;
  /** High with push_valid if the word is the last of a whole frame. */
  readonly pushCompletes: Signal;
  readonly write: WritePort;
  /** High for one clock, after the memory has taken the last word of a whole frame. */
  readonly frameWritten: Signal;
  /** Input came faster than the memory takes it. It stays high until reset. */
  readonly dataLost: Signal;

  /** `source` is given if words are pushed on another clock. */
  constructor(options: QueueOptions, source?: Domain) {
    super();
    if (source) {
      this.pushClock = this.input("push_clk");
      this.pushReset = this.input("push_rst");
    }
    this.push = inputWritePort(this, "push", options);
    this.pushCompletes = this.input("push_completes");
    this.write = outputWritePort(this, options);
    const { pushClock, pushReset, push, write } = this;

    const entry = cat(this.pushCompletes, push.half, push.address, push.data);
    const size = { width: entry.width, depth: options.queueWords };
    const connections = {
      push: { valid: push.valid, ready: push.ready, data: entry },
      pop: { valid: write.valid, ready: write.ready },
    };
    const { pop } = source
      ? this.instance("fifo", new AsyncFifo(size), { ...connections, pushClock, pushReset })
      : this.instance("fifo", new Fifo(size), connections);
    const completes = setFields([write.data, write.address, write.half], pop.data);
    this.frameWritten = this.output(
      "frame_written",
      this.delay("last_written", completes.and(write.valid, write.ready), { reset: false }),
    );

    const noteLoss = (): Value => this.delay("lost", true, { enable: push.valid.and(push.ready.not()), reset: false });
    const pushSide = pushClock && this.domain({ clock: pushClock, reset: pushReset, asyncReset: true });
    const lost = pushSide
      ? this.instance("lost_sync", new Synchronizer({ reset: 0 }), { foreign: this.within(pushSide, noteLoss) }).synced
      : noteLoss();
    this.dataLost = this.output("data_lost", lost);
  }
}
