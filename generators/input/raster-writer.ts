import { constant, Module, mux, type Signal } from "../../hdl/index.js";
import type { GrayPlan } from "../../plan/gray.js";
import type { PanelPlan } from "../../plan/panel.js";
import { InputFrameRateControl } from "../gray/frc-before-memory.js";
import { BufferClaim, FRAME_COUNT_BITS } from "../memory/buffers.js";
import { outputWritePort, type WritePort } from "../memory/port.js";
import { BorderClearer } from "./border-clearer.js";
import { inputPixels, type PixelFlow } from "./pixel-flow.js";
import { RasterTone } from "./raster-tone.js";
import { lineWords } from "./raster-walk.js";
import { proveRasterWriter } from "./raster-writer.proof.js";
import { SerialToParallel } from "./serial-to-parallel.js";
import { WriteAddresser, type WriteAddresserOptions } from "./write-addresser.js";

export interface RasterWriterOptions extends WriteAddresserOptions {
  readonly panel: PanelPlan;
  readonly gray: GrayPlan;
  /** The memory's side may refuse a word. */
  readonly canLoseWords: boolean;
  /** If the raster leaves a border, the memory is cleared after reset, a word in this many clocks. */
  readonly borderWordClocks?: number;
}

/** Turns a raster into memory writes. It cannot wait: a word that is not taken at once is lost. */
export class RasterWriter extends Module {
  readonly source: PixelFlow;
  /** The number of frames that the scan has moved on to, modulo 4, as a Gray code. Always valid. */
  readonly framesShown: Signal;
  readonly write: WritePort;
  /** High together with write_valid for the last word of a frame of which no word was lost. */
  readonly completes: Signal;

  constructor(options: RasterWriterOptions) {
    super();
    const { panel, gray, layout, area, word, canLoseWords, borderWordClocks } = options;
    const { channels } = panel;
    this.source = inputPixels(this, "source", channels * gray.inputBits, "a pixel's input values, red in the low bits");
    this.framesShown = this.input("frames_shown", layout.buffers > 1 ? FRAME_COUNT_BITS : 0);
    this.write = outputWritePort(this, word);
    this.completes = this.output("completes");
    const frameKept = this.wire("frame_kept", this.completes.and(this.write.ready));

    let pixels = this.source;
    if (gray.tone) pixels = this.instance("tone", new RasterTone({ gray, channels, area }), { source: pixels }).pixels;
    if (gray.frc && gray.storedBits < gray.bits) {
      pixels = this.instance("frc", new InputFrameRateControl({ pattern: gray.frc, channels, area }), {
        levels: pixels,
        frameKept,
      }).pixels;
    }

    const { valid, lineStart, frameStart, data } = pixels;
    const addresser = this.instance("addresser", new WriteAddresser(options), { valid, lineStart, frameStart });
    const { frameEnds } = addresser;
    const claim =
      layout.buffers > 1 &&
      this.instance("claim", new BufferClaim(layout), { frameEnds, frameKept, framesShown: this.framesShown });
    const clearer =
      borderWordClocks === undefined
        ? undefined
        : this.instance(
            "clearer",
            new BorderClearer({ depth: layout.depth, halves: word.halves, wordClocks: borderWordClocks }),
          );
    const clearing = clearer?.busy ?? constant(false);
    addresser.accept.set(clearing.not().and(claim ? claim.free : true));
    if (claim) addresser.base.set(claim.base);

    const { pixelsPerWord } = layout;
    const gathering = {
      ...lineWords(area, pixelsPerWord),
      pixelBits: data.width,
      pixelsPerWord,
      backward: area.backward,
    };
    const gatherer = this.instance("gatherer", new SerialToParallel(gathering), {
      pixels: { valid: addresser.stored, data: this.delay("pixel", data) },
      rowStarts: this.delay("row_starts", lineStart),
      rowEnded: this.delay("row_ended", addresser.rowEnds),
    });
    this.write.valid.set(this.delay("writing", addresser.wordEnds, { reset: false }).or(clearer?.valid ?? false));
    this.write.address.set(mux(clearing, clearer?.address ?? 0, addresser.address));
    this.write.half.set(mux(clearing, clearer?.half ?? 0, addresser.half).resize(this.write.half.width));
    this.write.data.set(mux(clearing, 0, gatherer.word));

    /** A word of this frame was lost, so the frame never counts as whole. */
    const damaged = this.reg("damaged", 1, { reset: false });
    this.when(this.delay("frame_begun", frameStart, { reset: false }), () => damaged.set(false)).elseWhen(
      this.write.valid.and(this.write.ready.not()),
      () => damaged.set(true),
    );
    this.completes.set(this.delay("last_word", frameEnds, { reset: false }).and(!canLoseWords || damaged.not()));
    this.formal(() => proveRasterWriter(this, { write: this.write, depth: layout.depth }));
  }
}
