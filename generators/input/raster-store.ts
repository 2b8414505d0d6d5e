import { type Domain, Synchronizer, type Value } from "../../hdl/index.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import type { Plan } from "../../plan/plan.js";
import { BufferSwap, countFrames } from "../memory/buffers.js";
import { wordShape } from "../memory/port.js";
import { WriteQueue } from "../memory/write-queue.js";
import type { InputContext, InputResult } from "./kind.js";
import type { PixelFlow } from "./pixel-flow.js";
import { RasterWriter, type RasterWriterOptions } from "./raster-writer.js";

interface RasterResult extends InputResult {
  /** A word is on its way to the memory, on the raster's clock. */
  readonly wordMade: Value;
}

export function rasterWriterOptions(plan: Plan): RasterWriterOptions {
  const { panel, gray, rows, layout, memory } = plan;
  const { glassArea, hasBorder, reduce } = plan.input.video as VideoPlan;
  const area = { ...glassArea, backward: panel.rotated };
  const borderWordClocks = hasBorder ? layout.pixelsPerWord * reduce : undefined;
  return {
    panel,
    gray,
    rows,
    layout,
    area,
    borderWordClocks,
    word: wordShape(plan),
    canLoseWords: memory.queueWords > 0,
  };
}

/**
 * Places all that lies between a raster and the memory. `source` is the raster's clock domain, if that is not `clk`'s.
 * Words cross to `clk` in a queue if the plan has one; a memory with a write clock of its own takes them directly.
 */
export function storeRaster(
  { top, plan, memory, cycleEnds }: InputContext,
  pixels: PixelFlow,
  source?: Domain,
): RasterResult {
  const atSource = <Result>(build: () => Result): Result => (source ? top.within(source, build) : build());
  const synchronize = (name: string, foreign: Value): Value =>
    source ? top.instance(name, new Synchronizer({ width: foreign.width, reset: 0 }), { foreign }).synced : foreign;
  const { buffers } = plan.layout;
  const writer = atSource(() =>
    top.instance("writer", new RasterWriter(rasterWriterOptions(plan)), { source: pixels }),
  );

  let framesWritten: Value;
  if (plan.memory.queueWords > 0) {
    const queue = top.instance(
      "write_queue",
      new WriteQueue({ ...wordShape(plan), queueWords: plan.memory.queueWords }, source),
      {
        pushClock: source?.clock,
        pushReset: source?.reset,
        push: writer.write,
        pushCompletes: writer.completes,
        write: memory.write,
      },
    );
    top.expose(queue.dataLost);
    framesWritten = countFrames(top, "frames_written", queue.frameWritten, buffers);
  } else {
    const { valid, address, half, data } = writer.write;
    if (source) memory.writeClock?.set(source.clock);
    memory.write.valid.set(valid);
    memory.write.address.set(address);
    memory.write.half.set(half);
    memory.write.data.set(data);
    writer.write.ready.set(memory.write.ready);
    framesWritten = synchronize(
      "written_sync",
      atSource(() => countFrames(top, "frames_written", writer.completes.and(memory.write.ready), buffers)),
    );
  }

  const wordMade = writer.write.valid;
  if (buffers === 1) return { hasPicture: framesWritten, wordMade };
  const swap = top.instance("buffer_swap", new BufferSwap(plan.layout), { cycleEnds, framesWritten });
  writer.framesShown.set(atSource(() => synchronize("shown_sync", swap.framesShown)));
  return { hasPicture: swap.hasPicture, base: swap.base, wordMade };
}
