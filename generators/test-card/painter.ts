import { bitsFor, cat, constant, Module, mux, pack, type Signal, select, type Value } from "../../hdl/index.js";
import type { GrayPlan } from "../../plan/gray.js";
import { upTo } from "../../plan/numbers.js";
import type { CardPlan } from "../../plan/test-card.js";
import { halfPrefixes } from "../halves.js";
import { AddressDecoder } from "./address-decoder.js";
import { times } from "./times.js";

export type CardGray = Pick<GrayPlan, "bits" | "topLevel" | "inputBits" | "tone" | "ditherSide">;

/** The bars from the left, with red in bit 0, green in bit 1 and blue in bit 2. A mono panel has white and black in turn. */
const COLOR_BARS = [0b111, 0b011, 0b110, 0b010, 0b101, 0b001, 0b100, 0b000];
const MONO_BARS = [1, 0, 1, 0, 1, 0, 1, 0];
const PATTERNS = 4;
const TOP_SAMPLE = 255;

/** A pixel's x or y. The two differ only on a panel that is mounted upside down. */
interface Coordinate {
  readonly onCard: Value;
  /** The dither, and the padding after a row, go by this one. */
  readonly onGlass: Value;
}

/** What follows from a pixel's x alone. The halves of a dual-scan panel share it. */
interface Column {
  readonly x: Coordinate;
  /** Low for the padding after a row's last pixel. Absent where that never falls on this pixel of the word. */
  readonly onPanel?: Value;
  readonly bar: Value;
  readonly pattern: Value;
  /** The ramp's level, times the size of the dither's square. It is one clock later than the rest. */
  readonly rampTone: Value;
}

/**
 * Draws the test card, a word of the frame for each address and a new one on every clock. Nothing is stored, so its
 * size hardly depends on the panel's.
 */
export class CardPainter extends Module {
  /** The frame address of the word to draw. */
  readonly address: Signal;
  readonly words: Signal;

  constructor(
    private readonly card: CardPlan,
    private readonly gray: CardGray,
    addressBits: number,
  ) {
    super();
    this.address = this.input("address", addressBits);
    const { row, block } = this.instance("decoder", new AddressDecoder(card, addressBits), { address: this.address });
    const columns = upTo(card.pixelsPerWord).map((pixel) => this.column(block, pixel));
    const words = halfPrefixes(card).map((prefix, half) => {
      const firstRow = (half * card.height) / card.halves;
      const y = this.coordinate(`${prefix}y`, row.add(firstRow).resize(bitsFor(card.height - 1)), card.height);
      const inRamp = this.delay(`${prefix}in_ramp`, y.onCard.ge(card.rampTop).and(y.onCard.lt(card.patternsTop)));
      const pixels = columns.map((column, pixel) => this.levels(`${prefix}pixel${pixel}`, column, y, inRamp));
      return this.delay(`${prefix}word`, pack(pixels));
    });
    this.words = this.output("words", pack(words)).describe(
      `The gray levels at that address, ${card.latency} clocks later. The upper half and the leftmost pixel are in the low bits.`,
    );
  }

  private coordinate(name: string, place: Value, count: number): Coordinate {
    const onGlass = this.delay(name, place);
    const mirrored = (): Value =>
      this.delay(
        `${name}_on_card`,
        constant(count - 1)
          .sub(place)
          .resize(place.width),
      );
    return { onGlass, onCard: this.card.rotated ? mirrored() : onGlass };
  }

  private column(block: Value, pixel: number): Column {
    const { width, channels, pixelsPerWord, blocks, stripBits, strips } = this.card;
    const aligned = Number.isInteger(Math.log2(pixelsPerWord));
    const sum = aligned
      ? cat(block, constant(pixel, bitsFor(pixelsPerWord - 1)))
      : times(block, pixelsPerWord).add(pixel);
    const x = this.coordinate(`x${pixel}`, sum.resize(bitsFor(blocks * pixelsPerWord - 1)), width);
    const byStrip = (entry: (strip: number) => number): Value =>
      select(x.onCard.shr(stripBits), upTo(strips).map(entry));
    const bars = channels === 3 ? COLOR_BARS : MONO_BARS;
    return {
      x,
      onPanel: (blocks - 1) * pixelsPerWord + pixel < width ? undefined : x.onGlass.lt(width),
      bar: this.wire(
        `bar${pixel}`,
        byStrip((strip) => bars[Math.floor((strip * bars.length) / strips)]).resize(channels),
      ),
      pattern: this.wire(
        `pattern${pixel}`,
        byStrip((strip) => Math.floor((strip * PATTERNS) / strips)),
      ),
      rampTone: this.delay(
        `ramp_tone${pixel}`,
        byStrip((strip) => this.rampTone(strip)),
      ),
    };
  }

  /** The ramp goes through the same table as a picture from a host would. */
  private rampTone(strip: number): number {
    const { inputBits, tone } = this.gray;
    const sample = Math.round((TOP_SAMPLE * strip) / Math.max(1, this.card.strips - 1));
    const value = Math.round((sample * (2 ** inputBits - 1)) / TOP_SAMPLE);
    return tone ? tone[value] : value;
  }

  /** One pixel's levels, a clock after its x and y. */
  private levels(name: string, column: Column, row: Coordinate, inRamp: Value): Value {
    const { onPanel, bar, pattern, rampTone } = column;
    const [x, y] = [column.x.onCard, row.onCard];
    const { width, height, channels, markSide, barsTop, rampTop, patternsTop } = this.card;
    const { bits, topLevel, ditherSide } = this.gray;
    const bitOf = (value: Value, bit: number): Value => value.shr(bit).resize(1);
    const onLine = x.eq(0).or(x.eq(width - 1), y.eq(0), y.eq(height - 1), x.eq(y));
    const inMark = x.lt(markSide).and(y.lt(markSide));
    const inPattern = select(pattern, [bitOf(x, 0), bitOf(y, 0), bitOf(x.xor(y), 0), bitOf(x.xor(y), 2)]);
    const white = onLine.or(inMark, y.ge(patternsTop).and(inPattern));
    const inBars = y.ge(barsTop).and(y.lt(rampTop));
    /** The colors of the pixel that are fully on. */
    const lit = this.delay(`${name}_lit`, pack(bar.split().map((inColor) => white.or(inBars.and(inColor)))));

    const placeBits = Math.log2(ditherSide);
    const bayer = upTo(placeBits).flatMap((bit) => [
      bitOf(column.x.onGlass.xor(row.onGlass), bit),
      bitOf(row.onGlass, bit),
    ]);
    const dithered = placeBits > 0 ? rampTone.add(this.delay(`${name}_threshold`, cat(...bayer))) : rampTone;
    const ramp = this.wire(`${name}_ramp`, mux(inRamp, dithered.shr(2 * placeBits).resize(bits), 0));
    const levels = pack(upTo(channels).map((channel) => mux(lit.bit(channel), topLevel, ramp)));
    return onPanel ? mux(this.delay(`${name}_on_panel`, onPanel), levels, 0) : levels;
  }
}
