import { Module, type Signal } from "../../hdl/index.js";
import type { Plan } from "../../plan/plan.js";
import { InputFrameRateControl } from "../gray/frc-before-memory.js";
import { BufferClaim, FRAME_COUNT_BITS } from "../memory/buffers.js";
import { outputWritePort, type WritePort } from "../memory/port.js";
import { Cropper } from "./cropper.js";
import { inputPixels, type PixelFlow } from "./pixel-flow.js";
import { RasterTone } from "./raster-tone.js";
import { SerialToParallel } from "./serial-to-parallel.js";
import { WriteAddresser } from "./write-addresser.js";

/** Turns a raster into memory writes. It cannot wait: a word that is not taken at once is lost. */
export class RasterWriter extends Module {
  readonly source: PixelFlow;
  /** With several buffers, the frames that the scan has moved on to, as a Gray count. */
  readonly framesShown: Signal;
  readonly write: WritePort;
  /** The word that is being written makes a frame whole. */
  readonly completes: Signal;

  constructor(plan: Plan) {
    super();
    const { panel, gray, layout, config } = plan;
    this.source = inputPixels(this, "source", panel.channels * gray.inputBits);
    this.framesShown = this.input("frames_shown", layout.buffers > 1 ? FRAME_COUNT_BITS : 0);
    this.write = outputWritePort(this, plan);
    this.completes = this.output("completes");
    const frameKept = this.wire("frame_kept", this.completes.and(this.write.ready));

    let pixels = this.source;
    const { x, y } = config.input;
    if (x + y > 0) pixels = this.instance("cropper", new Cropper(pixels.data.width, x, y), { source: pixels }).pixels;
    if (gray.tone) pixels = this.instance("tone", new RasterTone(plan, gray.tone), { source: pixels }).pixels;
    if (gray.frc && gray.storedBits < gray.bits) {
      pixels = this.instance("frc", new InputFrameRateControl({ pattern: gray.frc, channels: panel.channels }), {
        levels: pixels,
        frameKept,
      }).pixels;
    }

    const { valid, lineStart, frameStart, data } = pixels;
    const addresser = this.instance("addresser", new WriteAddresser(plan), { valid, lineStart, frameStart });
    const { frameEnds } = addresser;
    const claim =
      layout.buffers > 1 &&
      this.instance("claim", new BufferClaim(layout), { frameEnds, frameKept, framesShown: this.framesShown });
    addresser.accept.set(claim ? claim.free : true);
    if (claim) addresser.base.set(claim.base);

    const missing = layout.blocks * layout.pixelsPerWord - panel.width;
    const gatherer = this.instance("gatherer", new SerialToParallel(data.width, layout.pixelsPerWord, missing), {
      pixels: { valid: addresser.stored, data: this.delay("pixel", data) },
      rowEnds: missing > 0 ? this.delay("row_ends", addresser.rowEnds) : undefined,
    });
    this.write.valid.set(this.delay("writing", addresser.wordEnds, { reset: false }));
    this.write.address.set(addresser.address);
    this.write.half.set(addresser.half);
    this.write.data.set(gatherer.word);
    this.invariant("writes_in_range", this.write.valid.implies(addresser.address.lt(layout.depth)));

    /** A word of this frame was lost, so the frame never counts as whole. */
    const damaged = this.reg("damaged", 1, { reset: false });
    this.when(this.delay("frame_begun", frameStart, { reset: false }), () => damaged.set(false)).elseWhen(
      this.write.valid.and(this.write.ready.not()),
      () => damaged.set(true),
    );
    const canLose = plan.memory.queueWords > 0;
    this.completes.set(this.delay("last_word", frameEnds, { reset: false }).and(!canLose || damaged.not()));
  }
}
