import { cat, Fifo } from "../../../hdl/index.js";
import { MADCTL } from "../../../plan/input/dcs.js";
import type { SpiPlan } from "../../../plan/input/spi-plan.js";
import { PixelPlacer, PLACER_CLOCKS } from "../drawing/pixel-placer.js";
import { WordEditor, wordEditorOptions } from "../drawing/word-editor.js";
import type { InputContext, InputResult } from "../kind.js";
import { mapTone } from "../tone.js";
import { Rgb565Converter } from "./color.js";
import { WindowCursor } from "./cursor.js";
import { DcsDecoder } from "./decoder.js";
import { SpiReceiver } from "./receiver.js";

export function buildSpiInput({ top, plan, memory }: InputContext): InputResult {
  const { panel } = plan;
  const { upright, queuePixels } = plan.input.spi as SpiPlan;
  const { pins, bytes } = top.instance("spi", new SpiReceiver());
  for (const pin of pins) top.expose(pin);
  const dcs = top.instance("dcs", new DcsDecoder(panel, upright), { bytes });
  const { columns, pages, restart, rgb565, awake, displayOn, invert } = dcs;
  const turn = top.wire("turn", dcs.madctl.xor(upright));
  const { onPanel, x, y } = top.instance("cursor", new WindowCursor(panel, upright), {
    ...{ columns, pages, restart, turn },
    step: rgb565.valid,
  });
  const { values } = top.instance("color", new Rgb565Converter(plan), {
    rgb565: rgb565.data,
    blueOnTop: turn.bit(MADCTL.bgr),
  });
  const { places } = top.instance("placer", new PixelPlacer(plan), { valid: onPanel, x, y });
  const { levels, latency } = mapTone(top, plan.gray, { values, x, y });
  const edits = {
    valid: places.valid,
    data: cat(places.data, top.delay("levels", levels, { clocks: PLACER_CLOCKS - latency })),
  };
  const queue = top.instance("edit_queue", new Fifo({ width: edits.data.width, depth: queuePixels }), { push: edits });
  const { cleared } = top.instance("editor", new WordEditor(wordEditorOptions(plan)), {
    edits: queue.pop,
    channels: 2 ** panel.channels - 1,
    fetch: memory.fetch,
    write: memory.write,
  });
  /** A pixel came faster than the memory takes it, and was dropped. It stays high until reset. */
  const dataLost = top.outputReg("data_lost", 1, { reset: false });
  top.when(edits.valid.and(queue.push.ready.not()), () => dataLost.set(true));
  return { hasPicture: cleared, awake, displayOn, invert };
}
