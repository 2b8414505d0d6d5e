import { bitsFor, cat, constant, Module, mux, type Signal, type Value } from "../../../hdl/index.js";
import { rowAddresses } from "../../../plan/layout.js";
import type { Plan } from "../../../plan/plan.js";
import { type Flow, inputFlow, outputFlow } from "../../flow.js";
import { ToneMapper } from "../../gray/tone-mapper.js";

const PLACER_CLOCKS = 3;

/** Turns a pixel's input values into gray levels, and its place on the panel into a place in the memory. */
export class PixelPlacer extends Module {
  /** Red in the low bits. */
  readonly pixels: Flow;
  readonly x: Signal;
  readonly y: Signal;
  /** From the top: the half, the address, the pixel within the word, its levels. */
  readonly edits: Flow;

  constructor(plan: Plan) {
    super();
    const { panel, gray, layout } = plan;
    this.pixels = inputFlow(this, "pixel", panel.channels * gray.inputBits);
    this.x = this.input("x", bitsFor(panel.width - 1));
    this.y = this.input("y", bitsFor(panel.height - 1));

    const lower = panel.halves > 1 ? this.y.ge(panel.rows) : constant(0, 0);
    const row = this.delay("row", mux(lower.any(), this.y.dec(panel.rows), this.y).truncate(bitsFor(panel.rows - 1)));
    const { block, pixel } = this.divide(layout.pixelsPerWord);
    const address = this.delay("address", this.locate(plan, row, block).resize(layout.addressBits));
    const half = this.delay("half", lower, { clocks: PLACER_CLOCKS });
    const edit = cat(half, address, this.delay("place_in_word", pixel), this.tone(plan));
    this.edits = outputFlow(this, "edit", edit.width);
    this.edits.valid.set(this.delay("valid", this.pixels.valid, { clocks: PLACER_CLOCKS, reset: false }));
    this.edits.data.set(edit);

    this.formal(() => {
      const onPanel = this.x.lt(panel.width).and(this.y.lt(panel.height));
      this.when(this.delay("on_panel", onPanel, { clocks: PLACER_CLOCKS, reset: false }), () =>
        this.assert(
          "pixel_in_range",
          address.lt(layout.depth),
          "A pixel on the panel has its address in the frame memory",
        ),
      );
    });
  }

  /** x / K after one clock, by a reciprocal that is exact for every x; and the remainder after two. */
  private divide(pixelsPerWord: number): { block: Value; pixel: Value } {
    const pixelBits = bitsFor(pixelsPerWord - 1);
    const shift = this.x.width + pixelBits;
    const whole = pixelsPerWord === 2 ** pixelBits;
    const quotient = whole ? this.x.shr(pixelBits) : this.x.mul(Math.ceil(2 ** shift / pixelsPerWord)).shr(shift);
    const block = this.delay("block", quotient.resize(Math.max(0, this.x.width - bitsFor(pixelsPerWord) + 1)));
    const low = this.delay("low_x", this.x.resize(pixelBits));
    return { block, pixel: this.delay("remainder", whole ? low : low.dec(block.mul(pixelsPerWord))) };
  }

  /** A word's address, after one clock. Rows that lie evenly need no table. */
  private locate({ rows, layout }: Plan, row: Value, block: Value): Value {
    const places = rowAddresses(rows, layout);
    const strides = places.map(({ stride }) => stride);
    const [long, short] = [Math.max(...strides), Math.min(...strides)];
    const pitch = places[1]?.start ?? 0;
    const offset = (name: string, stride: number): Value => this.delay(name, block.mul(stride));
    if (long === short && places.every(({ start }, index) => start === index * pitch)) {
      return this.delay("row_start", row.mul(pitch)).add(offset("offset", long));
    }
    /** Each row's first address, below a bit that is set if its group is short. */
    const table = this.memory("row_table", {
      width: layout.addressBits + 1,
      depth: 2 ** row.width,
      init: places.map(({ start, stride }) => start + (stride < long ? 2 ** layout.addressBits : 0)),
    });
    const entry = table.read("row_entry", row);
    const usual = offset("offset", long);
    return entry
      .truncate(layout.addressBits)
      .add(long === short ? usual : mux(entry.msb, offset("short_offset", short), usual));
  }

  private tone({ gray, panel }: Plan): Value {
    const mapper =
      gray.tone &&
      this.instance("mapper", new ToneMapper(gray, gray.tone, panel.channels), {
        values: this.pixels.data,
        x: this.x.resize(Math.log2(gray.ditherSide)),
        y: this.y.resize(Math.log2(gray.ditherSide)),
      });
    return this.delay("levels", mapper?.levels ?? this.pixels.data, { clocks: PLACER_CLOCKS - (mapper?.latency ?? 0) });
  }
}
