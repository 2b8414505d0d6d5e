/**
 * Tear-free buffering is a queue of frames. The writer counts those that it has finished and the scan those that it has
 * moved on to. The counts are Gray codes, so that each side can read the other's on its own clock.
 */
import { cat, constant, counter, Module, type Signal, select, type Value } from "../../hdl/index.js";
import { upTo } from "../../plan/numbers.js";

export const FRAME_COUNT_BITS = 2;

export interface BufferOptions {
  readonly buffers: number;
  /** The words of one buffer. */
  readonly frameWords: number;
  readonly addressBits: number;
}

function nextCount(count: Value): Value {
  return cat(count.bit(0), count.bit(1).not());
}

/** With one buffer, all that matters is whether there has been a frame. */
export function countFrames(module: Module, name: string, frameDone: Value, buffers: number): Value {
  const count = module.reg(name, buffers > 1 ? FRAME_COUNT_BITS : 1, { reset: 0 });
  module.when(frameDone, () => count.set(buffers > 1 ? nextCount(count) : 1));
  return count;
}

/** The address of each buffer in turn, from buffer `first`. */
function bufferBase(
  module: Module,
  { buffers, frameWords, addressBits }: BufferOptions,
  first: number,
  step: Value,
): Value {
  const current = counter(module, "current_buffer", buffers, { step });
  return select(
    current.value,
    upTo(buffers).map((index) => constant(((index + first) % buffers) * frameWords, addressBits)),
  );
}

/** From a frame's last pixel until the counts, and the FRC phase ahead of the addresser, have taken note of it. */
const CLOSING_CLOCKS = 4;

/** The writer's side of the frame queue. A frame that starts while no buffer is free is dropped whole. */
export class BufferClaim extends Module {
  /** High for one clock, with the last pixel of a frame that is being stored. */
  readonly frameEnds: Signal;
  /** High for one clock, when the last word of a frame has been taken and none was lost. */
  readonly frameKept: Signal;
  /** The frames that the scan has moved on to, as a Gray count on this clock. */
  readonly framesShown: Signal;
  /** High while a frame that starts now would have a buffer. */
  readonly free: Signal;
  /** The address, in words, of the buffer that the next frame goes to. It moves on after frame_kept. */
  readonly base: Signal;

  constructor(options: BufferOptions) {
    super();
    this.frameEnds = this.input("frame_ends");
    this.frameKept = this.input("frame_kept");
    this.framesShown = this.input("frames_shown", FRAME_COUNT_BITS);
    const kept = countFrames(this, "frames_kept", this.frameKept, options.buffers);
    const closing = this.reg("closing", CLOSING_CLOCKS, { reset: 0 });
    closing.set(cat(closing, this.frameEnds).truncate(CLOSING_CLOCKS));
    const hasRoom = kept.eq(this.framesShown).or(options.buffers > 2 && kept.eq(nextCount(this.framesShown)));
    this.free = this.output("free", hasRoom.and(closing.any().not(), this.frameEnds.not()));
    this.base = this.output("base", bufferBase(this, options, 1, this.frameKept));
  }
}

/** The scan's side of the frame queue. It moves to the next whole frame, and only between cycles. */
export class BufferSwap extends Module {
  /** High for one clock between two cycles. */
  readonly cycleEnds: Signal;
  /** The frames that are whole in the memory, as a Gray count on this clock. */
  readonly framesWritten: Signal;
  /** The frames that the scan has moved on to, as a Gray count. It steps after cycle_ends. */
  readonly framesShown: Signal;
  /** High once a whole frame has been written. */
  readonly hasPicture: Signal;
  /** The address, in words, of the buffer to show. It changes only on the clock after cycle_ends. */
  readonly base: Signal;

  constructor(options: BufferOptions) {
    super();
    this.cycleEnds = this.input("cycle_ends");
    this.framesWritten = this.input("frames_written", FRAME_COUNT_BITS);
    this.framesShown = this.output("frames_shown", FRAME_COUNT_BITS);
    const waiting = this.delay("waiting", this.framesWritten.ne(this.framesShown), { reset: false });
    const swaps = this.wire("swaps", this.cycleEnds.and(waiting));
    this.framesShown.set(countFrames(this, "shown", swaps, options.buffers));
    this.hasPicture = this.output("has_picture", waiting.or(countFrames(this, "has_swapped", swaps, 1)));
    this.base = this.output("base", bufferBase(this, options, 0, swaps));
  }
}
