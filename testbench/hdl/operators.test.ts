import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { counter, elaborate, inputStream, Module, mux, type Signal, Synchronizer } from "../../hdl/index.js";
import { circuit } from "./circuit.js";

const LINES = readFileSync(new URL(import.meta.url), "utf8").split("\n");

function warningsOf(build) {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  try {
    build();
    return emit.mock.calls.map(([message]) => message);
  } finally {
    emit.mockRestore();
  }
}

class Mistakes extends Module {
  readonly go: Signal;

  constructor() {
    super();
    this.go = this.input("start");
    const [a, b] = [this.input("a"), this.input("b")];
    const isBusy = this.input("other_name");
    const bytes = inputStream(this, "bytes", 8);
    const tick = counter(this, "tick", 5);
    const sync = this.instance("sync", new Synchronizer(), { foreign: a });
    const q = this.outputReg("q", 1, { reset: 0 });
    const flip = () => q.set(q.not());
    this.when(!a, flip); // warns
    this.when(a && b, flip); // warns
    this.when(isBusy || b, flip); // warns
    this.when(!this.go, flip); // warns
    this.when(!this.rst, flip); // warns
    this.when(bytes.data.eq(3) && b, flip); // warns
    this.when(bytes.valid && b, flip); // warns
    this.when(!tick.wraps, flip); // warns
    this.when(!sync.synced, flip); // warns
    this.when(a, flip).elseWhen(b.and(!a), flip); // warns
    bytes.ready.set(!isBusy); // warns
    this.output("chosen", mux(a && b, 1, 2)); // warns
    this.output("picked", a ? b : q); // warns
    this.assert("never", !bytes.data.msb); // warns
    const both = a && b; // warns
    this.when(both, flip);
  }
}

class NoMistakes extends Module {
  readonly clear?: Signal;

  constructor(options, fast: boolean) {
    super();
    const enable = this.input("enable");
    this.input("fast");
    if (options.clears) this.clear = this.input("clear");
    const extra = options.wide ? this.input("extra") : undefined;
    const revisits = options.passes > 1;
    const q = this.outputReg("q", 1, { reset: 0 });
    const flip = () => q.set(q.not());
    this.when(options.enable && enable, flip);
    this.when(!options.enable, flip);
    this.when(!fast || enable, flip);
    this.when(revisits && enable.not(), flip);
    this.when(this.clear || false, flip);
    this.when(extra ? extra.not() : true, flip);
    this.when(enable.width === 1 && enable, flip);
    this.when(q !== enable && enable, flip);
    this.output("text", enable).describe("High if !enable && q."); // Not !enable.
  }
}

test("each JavaScript operator on a signal draws a warning with its line and the cure", () => {
  const warnings = warningsOf(() => elaborate(new Mistakes()));
  const marked = LINES.flatMap((line, index) => (line.endsWith("// warns") ? index + 1 : []));
  expect(warnings.map((message) => Number(/test\.ts:(\d+): /.exec(message)[1]))).toEqual(marked);
  for (const message of warnings) expect(message).toMatch(/not\(\).*and\(b\)/);
});

test("the same operators on options and on signals that may be absent draw none", () => {
  expect(warningsOf(() => elaborate(new NoMistakes({ enable: true, clears: true, passes: 2 }, true)))).toEqual([]);
});

test("a comparison by JavaScript is refused", () => {
  expect(() => circuit((m) => m.when(m.input("a", 4) > 3, () => {}))).toThrow("gt()");
});
