export type { BoardReport } from "./boards/build.js";
export type { Resources } from "./families/flow.js";
export { synthesizedNetlist } from "./netlist.js";
export type { ClockResult } from "./problems.js";
export type { Sources } from "./sources.js";
export { type CountOptions, countCells, type SynthOptions, type SynthResult, synthesize } from "./synthesize.js";
