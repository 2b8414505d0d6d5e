import { bitsFor, cat, constant, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import { type CardPlan, type CardSegment, divisionClocks } from "../../plan/test-card.js";
import { times } from "./times.js";

export type DecoderOptions = Pick<CardPlan, "height" | "halves" | "blocks" | "segments" | "strides" | "divideClocks">;

interface Division {
  readonly quotient: Value;
  readonly remainder: Value;
  readonly clocks: number;
}

interface Place {
  readonly row: Value;
  readonly block: Value;
}

/**
 * Finds the row and the block that a frame address stands for. Addresses run through a group's rows, then its blocks,
 * then the groups, so this is two divisions. It takes a new address on every clock, in any order.
 */
export class AddressDecoder extends Module {
  /** A frame address, in words. */
  readonly address: Signal;
  readonly row: Signal;
  readonly block: Signal;

  constructor(options: DecoderOptions, addressBits: number) {
    super();
    const { height, halves, blocks, segments, divideClocks } = options;
    this.address = this.input("address", addressBits);
    const [long, short] = segments.map((segment, index) =>
      this.locate(index === 0 ? "long" : "short", segment, options),
    );
    const isShort =
      short && this.delay("is_short", this.address.ge(segments[1].firstAddress), { clocks: divideClocks + 1 });
    const found = (part: keyof Place, count: number): Value =>
      this.delay(
        `found_${part}`,
        (short ? mux(isShort, short[part], long[part]) : long[part]).resize(bitsFor(count - 1)),
      );
    const when = `${divideClocks + 2} clocks after the address`;
    this.row = this.output("row", found("row", height / halves)).describe(
      `The row within a half of the panel, ${when}.`,
    );
    this.block = this.output("block", found("block", blocks)).describe(
      `The word's place in its row, from the left, ${when}.`,
    );
  }

  /** The place of the address, if it lies in `segment`. */
  private locate(name: string, segment: CardSegment, { blocks, strides, divideClocks }: DecoderOptions): Place {
    const groupWords = segment.rows * blocks;
    const offsetBits = bitsFor(segment.groups * groupWords - 1);
    const offset = this.delay(`${name}_offset`, this.address.sub(segment.firstAddress).resize(offsetBits));
    const inSegment = this.divide(`${name}_group`, offset, groupWords, segment.groups);
    const inGroup = this.divide(`${name}_block`, inSegment.remainder, segment.rows, blocks);
    const aligned = (part: string, value: Value, clocksTaken: number): Value =>
      this.delay(`${name}_${part}`, value, { clocks: divideClocks - clocksTaken });
    const group = aligned("group", inSegment.quotient, inSegment.clocks);
    const line = aligned("line", inGroup.remainder, inSegment.clocks + inGroup.clocks);
    return {
      row: times(group, strides.group)
        .add(times(line, strides.line))
        .add(segment.firstGroup * strides.group),
      block: aligned("block", inGroup.quotient, inSegment.clocks + inGroup.clocks),
    };
  }

  /** Long division by a constant, one bit of the quotient on each clock. The quotient is below `quotients`. */
  private divide(name: string, dividend: Value, divisor: number, quotients: number): Division {
    const clocks = divisionClocks(divisor, quotients);
    const remainderBits = bitsFor(divisor - 1);
    if (clocks === 0) {
      return { quotient: dividend.shr(remainderBits), remainder: dividend.resize(remainderBits), clocks };
    }
    let [quotient, remainder]: Value[] = [constant(0, 0), dividend];
    for (let bit = clocks - 1; bit >= 0; bit--) {
      const top = remainder.shr(bit);
      const fits = this.wire(`${name}_fits${bit}`, top.ge(divisor));
      const reduced = mux(fits, top.sub(divisor).resize(remainderBits), top.resize(remainderBits));
      quotient = this.delay(`${name}_quotient${bit}`, cat(quotient, fits));
      remainder = this.delay(`${name}_remainder${bit}`, cat(reduced, remainder.resize(bit)));
    }
    return { quotient, remainder, clocks };
  }
}
