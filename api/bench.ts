/** The bench alone. A test that needs nothing else starts sooner from here, as no controller's code is loaded. */
export { type Bench, type BenchOptions, type Binding, openBench } from "../sim/bench.js";
export { SimulationError } from "../sim/simulator.js";
