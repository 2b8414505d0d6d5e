import type { Module, Value } from "../../../hdl/index.js";

interface Insides extends Readonly<Record<"x" | "y" | "enable", Value>> {
  /** The pixel's row in its half, and its block in that row, two stages before `address`. */
  readonly row: Value;
  readonly block: Value;
  /** What `address` takes next. */
  readonly nextAddress: Value;
  readonly address: Value;
  readonly width: number;
  readonly height: number;
  readonly rows: number;
  readonly pixelsPerWord: number;
  readonly depth: number;
  /** From `x` and `y` to `address`. */
  readonly clocks: number;
}

export function provePixelPlacer(module: Module, insides: Insides): void {
  const { x, y, enable, row, block, nextAddress, address, width, height, rows, pixelsPerWord, depth, clocks } = insides;
  const follow = (name: string, flag: Value, stages = 1): Value =>
    module.delay(name, flag, { clocks: stages, enable, reset: false });
  const rowOnPanel = follow("row_on_panel", x.lt(width).and(y.lt(height)), clocks - 2);
  const nextOnPanel = follow("next_on_panel", rowOnPanel);
  // A stall may last any time, so induction needs a bound on each stage, and not only on the last.
  module.invariant("place_in_range", rowOnPanel.implies(row.lt(rows).and(block.lt(Math.ceil(width / pixelsPerWord)))));
  module.invariant("next_in_range", nextOnPanel.implies(nextAddress.lt(depth)));
  module.when(follow("on_panel", nextOnPanel), () =>
    module.assert("pixel_in_range", address.lt(depth), "A pixel on the panel has its address in the frame memory"),
  );
}
