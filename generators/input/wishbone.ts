import { bitsFor, cat, constant, counter, Module, mux, type Signal, select, type Value } from "../../hdl/index.js";
import {
  addressMap,
  CONTROL_BITS,
  CYCLE_COUNT_BITS,
  REGISTERS,
  STATUS_BITS,
  WORD_BYTES,
} from "../../plan/input/wishbone.js";
import type { PanelPlan } from "../../plan/panel.js";
import { type Flow, inputFlow, outputFlow } from "../flow.js";
import { PixelPlacer } from "./drawing/pixel-placer.js";
import { WordEditor, wordEditorOptions } from "./drawing/word-editor.js";
import type { InputContext, InputResult } from "./kind.js";
import { mapTone } from "./tone.js";
import { proveWishbonePort } from "./wishbone.proof.js";

const WORD_BITS = 8 * WORD_BYTES;

interface WishbonePortOptions {
  readonly panel: Pick<PanelPlan, "width" | "height" | "channels" | "rotated">;
  /** Bits of a color in a write, and in the frame memory. */
  readonly inputBits: number;
  readonly levelBits: number;
}

/** A Wishbone B4 classic slave. It serves the registers itself, and takes the frame's words a pixel at a time. */
class WishbonePort extends Module {
  readonly pins: readonly Signal[];
  /** High once the frame memory has been cleared after reset. Until then an access to the frame waits. */
  readonly cleared: Signal;
  /** The level of the panel's disp_on pin, active high, for the STATUS register. */
  readonly displayIsOn: Signal;
  /** High for one clock between two refresh cycles. The STATUS register counts these pulses. */
  readonly cycleEnds: Signal;
  /** The CONTROL register, always valid: bit 0 is POWER, bit 1 is DISPLAY_ON and bit 2 is INVERT. */
  readonly control: Signal;
  readonly pixels: Flow;
  /** The pixel's place, in pixels from the panel's left edge. Valid from pixel_valid until found_valid. */
  readonly x: Signal;
  /** The pixel's place, in rows from the panel's top edge. Valid from pixel_valid until found_valid. */
  readonly y: Signal;
  /** One bit for each color to write, red in bit 0; all are low in a read. Valid from pixel_valid until found_valid. */
  readonly channels: Signal;
  readonly found: Flow;

