import type { Module, Signal, Value } from "../../hdl/index.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";
import { assumeMarksAgree, proveMarksAgree } from "./pixel-flow.proof.js";

/** Pixels in raster order, red in the low bits. The marks are high only with `valid`, and a frame's start is a line's. */
export interface PixelFlow extends Flow {
  readonly lineStart: Signal;
  readonly frameStart: Signal;
}

const ONE_PIXEL = "one pixel of the raster, red in the low bits";

function withMarks(flow: Flow, lineStart: Signal, frameStart: Signal): PixelFlow {
  return {
    ...flow,
    lineStart: lineStart.describe(`High together with ${flow.valid.name} for the first pixel of each line.`),
    frameStart: frameStart.describe(`High together with ${lineStart.name} for the first pixel of each frame.`),
  };
}

/** `pixel` says what one pixel is, for the ports' comments. */
export function inputPixels(module: Module, name: string, width: number, pixel: string = ONE_PIXEL): PixelFlow {
  const flow = inputFlow(module, name, width, pixel);
  const pixels = withMarks(flow, module.input(`${name}_line_start`), module.input(`${name}_frame_start`));
  module.formal(() => assumeMarksAgree(module, name, pixels));
  return pixels;
}

export function outputPixels(module: Module, name: string, width: number, pixel: string = ONE_PIXEL): PixelFlow {
  const flow = outputFlow(module, name, width, pixel);
  const pixels = withMarks(flow, module.output(`${name}_line_start`), module.output(`${name}_frame_start`));
  module.formal(() => proveMarksAgree(module, name, pixels));
  return pixels;
}

/** Carries `valid` and the marks past a stage that takes `clocks` over the data. */
export function forwardPixels(
  module: Module,
  from: Omit<Record<keyof PixelFlow, Value>, "data">,
  to: PixelFlow,
  clocks: number,
): void {
  to.valid.set(module.delay("valid", from.valid, { clocks, reset: false }));
  to.lineStart.set(module.delay("line_start", from.lineStart, { clocks, reset: false }));
  to.frameStart.set(module.delay("frame_start", from.frameStart, { clocks, reset: false }));
}
