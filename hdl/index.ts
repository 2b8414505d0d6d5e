/** The hardware description language. It knows nothing of displays. */
export type { StateMachine, Switch, When } from "./core/control.js";
export type { Domain, DomainOptions } from "./core/domain.js";
export { Extern, type ExternOptions } from "./core/extern.js";
export { HdlError } from "./core/location.js";
export type { Memory, MemoryOptions } from "./core/memory.js";
export { type Connections, type DelayOptions, Module } from "./core/module.js";
export type { Inout, Input, Output } from "./core/port-types.js";
export { bitsFor, type Shape, type ShapeLike, signed } from "./core/shape.js";
export type { Part, RegisterOptions, Signal } from "./core/signal.js";
export { cat, constant, mux, type Operand, type Value } from "./core/value.js";
export type { CrossingInfo, Design, InstanceInfo, PortInfo, PropertyInfo } from "./design.js";
export { type ElaborateOptions, elaborate } from "./elaborate.js";
export { pack, popCount, select, sum, toGray } from "./lib/arithmetic.js";
export { type Counter, type CounterOptions, counter } from "./lib/counter.js";
export { AsyncFifo, Fifo, type FifoOptions } from "./lib/fifo.js";
export {
  fires,
  type InputStream,
  inputStream,
  type OutputStream,
  outputStream,
  type Stream,
  StreamRegister,
} from "./lib/stream.js";
export { ResetSynchronizer, Synchronizer, type SynchronizerOptions } from "./lib/synchronizer.js";
