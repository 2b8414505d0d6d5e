import { bitsFor, fires, Module, pack, type Signal } from "../../hdl/index.js";
import { LINE_REST_CLOCKS, WORDS_IN_FLIGHT } from "../../plan/input/axi-stream.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import { timer } from "../timer.js";
import type { InputContext, InputResult } from "./kind.js";
import { outputPixels, type PixelFlow } from "./pixel-flow.js";
import { storeRaster } from "./raster-store.js";
import { busColors, shapeSource } from "./source-shaper.js";

interface AxiStreamPortOptions extends Pick<VideoPlan, "depths" | "pixelBits"> {
  /** Blue lies above green in a pixel, as AMD's video cores have it. */
  readonly blueAboveGreen: boolean;
  /** The depth of the write queue, or 0 if the memory takes every word at once. */
  readonly queueWords: number;
}

/** Takes AXI4-Stream video. What follows cannot wait, so it stops the stream while the write queue still has room. */
class AxiStreamPort extends Module {
  readonly pins: readonly Signal[];
  /** High for one clock when a memory word enters the write queue. */
  readonly wordQueued: Signal;
  /** High for one clock when a memory word leaves the write queue. */
  readonly wordWritten: Signal;
  readonly pixels: PixelFlow;

  constructor({ depths, pixelBits, blueAboveGreen, queueWords }: AxiStreamPortOptions) {
    super();
    /** High while the source offers a pixel. The stream runs on clk. */
    const valid = this.input("s_axis_tvalid");
    /** High while a pixel can be taken. It moves on a rising edge of clk at which s_axis_tvalid is high too. */
    const ready = this.outputReg("s_axis_tready", 1, { reset: false });
    const colorOrder = depths.length === 1 ? "" : `, as ${blueAboveGreen ? "R, B, G" : "R, G, B"} from the top`;
    const data = this.input("s_axis_tdata", 8 * Math.ceil(pixelBits / 8)).describe(
      `One pixel in the low bits${colorOrder}. The largest value is fully on. Valid while s_axis_tvalid is high.`,
    );
    /** Valid while s_axis_tvalid is high: high with the first pixel of a frame. */
    const first = this.input("s_axis_tuser");
    /** Valid while s_axis_tvalid is high: high with the last pixel of a line. */
    const last = this.input("s_axis_tlast");
    this.pins = [valid, ready, data, first, last];
    this.wordQueued = this.input("word_queued", Number(queueWords > 0));
    this.wordWritten = this.input("word_written", Number(queueWords > 0));
    this.pixels = outputPixels(this, "pixel", pixelBits);

    const taken = this.wire("taken", valid.and(ready));
    const queued = this.reg("queued_words", bitsFor(queueWords), { reset: 0 });
    queued.set(queued.inc(this.wordQueued).dec(this.wordWritten));
    const resting = timer(this, "resting", taken.and(last), LINE_REST_CLOCKS);
    ready.set(resting.next.not().and(queueWords === 0 || queued.lt(queueWords - WORDS_IN_FLIGHT)));

    const lineEnded = this.delay("line_ended", last, { enable: taken, reset: true });
    this.pixels.valid.set(this.delay("valid", taken, { reset: false }));
    this.pixels.lineStart.set(this.delay("line_start", taken.and(first.or(lineEnded)), { reset: false }));
    this.pixels.frameStart.set(this.delay("frame_start", taken.and(first), { reset: false }));
    const inOrder = <Color>([red, ...others]: readonly Color[]): Color[] => [
      red,
      ...(blueAboveGreen ? others.toReversed() : others),
    ];
    this.pixels.data.set(this.delay("values", pack(inOrder(busColors(data, inOrder(depths))))));
  }
}

export function buildAxiStreamInput(context: InputContext): InputResult {
  const { top, plan, memory } = context;
  const { depths, pixelBits } = plan.input.video as VideoPlan;
  const options = {
    ...{ depths, pixelBits },
    blueAboveGreen: plan.config.input.colorOrder === "rbg",
    queueWords: plan.memory.queueWords,
  };
  const port = top.instance("axi_stream", new AxiStreamPort(options), { wordWritten: fires(memory.write) });
  for (const pin of port.pins) top.expose(pin);
  const { wordMade, ...result } = storeRaster(context, shapeSource(top, plan, port.pixels));
  if (plan.memory.queueWords > 0) port.wordQueued.set(wordMade);
  return result;
}
