/** Each command, as a function. Bad input throws an `InputError`; a failed check is a result. */
export { InputError } from "../config/errors.js";
export type { ConfigInput as Config } from "../config/schema.js";
export type { DesignSource } from "../plan/load.js";
export { type Bench, type BenchOptions, type Binding, openBench } from "../sim/bench.js";
export { SimulationError } from "../sim/simulator.js";
export { type BoardInfo, boards } from "./boards.js";
export { type CompareOptions, type CompareResult, compare } from "./compare.js";
export { type GenerateResult, generate, writeDesign } from "./generate.js";
export { type InitOptions, type InitResult, init } from "./init.js";
export type { DesignOptions, RunOptions } from "./options.js";
export { type PlanSummary, plan } from "./plan.js";
export { type PresetInfo, presets } from "./presets.js";
export { type ProveDesignOptions, type ProveOptions, type ProveResult, prove, proveDesign } from "./prove.js";
export { type SimulateOptions, type SimulateResult, simulate } from "./simulate.js";
export { type SynthesizeOptions, type SynthesizeResult, synthesize } from "./synthesize.js";
export { type SynthesizeDesignOptions, synthesizeDesign } from "./synthesize-design.js";
