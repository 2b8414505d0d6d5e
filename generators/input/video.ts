import { Module, pack, type Signal, type Value } from "../../hdl/index.js";
import type { VideoPlan } from "../../plan/input/video-plan.js";
import type { InputContext, InputResult } from "./kind.js";
import { forwardPixels, outputPixels, type PixelFlow } from "./pixel-flow.js";
import { storeRaster } from "./raster-store.js";
import { busColors, shapeSource } from "./source-shaper.js";

type Level = "high" | "low";

interface VideoPortOptions extends Pick<VideoPlan, "depths" | "pixelBits"> {
  /** The active level of each pin. With no data enable, every clock brings a pixel. */
  readonly vsync: Level;
  readonly hsync: Level;
  readonly de: Level | "none";
}

type Marks = Readonly<Record<"valid" | "lineStart" | "frameStart", Value>>;

/** Takes parallel video, and marks the first pixel of each line and frame. */
class VideoPort extends Module {
  readonly pins: readonly Signal[];
  readonly pixels: PixelFlow;

  constructor({ depths, pixelBits, ...levels }: VideoPortOptions) {
    super();
    const syncsOnly = levels.de === "none";
    const pin = (name: "vsync" | "hsync" | "de", what: string, meaning: string): Signal =>
      this.input(`pix_${name}`).describe(
        `${what}, active ${levels[name]}, taken on the rising edge of pix_clk. ${meaning}`,
      );
    const vsync = pin(
      "vsync",
      "Vertical sync",
      syncsOnly
        ? "Line 0 is the first whose pix_hsync pulse starts while it is active."
        : "A frame is the lines that follow the start of its pulse.",
    );
    const hsync = pin(
      "hsync",
      "Horizontal sync",
      syncsOnly
        ? "A line's clocks count from the first in which it is active."
        : "It is not used: pix_de marks the lines.",
    );
    const de = syncsOnly ? undefined : pin("de", "Data enable", "It is active while pix_data holds a pixel.");
    const colors =
      depths.length === 1 ? "One gray pixel" : `Red, green and blue from the top, of ${depths.join(", ")} bits`;
    const data = this.input("pix_data", pixelBits).describe(
      `${colors}, taken on the rising edge of pix_clk${de ? " while pix_de is active" : ""}. The largest value is fully on.`,
    );
    this.pins = de ? [vsync, hsync, de, data] : [vsync, hsync, data];
    this.pixels = outputPixels(this, "pixel", pixelBits);

    const sample = (name: string, signal: Value, level: string): Value =>
      this.delay(name, level === "high" ? signal : signal.not(), { reset: false });
    const inVsync = sample("in_vsync", vsync, levels.vsync);
    const marks = de
      ? this.marksFromEnable(inVsync, sample("enabled", de, levels.de))
      : this.marksFromSyncs(inVsync, sample("in_hsync", hsync, levels.hsync));
    forwardPixels(this, marks, this.pixels, 1);
    this.pixels.data.set(this.delay("values", pack(busColors(data, depths)), { clocks: 2 }));
  }

  private rises(name: string, level: Value): Value {
    return level.and(this.delay(name, level, { reset: false }).not());
  }

  private marksFromEnable(inVsync: Value, enabled: Value): Marks {
    const lineStart = this.rises("was_enabled", enabled);
    /** The next line is a frame's first. It is set in reset, so that a source which starts at once loses no frame. */
    const awaitsFrame = this.reg("awaits_frame", 1, { reset: true });
    const atTop = awaitsFrame.or(this.rises("was_in_vsync", inVsync));
    awaitsFrame.set(atTop.and(lineStart.not()));
    return { valid: enabled, lineStart, frameStart: lineStart.and(atTop) };
  }

  private marksFromSyncs(inVsync: Value, inHsync: Value): Marks {
    const lineStart = this.rises("was_in_hsync", inHsync);
    /** A line has started during this pulse of pix_vsync. */
    const frameHasStarted = this.reg("frame_has_started", 1, { reset: false });
    frameHasStarted.set(inVsync.and(frameHasStarted.or(lineStart)));
    /** A line has started since reset. From then on every clock brings a pixel. */
    const running = this.reg("running", 1, { reset: false });
    running.set(running.or(lineStart));
    return { valid: running.or(lineStart), lineStart, frameStart: lineStart.and(inVsync, frameHasStarted.not()) };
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
  const { vsync, hsync, de } = plan.config.input;
  const { depths, pixelBits } = plan.input.video as VideoPlan;
  const port = top.within(domain, () => top.instance("video", new VideoPort({ depths, pixelBits, vsync, hsync, de })));
  for (const pin of port.pins) top.expose(pin);
  const pixels = top.within(domain, () => shapeSource(top, plan, port.pixels));
  return storeRaster(context, pixels, domain);
}
