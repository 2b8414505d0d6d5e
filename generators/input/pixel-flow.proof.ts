import type { Module, Value } from "../../hdl/index.js";

type Marks = Readonly<Record<"lineStart" | "frameStart", Value>>;

/** The start of a frame is also the start of a line. The sender proves it, and the receiver relies on it. */
export function proveMarksAgree(module: Module, name: string, { lineStart, frameStart }: Marks): void {
  module.invariant(`${name}_marks_agree`, frameStart.implies(lineStart));
}

export function assumeMarksAgree(module: Module, name: string, { lineStart, frameStart }: Marks): void {
  module.assume(`${name}_marks_agree`, frameStart.implies(lineStart), "");
}

/** A stage that drops pixels passes the marks on to the next one that it keeps. It never owes a frame's mark alone. */
export function proveOwedMarks(module: Module, owed: Marks): void {
  module.invariant("frame_start_owes_line_start", owed.frameStart.implies(owed.lineStart));
}
