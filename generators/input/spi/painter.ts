import { bitsFor, cat, constant, Fifo, mux, type Value } from "../../../hdl/index.js";
import type { SpiPlan } from "../../../plan/input/spi-plan.js";
import { PixelPlacer } from "../drawing/pixel-placer.js";
import { WordEditor, wordEditorOptions } from "../drawing/word-editor.js";
import type { InputContext } from "../kind.js";
import type { ScrollWish } from "./scroll-request.js";
import { Scroller } from "./scroller.js";

/** A pixel that the host writes or reads, at its place in the unscrolled picture. `reads` may have no bits. */
export type HostPixel = Readonly<Record<"valid" | "reads" | "x" | "y" | "levels", Value>>;

interface Painter {
  readonly cleared: Value;
  /** The queue was full, and the pixel was dropped. */
  readonly drops: Value;
  /** The levels of a pixel that the host has read. */
  readonly found: Readonly<Record<"valid" | "data", Value>>;
}

/** Places what lies between the host's pixels and the memory: the queue, the scroller, the placer and the editor. */
export function placePainter({ top, plan, memory }: InputContext, pixel: HostPixel, wish?: ScrollWish): Painter {
  const { panel, rows, layout } = plan;
  const { queuePixels, scroll } = plan.input.spi as SpiPlan;
  const alongX = scroll?.along !== "y";
  const [lines, crossRows] = alongX ? [panel.width, panel.height] : [panel.height, panel.width];
  const payload = cat(pixel.reads, pixel.levels);
  const entry = alongX ? cat(payload, pixel.y, pixel.x) : cat(payload, pixel.x, pixel.y);
  const queue = top.instance("edit_queue", new Fifo({ width: entry.width, depth: queuePixels }), {
    push: { valid: pixel.valid, data: entry },
  });

  const editor = top.instance("editor", new WordEditor(wordEditorOptions(plan)), {
    fetch: memory.fetch,
    write: memory.write,
  });
  const { cleared, found } = editor;
  /** The pipeline before the editor moves on, unless its last stage holds an edit that the editor cannot take yet. */
  const advance = top.wire("edits_advance");
  const scroller =
    wish &&
    top.instance("scroller", new Scroller({ lines, rows: crossRows, payloadBits: payload.width }), {
      ...{ wish, cleared, advance },
      pixels: queue.pop,
    });
  if (!scroller) queue.pop.ready.set(advance);
  const { valid, data } = scroller?.edits ?? queue.pop;
  const [lineBits, rowBits] = [bitsFor(lines - 1), bitsFor(crossRows - 1)];
  const [line, row] = [data.truncate(lineBits), data.shr(lineBits).truncate(rowBits)];
  const [x, y] = alongX ? [line, row] : [row, line];
  const placer = new PixelPlacer({ panel, rows, layout, canStall: true, inputsAreRegisters: scroller !== undefined });
  const { places } = top.instance("placer", placer, { advance, valid, x, y });
  advance.set(places.valid.not().or(editor.edits.ready));

  // The scroller holds these until its next edit, by when the editor has taken this one.
  const pastPlacer = (name: string, value: Value): Value =>
    top.delay(name, value, { clocks: scroller ? 0 : placer.latency, enable: advance });
  const inEditor = (name: string, value: Value): Value => top.delay(name, value, { enable: editor.edits.ready });
  const levels = pastPlacer("placed_levels", data.shr(lineBits + rowBits).truncate(pixel.levels.width));
  const hostReads = data.shr(lineBits + rowBits + pixel.levels.width).any();
  const moves = scroller ? pastPlacer("placed_moves", scroller.moves) : constant(false);
  const onlyReads = pastPlacer("placed_reads", scroller ? mux(scroller.moves, scroller.picksUp, hostReads) : hostReads);
  editor.edits.valid.set(places.valid);
  editor.edits.data.set(cat(places.data, mux(moves, found.data, levels)));
  editor.channels.set(inEditor("editor_writes", onlyReads.not()).repeat(panel.channels));
  const answersHost = found.valid.and(inEditor("editor_answers", onlyReads.and(moves.not())));
  return { cleared, drops: pixel.valid.and(queue.push.ready.not()), found: { valid: answersHost, data: found.data } };
}
