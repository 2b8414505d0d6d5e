/** How the HDL's time grows with the size of a circuit. */
import { elaborate, Module, type Value } from "../hdl/index.js";
import { type Figure, times } from "./figure.js";

const REGISTERS = 100_000;
const MOST_SECONDS = 10;
/** Ten times the circuit would take a hundred times as long if any pass were quadratic. */
const MOST_GROWTH = 15;

/** One module with a chain of registers, all under one condition, each with a reset and a gate. */
function secondsFor(registers: number): number {
  const started = performance.now();
  const chain = new Module("chain");
  const key = chain.input("key", 8);
  let last: Value = key;
  chain.when(chain.input("enable"), () => {
    for (let index = 0; index < registers; index++) {
      const next = chain.reg(`stage${index}`, 8, { reset: 0 });
      next.set(last.xor(key));
      last = next;
    }
  });
  chain.output("result", last);
  elaborate(chain);
  return (performance.now() - started) / 1000;
}

export async function* elaborating(): AsyncGenerator<Figure> {
  const [, small, large] = [REGISTERS / 100, REGISTERS / 10, REGISTERS].map(secondsFor);
  yield {
    measure: `Building and elaborating ${REGISTERS.toLocaleString("en")} registers in one module`,
    result: `${large.toFixed(1)} s`,
    target: `< ${MOST_SECONDS} s`,
    met: large < MOST_SECONDS,
  };
  yield {
    measure: "The same, against a tenth as many",
    result: times(large / small),
    target: `≤ ${MOST_GROWTH}×`,
    met: large / small <= MOST_GROWTH,
  };
}
