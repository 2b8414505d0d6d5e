import { bitsFor, cat, constant, Module, mux, type Signal, type Value } from "../../../hdl/index.js";
import { type Layout, rowAddresses } from "../../../plan/layout.js";
import type { PanelPlan } from "../../../plan/panel.js";
import type { RowPlan } from "../../../plan/rows.js";
import { type Flow, outputFlow } from "../../flow.js";
import { provePixelPlacer } from "./pixel-placer.proof.js";

export interface PixelPlacerOptions {
  readonly panel: Pick<PanelPlan, "width" | "height" | "rows" | "halves">;
  readonly rows: RowPlan;
  readonly layout: Layout;
  /** It has the input `advance`. */
  readonly canStall?: boolean;
  /** `x` and `y` come straight from registers, so a first stage that would only copy them is left out. */
  readonly inputsAreRegisters?: boolean;
}

/** Turns a pixel's place on the panel into its place in the frame memory, in a pipeline of two or three stages. */
export class PixelPlacer extends Module {
  /** High in each clock in which the pipeline moves on. While it is low, the inputs are ignored and the outputs stay. */
  readonly advance: Signal;
  /** High while x and y hold a pixel's place. */
  readonly valid: Signal;
  /** Pixels from the panel's left edge. Valid while valid is high. */
  readonly x: Signal;
  /** Rows from the panel's top edge. Valid while valid is high. */
  readonly y: Signal;
  readonly places: Flow;
  /** The stages of the pipeline. */
  readonly latency: number;
  private readonly enable: Value;

  constructor({ panel, rows, layout, canStall = false, inputsAreRegisters = false }: PixelPlacerOptions) {
    super();
    this.advance = this.input("advance", Number(canStall));
    this.valid = this.input("valid");
    this.x = this.input("x", bitsFor(panel.width - 1));
    this.y = this.input("y", bitsFor(panel.height - 1));
    this.enable = this.advance.all();
    const firstStageOnlyCopies = panel.halves === 1 && Number.isInteger(Math.log2(layout.pixelsPerWord));
    this.latency = inputsAreRegisters && firstStageOnlyCopies ? 2 : 3;
    const { enable, x, y, latency } = this;

    const lower = panel.halves > 1 ? y.ge(panel.rows) : constant(0, 0);
    const row = this.firstStage("row", mux(lower.any(), y.dec(panel.rows), y).truncate(bitsFor(panel.rows - 1)));
    const { block, pixel } = this.divide(layout.pixelsPerWord);
    const nextAddress = this.locate(rows, layout, row, block).resize(layout.addressBits);
    const address = this.stage("address", nextAddress);
    const half = this.delay("half", lower, { clocks: latency, enable });
    const place = cat(half, address, this.stage("place_in_word", pixel));
    this.places = outputFlow(
      this,
      "place",
      place.width,
      "a place in memory, from the top: the panel half, the word address, the pixel within the word",
    );
    this.places.valid.set(this.delay("placed", this.valid, { clocks: latency, enable, reset: false }));
    this.places.data.set(place);
    const sizes = { ...panel, pixelsPerWord: layout.pixelsPerWord, depth: layout.depth, clocks: latency };
    this.formal(() => provePixelPlacer(this, { x, y, enable, row, block, nextAddress, address, ...sizes }));
  }

  private firstStage(name: string, value: Value): Value {
    return this.delay(name, value, { clocks: this.latency - 2, enable: this.enable });
  }

  private stage(name: string, value: Value): Value {
    return this.delay(name, value, { enable: this.enable });
  }

  /** x / K after one stage, by a reciprocal that is exact for every x; and the remainder after two. */
  private divide(pixelsPerWord: number): { block: Value; pixel: Value } {
    const pixelBits = bitsFor(pixelsPerWord - 1);
    const shift = this.x.width + pixelBits;
    const isPowerOfTwo = pixelsPerWord === 2 ** pixelBits;
    const quotient = isPowerOfTwo
      ? this.x.shr(pixelBits)
      : this.x.mul(Math.ceil(2 ** shift / pixelsPerWord)).shr(shift);
    const block = this.firstStage("block", quotient.resize(Math.max(0, this.x.width - bitsFor(pixelsPerWord) + 1)));
    const low = this.firstStage("low_x", this.x.resize(pixelBits));
    return { block, pixel: this.stage("remainder", isPowerOfTwo ? low : low.dec(block.mul(pixelsPerWord))) };
  }

  /** A word's address, after one stage. Rows that lie evenly need no table. */
  private locate(rows: RowPlan, layout: Layout, row: Value, block: Value): Value {
    const places = rowAddresses(rows, layout);
    const strides = places.map(({ stride }) => stride);
    const [long, short] = [Math.max(...strides), Math.min(...strides)];
    const pitch = places[1]?.start ?? 0;
    const offset = (name: string, stride: number): Value => this.stage(name, block.mul(stride));
    if (long === short && places.every(({ start }, index) => start === index * pitch)) {
      return this.stage("row_start", row.mul(pitch)).add(offset("offset", long));
    }
    /** Each row's first address, below a bit that is set if its group is short. */
    const table = this.memory("row_table", {
      width: layout.addressBits + 1,
      depth: 2 ** row.width,
      init: places.map(({ start, stride }) => start + (stride < long ? 2 ** layout.addressBits : 0)),
    });
    const entry = this.stage("row_entry", table.at(row));
    const usual = offset("offset", long);
    return entry
      .truncate(layout.addressBits)
      .add(long === short ? usual : mux(entry.msb, offset("short_offset", short), usual));
  }
}
