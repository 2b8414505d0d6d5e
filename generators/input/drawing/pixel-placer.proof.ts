import type { Module, Value } from "../../../hdl/index.js";

interface Insides extends Readonly<Record<"x" | "y" | "address" | "enable", Value>> {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  /** From `x` and `y` to `address`. */
  readonly clocks: number;
}

export function provePixelPlacer(
  module: Module,
  { x, y, address, enable, width, height, depth, clocks }: Insides,
): void {
  module.when(module.delay("on_panel", x.lt(width).and(y.lt(height)), { clocks, enable, reset: false }), () =>
    module.assert("pixel_in_range", address.lt(depth), "A pixel on the panel has its address in the frame memory"),
  );
}
