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

/** What follows from a pixel's x alone. The halves of a dual-scan panel share it. All but `x` are a clock later than `x`. */
interface Column {
  readonly x: Coordinate;
  /** Low for the padding after a row's last pixel. Absent where that never falls on this pixel of the word. */
  readonly onPanel?: Value;
  readonly onBorder: Value;
  readonly inMark: Value;
  readonly bar: Value;
  /** The ramp's level, times the size of the dither's square. */
  readonly rampTone: Value;
  /** Which of the fine patterns. This one comes with `x`. */
  readonly pattern: Value;
}

/** What follows from a pixel's y alone. All but `y` are a clock later than `y`. */
interface Row {
  readonly y: Coordinate;
  readonly onBorder: Value;
  readonly inMark: Value;
  readonly inBars: Value;
  readonly inRamp: Value;
  readonly inPatterns: Value;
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
      const shown = this.row(prefix, row.add((half * card.height) / card.halves));
      const pixels = columns.map((column, pixel) => this.levels(`${prefix}pixel${pixel}`, column, shown));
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
    const bar = byStrip((strip) => bars[Math.floor((strip * bars.length) / strips)]).resize(channels);
    const padded = (blocks - 1) * pixelsPerWord + pixel >= width;
    return {
      x,
      onPanel: padded ? this.delay(`x${pixel}_on_panel`, x.onGlass.lt(width)) : undefined,
      onBorder: this.delay(`x${pixel}_on_border`, x.onCard.eq(0).or(x.onCard.eq(width - 1))),
      inMark: this.delay(`x${pixel}_in_mark`, x.onCard.lt(this.card.markSide)),
      bar: this.delay(`bar${pixel}`, bar),
      rampTone: this.delay(
        `ramp_tone${pixel}`,
        byStrip((strip) => this.rampTone(strip)),
      ),
      pattern: this.wire(
        `pattern${pixel}`,
        byStrip((strip) => Math.floor((strip * PATTERNS) / strips)),
      ),
    };
  }

  private row(prefix: string, place: Value): Row {
    const { height, markSide, barsTop, rampTop, patternsTop } = this.card;
    const y = this.coordinate(`${prefix}y`, place.resize(bitsFor(height - 1)), height);
    const within = (name: string, top: number, end: number): Value =>
      this.delay(`${prefix}y_in_${name}`, y.onCard.ge(top).and(y.onCard.lt(end)));
    return {
      y,
      onBorder: this.delay(`${prefix}y_on_border`, y.onCard.eq(0).or(y.onCard.eq(height - 1))),
      inMark: within("mark", 0, markSide),
      inBars: within("bars", barsTop, rampTop),
      inRamp: within("ramp", rampTop, patternsTop),
      inPatterns: within("patterns", patternsTop, height),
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
  private levels(name: string, column: Column, row: Row): Value {
    const { bits, topLevel, ditherSide } = this.gray;
    const [x, y] = [column.x.onCard, row.y.onCard];
    const bitOf = (value: Value, bit: number): Value => value.shr(bit).resize(1);
    const patterns = [bitOf(x, 0), bitOf(y, 0), bitOf(x.xor(y), 0), bitOf(x.xor(y), 2)];
    const patternIsWhite = this.delay(`${name}_pattern_is_white`, select(column.pattern, patterns));
    const onLine = this.delay(`${name}_on_diagonal`, x.eq(y)).or(column.onBorder, row.onBorder);
    const white = this.wire(
      `${name}_white`,
      onLine.or(column.inMark.and(row.inMark), row.inPatterns.and(patternIsWhite)),
    );

    const placeBits = Math.log2(ditherSide);
    const [glassX, glassY] = [column.x.onGlass, row.y.onGlass];
    const bayer = upTo(placeBits).flatMap((bit) => [bitOf(glassX.xor(glassY), bit), bitOf(glassY, bit)]);
    const dithered =
      placeBits > 0 ? column.rampTone.add(this.delay(`${name}_threshold`, cat(...bayer))) : column.rampTone;
    const ramp = this.wire(`${name}_ramp`, mux(row.inRamp, dithered.shr(2 * placeBits).resize(bits), 0));
    const levels = pack(column.bar.split().map((inBar) => mux(white.or(row.inBars.and(inBar)), topLevel, ramp)));
    return column.onPanel ? mux(column.onPanel, levels, 0) : levels;
  }
}
