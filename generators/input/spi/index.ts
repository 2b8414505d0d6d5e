import { bitsFor, constant, type Signal } from "../../../hdl/index.js";
import type { SpiPlan } from "../../../plan/input/spi-plan.js";
import type { InputContext, InputResult } from "../kind.js";
import { FULL_BITS, toPanelColors } from "../luminance.js";
import { mapTone } from "../tone.js";
import { WindowCursor } from "./cursor.js";
import { DcsDecoder } from "./decoder.js";
import { placePainter } from "./painter.js";
import { PixelReader } from "./pixel-reader.js";
import { SpiReceiver } from "./receiver.js";
import { ScrollRequest } from "./scroll-request.js";
import { SpiTransmitter } from "./transmitter.js";
import { PixelUnpacker } from "./unpacker.js";

export function buildSpiInput(context: InputContext): InputResult {
  const { top, plan } = context;
  const { panel, gray } = plan;
  const spi = plan.input.spi as SpiPlan;
  const { chip, upright } = spi;
  const receiver = top.instance("spi", new SpiReceiver(spi));
  const { bytes } = receiver;
  const exposed = (pin: Signal): Signal => top.expose(pin);
  const [clock, deselected, mosi, isData] = [receiver.clock, receiver.deselected, receiver.mosi, receiver.isData].map(
    exposed,
  );
  if (spi.hasResetPin) exposed(receiver.resetPin);

  const { pixels, threeBytes, blueFirst } = top.instance("unpacker", new PixelUnpacker(chip), { bytes });
  const dcs = top.instance("dcs", new DcsDecoder({ chip, upright, rotated: panel.rotated }), {
    ...{ bytes, blueFirst },
    pixelCame: pixels.valid,
  });
  const { awake, displayOn, inversionOn, madctl, exchanged, mirroredX, mirroredY, linesReversed } = dcs;
  const reader =
    spi.readHz === undefined
      ? undefined
      : top.instance("pixel_reader", new PixelReader({ gray, channels: panel.channels }), {
          bytes,
          blueFirst: dcs.blueFirst,
        });

  // A pixel's colors and its place stay for several clocks, so only `valid` is delayed while its levels are worked out.
  const [x, y] = [top.wire("cursor_x", bitsFor(panel.width - 1)), top.wire("cursor_y", bitsFor(panel.height - 1))];
  const colors = toPanelColors(top, pixels.data.split(FULL_BITS), panel.channels, gray.inputBits);
  const { levels, latency } = mapTone(top, gray, { values: colors.values, x, y });
  const clocks = colors.latency + latency + 1;
  const step = top.delay("pixel_is_ready", pixels.valid.or(reader?.request ?? false), { clocks, reset: false });
  const reads = reader ? top.delay("pixel_is_read", reader.request, { clocks }) : constant(0, 0);
  const cursor = new WindowCursor({ x: spi.x, y: spi.y, pixelClocks: clocks, reads: reader !== undefined });
  const { onPanel } = top.instance("cursor", cursor, { bytes, exchanged, mirroredX, mirroredY, step, x, y });

  const scrolling =
    spi.scroll && top.instance("scroll_request", new ScrollRequest(spi[spi.scroll.along]), { bytes, linesReversed });
  const painter = placePainter(context, { valid: step.and(onPanel), reads, x, y, levels }, scrolling?.wish);
  if (reader) {
    reader.found.valid.set(painter.found.valid);
    reader.found.data.set(painter.found.data);
    const transmitter = top.instance("transmitter", new SpiTransmitter(chip), {
      ...{ clock, deselected, mosi, isData, awake, displayOn, inversionOn, threeBytes, madctl },
      pixel: reader.pixel,
      typeIndex: reader.typeIndex,
    });
    exposed(transmitter.miso);
  }
  /** High once a pixel has come faster than the memory takes it, and been dropped. It stays high until rst. */
  const dataLost = top.outputReg("data_lost", 1, { reset: false });
  top.when(painter.drops, () => dataLost.set(true));
  return { hasPicture: painter.cleared, awake, displayOn, invert: dcs.negative };
}
