import { InputError } from "../config/errors.js";
import { ToolLoadError } from "../toolchain/wasm-tool.js";
import { embedded } from "./backends/embedded.js";
import { icarus } from "./backends/icarus.js";
import { verilator } from "./backends/verilator.js";
import { SIMULATOR_NAMES, type SimDesign, type Simulation, type Simulator, type SimulatorName } from "./simulator.js";

export const SIMULATORS: Readonly<Record<SimulatorName, Simulator>> = { embedded, icarus, verilator };

const CURES: Readonly<Record<SimulatorName, string>> = {
  embedded: "run `npm install` again, for @yowasp/yosys and @yowasp/clang",
  icarus: "install Icarus Verilog (`apt-get install iverilog`, `brew install icarus-verilog`)",
  verilator: "install Verilator 5, make and a C++ compiler (`apt-get install verilator make g++`)",
};

type Notify = (notice: string) => void;

/** The named simulator. With no name, the embedded one, or a system one if that cannot load, which `onNotice` hears. */
export async function chooseSimulator(name?: string, onNotice?: Notify): Promise<Simulator> {
  if (name === undefined) {
    return (await embedded.isAvailable())
      ? embeddedWithFallback(onNotice)
      : fallback("WebAssembly or one of its npm packages is missing", onNotice);
  }
  const known = SIMULATOR_NAMES.find((candidate) => candidate === name);
  if (!known) throw new InputError(`There is no simulator "${name}". Choose from: ${SIMULATOR_NAMES.join(", ")}.`);
  if (await SIMULATORS[known].isAvailable()) return SIMULATORS[known];
  throw new InputError(`The ${known} simulator is not installed: ${CURES[known]}, or choose another.`);
}

/** A cached run loads no compiler, so a broken one shows only in a build. `name` then changes. */
function embeddedWithFallback(onNotice?: Notify): Simulator {
  let current = embedded;
  return {
    get name(): SimulatorName {
      return current.name;
    },
    isAvailable: () => current.isAvailable(),
    async build(design: SimDesign): Promise<Simulation> {
      try {
        return await current.build(design);
      } catch (error) {
        if (!(error instanceof ToolLoadError)) throw error;
        current = await fallback(error.message, onNotice);
        return current.build(design);
      }
    },
  };
}

async function fallback(reason: string, onNotice?: Notify): Promise<Simulator> {
  const trouble = `The embedded simulator cannot load (${reason})`;
  for (const simulator of [verilator, icarus]) {
    if (await simulator.isAvailable()) {
      onNotice?.(`${trouble}; using ${simulator.name}.`);
      return simulator;
    }
  }
  throw new InputError(`${trouble} and there is no other: ${CURES.embedded}, or ${CURES.icarus}.`);
}