  constructor({ panel, inputBits, levelBits }: WishbonePortOptions) {
    super();
    const { pixelBytes, columnBits, rowBits, addressBits } = addressMap(panel);
    /** High while a bus cycle is under way. The bus runs on clk. */
    const cycle = this.input("wb_cyc_i");
    /** High, together with wb_cyc_i, while the master asks for a transfer. It stays high until wb_ack_o. */
    const strobe = this.input("wb_stb_i");
    /** High to write and low to read. Valid while wb_stb_i is high. */
    const writes = this.input("wb_we_i");
    /** The address, in words of 32 bits. The top bit chooses the registers. Valid while wb_stb_i is high. */
    const address = this.input("wb_adr_i", addressBits);
    /** The bytes to write, with bit 0 for bits 7 to 0. A read ignores it. Valid while wb_stb_i is high. */
    const selects = this.input("wb_sel_i", WORD_BYTES);
    /** The word to write. Valid while wb_stb_i and wb_we_i are high. */
    const data = this.input("wb_dat_i", WORD_BITS);
    /** The word that was read. Valid while wb_ack_o is high. */
    const answer = this.outputReg("wb_dat_o", WORD_BITS, { reset: 0 });
    /** High for one clock when the transfer is done. */
    const acknowledge = this.output("wb_ack_o");
    this.pins = [cycle, strobe, writes, address, selects, data, answer, acknowledge];
    this.cleared = this.input("cleared");
    this.displayIsOn = this.input("display_is_on");
    this.cycleEnds = this.input("cycle_ends");
    this.control = this.outputReg("control", Object.keys(CONTROL_BITS).length, { reset: 0 });
    this.pixels = outputFlow(
      this,
      "pixel",
      panel.channels * inputBits,
      "the input values of a pixel to read or write, red in the low bits",
    );
    this.found = inputFlow(
      this,
      "found",
      panel.channels * levelBits,
      "the gray levels that the pixel had, red in the low bits",
    );

    const status = this.wire("status", this.status());
    const state = this.fsm("state", ["idle", "aiming", "waiting", "answering"]);
    const asked = this.wire("asked", cycle.and(strobe));
    /** The master has not given up since this transfer began. If it has, it gets no answer. */
    const wanted = this.reg("wanted", 1, { reset: false });
    wanted.set(asked.and(wanted.or(state.is("idle"))));
    acknowledge.set(state.is("answering").and(asked, wanted));

    const pixelEnds = this.wire("pixel_ends");
    const lane = counter(this, "lane", WORD_BYTES / pixelBytes, { step: pixelEnds });
    const [x, y] = [cat(address.truncate(columnBits), lane.value), address.shr(columnBits).truncate(rowBits)];
    // Red is the top color on the bus, and the low one inside.
    const colors = (word: Value, laneBits: number, bits: number): Value => {
      const pixel = select(lane.value, word.split(laneBits * pixelBytes)).split(laneBits);
      return cat(...pixel.slice(0, panel.channels).map((color) => color.truncate(bits)));
    };
    const written = this.wire("colors_written", mux(writes, colors(selects, 1, 1), 0));
    // Masters such as PicoRV32 leave wb_sel_i low in a read.
    const chosen = written.any().or(writes.not());
    const aiming = state.is("aiming");
    const hits = this.wire("hits", aiming.and(asked, wanted, chosen, x.lt(panel.width), y.lt(panel.height)));
    const aimed = (name: string, value: Value): Value => this.delay(`aimed_${name}`, value, { enable: aiming });
    const onGlass = (place: Value, size: number): Value => {
      const low = place.truncate(bitsFor(size - 1));
      return panel.rotated ? constant(size - 1, low.width).dec(low) : low;
    };
    this.pixels.valid.set(this.delay("hit", hits, { reset: false }));
    this.pixels.data.set(aimed("values", colors(data, 8, inputBits)));
    this.x = this.output("x", aimed("x", onGlass(x, panel.width)));
    this.y = this.output("y", aimed("y", onGlass(y, panel.height)));
    this.channels = this.output("channels", aimed("channels", written));

    pixelEnds.set(aiming.and(hits.not()).or(state.is("waiting").and(this.found.valid)));
    const read = cat(...this.found.data.split(levelBits).map((level) => level.extend(8))).extend(8 * pixelBytes);
    this.when(pixelEnds, () => {
      answer.set(cat(mux(aiming, 0, read), answer).shr(read.width));
      this.when(lane.last, () => state.goto("answering")).otherwise(() => state.goto("aiming"));
    })
      .elseWhen(hits, () => state.goto("waiting"))
      .elseWhen(state.is("answering"), () => state.goto("idle"))
      .elseWhen(state.is("idle").and(asked), () => {
        this.when(address.msb, () => {
          const atControl = address.bit(0).eq(REGISTERS.control);
          answer.set(mux(atControl, this.control, status));
          this.when(atControl.and(writes, selects.bit(0)), () => this.control.set(data.truncate(this.control.width)));
          state.goto("answering");
        }).elseWhen(this.cleared, () => state.goto("aiming"));
      });
    this.formal(() => proveWishbonePort(this, { acknowledge, asked }));
  }

  private status(): Value {
    const cycles = counter(this, "cycles", 2 ** CYCLE_COUNT_BITS, { step: this.cycleEnds }).value;
    return this.cleared
      .shl(STATUS_BITS.ready)
      .or(this.displayIsOn.shl(STATUS_BITS.displayIsOn), cycles.shl(STATUS_BITS.cycles));
  }
}

export function buildWishboneInput({ top, plan, memory, cycleEnds, displayIsOn }: InputContext): InputResult {
  const { panel, gray, rows, layout } = plan;
  const options = { panel, inputBits: gray.inputBits, levelBits: gray.bits };
  const port = top.instance("wishbone", new WishbonePort(options), { cycleEnds, displayIsOn });
  for (const pin of port.pins) top.expose(pin);
  const { pixels, x, y, channels, found, cleared, control } = port;
  // The port holds one pixel until it is answered, so its levels need no pipeline and the editor is always ready.
  const { levels, latency } = mapTone(top, gray, { values: pixels.data, x, y });
  const placer = new PixelPlacer({ panel, rows, layout });
  const valid = top.delay("pixel_toned", pixels.valid, { clocks: Math.max(0, latency - placer.latency), reset: false });
  const { places } = top.instance("placer", placer, { valid, x, y });
  const editor = top.instance("editor", new WordEditor(wordEditorOptions(plan)), {
    ...{ channels, found, cleared },
    edits: { valid: places.valid, data: cat(places.data, levels) },
    fetch: memory.fetch,
    write: memory.write,
  });
  return {
    hasPicture: editor.cleared,
    awake: control.bit(CONTROL_BITS.power),
    displayOn: control.bit(CONTROL_BITS.displayOn),
    invert: control.bit(CONTROL_BITS.invert),
  };
}
