import type { Module, Signal, Value } from "../../hdl/index.js";

export interface PanelPinsState {
  /** The levels of three pins, with any inversion undone. */
  readonly line: Value;
  readonly shift: Value;
  readonly displayOn: Value;
  readonly scanEnds: Value;
  /** The block believes that a whole scan has been sent. */
  readonly believesScanned: Value;
}

/** Gives the input on which the parent's proof says whether a whole scan really has been sent. */
export function provePanelPins(module: Module, state: PanelPinsState): Signal {
  module.when(state.line, () =>
    module.assert("clocks_apart", state.shift.not(), "The shift clock never runs under the line clock"),
  );
  /** For proofs only: high once the sequencer has been through a whole scan. */
  const scanned = module.input("proof_scanned");
  module.assume(
    "told_of_scan",
    state.scanEnds.or(module.delay("had_scanned", scanned, { reset: false })).implies(scanned),
    "The end of a scan is told truly",
  );
  module.invariant("flushed_by_scan", state.believesScanned.implies(scanned));
  module.when(state.displayOn, () =>
    module.assert("dark_until_scanned", scanned, "disp_on is low until a whole scan has run"),
  );
  return scanned;
}
