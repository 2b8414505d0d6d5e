/** Read by the type checker, and never run. Each line that ends in "wrong" has one mistake, and no other has any. */
import {
  Extern,
  Fifo,
  type Input,
  inputStream,
  Module,
  type Output,
  outputStream,
  type Signal,
} from "../../hdl/index.js";

class Uart extends Module {
  readonly data: Input;
  readonly start = this.input("start");
  readonly tx: Output;
  readonly pad = this.inout("pad");
  readonly parity?: Input;
  readonly baud: number = 9600;

  constructor() {
    super();
    this.data = this.input("data", 8);
    this.tx = this.output("tx");
  }
}

const fifo = () => new Fifo({ width: 8, depth: 4 });
const pll = () => new Extern("pll", { inputs: { REF: 1, BYPASS: 1 }, outputs: { OUT: 1 } });

export class Strict extends Module {
  constructor() {
    super();
    const [data, start, tx, pad] = [this.input("data", 8), this.input("start"), this.output("tx"), this.inout("pad")];
    const [push, pop] = [inputStream(this, "push", 8), outputStream(this, "pop", 8)];
    const all = { data, start, pad };

    const uart = this.strictInstance("uart", new Uart(), { data, start: true, pad, tx, parity: 0 });
    this.strictInstance("uart", new Uart(), { ...all, start: uart.tx, tx: this.wire("bus", uart.baud).part(3) });
    const queue = this.strictInstance("queue", fifo(), { push });
    this.strictInstance("queue", fifo(), { push: queue.pop, pop });
    this.strictInstance("queue", fifo(), { push: { valid: start, data } }).pop.ready.set(true);
    this.domain({ clock: this.strictInstance("pll", pll(), { ports: { REF: this.clk, BYPASS: 0 } }).ports.OUT });
    this.expose(uart.tx);

    this.strictInstance("misspelt_input", new Uart(), { data, strat: start, pad }); // wrong
    this.strictInstance("misspelt_output", new Uart(), { ...all, xt: tx }); // wrong
    this.strictInstance("misspelt_member", fifo(), { push: { valid: start, data, redy: tx } }); // wrong
    this.strictInstance("misspelt_extern", pll(), { ports: { REF: 0, BYPASS: 0, OTU: tx } }); // wrong
    this.output("misspelt_read", uart.txd); // wrong
    this.strictInstance("missing_input", new Uart(), { data, pad }); // wrong
    this.strictInstance("missing_stream", fifo(), { pop }); // wrong
    this.strictInstance("missing_member", fifo(), { push: { data } }); // wrong
    this.strictInstance("missing_extern", pll(), { ports: { REF: this.clk } }); // wrong
    this.strictInstance("output_to_constant", new Uart(), { ...all, tx: 1 }); // wrong
    this.strictInstance("output_to_expression", new Uart(), { ...all, tx: tx.not() }); // wrong
    this.strictInstance("output_to_input", new Uart(), { ...all, tx: start }); // wrong
    this.strictInstance("output_to_output", new Uart(), { ...all, tx: uart.tx }); // wrong
    this.strictInstance("backward_stream", fifo(), { push: pop }); // wrong
    this.strictInstance("inout_to_input", new Uart(), { ...all, pad: start }); // wrong
    uart.tx.set(0); // wrong
  }
}

/** What was valid before ports had directions. */
export class Loose extends Module {
  constructor() {
    super();
    let port = this.input("a");
    port = this.output("b");
    port = this.wire("c");
    const ports = [this.input("d")];
    ports.push(this.inout("e"), port);
    let stream = inputStream(this, "f", 8);
    stream = outputStream(this, "g", 8);
    const plain: Record<keyof typeof stream & string, Signal> = stream;
    stream = plain;
    const first = this.instance("first", fifo(), { push: inputStream(this, "h", 8) });
    this.instance("second", fifo(), { push: first.pop, pop: outputStream(this, "i", 8) });
    this.instance("third", fifo(), { push: plain, pop: plain });
    const part: Extern<"REF" | "OUT"> = pll();
    this.instance("late", new Uart()).data.set(part.ports.OUT);
    this.instance("any", new Extern<string>("cell", { inputs: { A: 1 } }), { ports: { A: 0 } }).ports.A.set(0);
  }
}
