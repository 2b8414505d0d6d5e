import { type SimDesign, SimulationError } from "../simulator.js";
import { hangError, type Schedule } from "./schedule.js";

/** The exports of templates/sim/embedded.cc.hbs. Addresses are in bytes, and truth is 0 or 1. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  configure(clock: number, periodPs: number, rows: number, loopFrom: number, stopAfter: number): number;
  power_up(maxClocks: number): void;
  run_slice(): number;
  exchange(): void;
  inner_layout(): number;
  inner_layout_size(): number;
  inner_words(): number;
  inner_word_count(): number;
  samples(clock: number): number;
  sampled_words(clock: number): number;
  edges(): number;
  stopped(): number;
  hung(): number;
  open_trace(): void;
  trace_text(): number;
  trace_size(): number;
  clear_trace(goOn: boolean): void;
}

/** One powered-up copy of a design compiled to WebAssembly. */
export class Machine {
  private readonly wasm: Exports;
  private readonly tapes: number[];

  constructor(
    module: WebAssembly.Module,
    private readonly design: SimDesign,
    { clocks, maxClocks, vcdBytes }: Schedule,
  ) {
    // The C++ library links a few system calls that only its error paths make.
    const refuse = (): never => {
      throw new SimulationError(
        `The simulation of ${design.title ?? design.top} broke off. It may have run out of memory.`,
      );
    };
    const imports = { wasi_snapshot_preview1: new Proxy({}, { get: () => refuse }) };
    this.wasm = new WebAssembly.Instance(module, imports).exports as Exports;
    this.wasm._initialize();
    this.tapes = clocks.map(({ periodPs, rows, loopFrom, stopAfter, tape }, id) => {
      const address = this.wasm.configure(id, periodPs, rows, loopFrom, stopAfter);
      this.words(address, tape.length).set(tape);
      return address;
    });
    this.wasm.power_up(maxClocks);
    this.checkSettled();
    if (vcdBytes > 0) this.wasm.open_trace();
  }

  /** Rising edges of the first clock. */
  get clocks(): number {
    return this.wasm.edges();
  }

  get stopped(): boolean {
    return this.wasm.stopped() !== 0;
  }

  /** Runs a few thousand clocks, and says whether there are more to run. */
  runSlice(): boolean {
    const running = this.wasm.run_slice() !== 0;
    this.checkSettled();
    return running;
  }

  /** With no clock running: applies one row of the first clock's inputs and takes one sample. */
  exchange(row: Uint32Array): void {
    this.words(this.tapes[0], row.length).set(row);
    this.wasm.exchange();
    this.checkSettled();
  }

  /** An `InnerLayout`, as JSON. */
  innerLayout(): string {
    return Buffer.from(
      this.wasm.memory.buffer,
      this.wasm.inner_layout() >>> 0,
      this.wasm.inner_layout_size(),
    ).toString();
  }

  /** The present values of the inner signals, valid until the next call. */
  innerWords(): Uint32Array {
    return this.words(this.wasm.inner_words(), this.wasm.inner_word_count());
  }

  /** The samples of the last slice or exchange, valid until the next. */
  samples(clock: number): Uint32Array {
    return this.words(this.wasm.samples(clock), this.wasm.sampled_words(clock));
  }

  /** The waveform's text since the last call. Tracing ends once that fills `room`. */
  takeTrace(room: number): Uint8Array {
    const text = new Uint8Array(this.wasm.memory.buffer, this.wasm.trace_text() >>> 0, this.wasm.trace_size()).slice();
    this.wasm.clear_trace(text.length < room);
    return text;
  }

  private words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer, address >>> 0, length);
  }

  private checkSettled(): void {
    if (this.wasm.hung()) throw hangError(this.design, "its logic never settles");
  }
}
