import { cat, Module, type Signal, type Value } from "../../hdl/index.js";
import { crop } from "./cropper.js";
import type { InputContext, InputResult } from "./kind.js";
import { outputPixels, type PixelFlow } from "./pixel-flow.js";
import { storeRaster } from "./raster-store.js";

type Level = "high" | "low";

interface VideoPortOptions {
  readonly channels: number;
  readonly colorBits: number;
  /** The active level of each pin. */
  readonly vsync: Level;
  readonly de: Level;
}

/** Takes parallel video. A line is a run of `pix_de`, and a frame is the lines that follow the start of `pix_vsync`. */
class VideoPort extends Module {
  readonly pins: readonly Signal[];
  readonly pixels: PixelFlow;

  constructor({ channels, colorBits, ...input }: VideoPortOptions) {
    super();
    /** Vertical sync, taken on the rising edge of pix_clk. A frame is the lines that follow the start of its pulse. */
    const vsync = this.input("pix_vsync");
    /** Horizontal sync. It is not used, because lines are found from pix_de. */
    const hsync = this.input("pix_hsync");
    /** Data enable, taken on the rising edge of pix_clk. It is active while pix_data holds a pixel. */
    const de = this.input("pix_de");
    /** One pixel, valid while pix_de is active. Red is in the top bits, and the largest value is fully on. */
    const data = this.input("pix_data", channels * colorBits);
    this.pins = [vsync, hsync, de, data];
    this.pixels = outputPixels(this, "pixel", data.width);

    const sample = (name: string, pin: Value, level: "high" | "low"): [now: Value, begins: Value] => {
      const now = this.delay(name, level === "high" ? pin : pin.not(), { reset: false });
      return [now, now.and(this.delay(`was_${name}`, now, { reset: false }).not())];
    };
    const [, syncBegins] = sample("syncing", vsync, input.vsync);
    const [active, lineBegins] = sample("active", de, input.de);
    /** The next line is a frame's first. It is set in reset, so that a source which starts at once loses no frame. */
    const awaiting = this.reg("awaiting", 1, { reset: true });
    const atTop = awaiting.or(syncBegins);
    awaiting.set(atTop.and(lineBegins.not()));

    this.pixels.valid.set(this.delay("valid", active, { reset: false }));
    this.pixels.lineStart.set(this.delay("line_start", lineBegins, { reset: false }));
    this.pixels.frameStart.set(this.delay("frame_start", lineBegins.and(atTop), { reset: false }));
    this.pixels.data.set(this.delay("values", cat(...data.split(colorBits)), { clocks: 2 }));
  }
}

export function buildVideoInput(context: InputContext): InputResult {
  const { top, plan, memory } = context;
  /** Video is taken on its rising edge. It is unrelated to clk, and may stop. */
  const clock = top.input("pix_clk");
  /**
   * Resets the video side at once, even while pix_clk is stopped. Its end needs no synchronizer: only the registers that
   * sample the pins can change on the first edges.
   */
  const reset = top.reg("video_rst");
  // Video cannot wait, so it is ignored until the memory has started up.
  reset.set(memory.started ? top.rst.or(memory.started.not()) : top.rst);
  const domain = top.domain({ clock, reset, asyncReset: true });
  const { vsync, de, x, y } = plan.config.input;
  const options = { channels: plan.panel.channels, colorBits: plan.gray.inputBits, vsync, de };
  const port = top.within(domain, () => top.instance("video", new VideoPort(options)));
  for (const pin of port.pins) top.expose(pin);
  return storeRaster(
    context,
    top.within(domain, () => crop(top, port.pixels, x, y)),
    domain,
  );
}
