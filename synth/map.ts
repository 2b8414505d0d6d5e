/** From Verilog to an FPGA's cells, with Yosys. */

import type { Device } from "../boards/device.js";
import { runYosys, type YosysOutput } from "../toolchain/yosys.js";
import { flowFor } from "./families/index.js";
import { type Sources, yosysInput } from "./sources.js";
import type { JsonModule } from "./yosys-json.js";

export interface Mapped {
  readonly netlist: JsonModule;
  readonly log: string;
}

/** Synthesizes, then runs `commands`. Every netlist comes from here, so the one simulated is the one measured. */
export function synthesizeThen(
  sources: Sources,
  device: Device,
  commands: readonly string[],
  system?: boolean,
): Promise<YosysOutput> {
  const { read, files } = yosysInput(sources);
  const script = [
    read,
    `${flowFor(device).synthCommand(device)} -top ${sources.top}`,
    // These cells only record the hierarchy that was flattened, and an older nextpnr stops at them.
    "delete t:$scopeinfo",
    ...commands,
  ];
  return runYosys({ script: script.join("\n"), files, system });
}

export async function mapToCells(sources: Sources, device: Device, system?: boolean): Promise<Mapped> {
  const { log, files } = await synthesizeThen(sources, device, ["write_json cells.json"], system);
  return { netlist: JSON.parse(files["cells.json"]).modules[sources.top], log };
}
