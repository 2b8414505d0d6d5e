import { runYosys } from "../toolchain/yosys.js";
import { findDevice } from "./devices.js";
import { flowFor } from "./families/index.js";
import { synthesizeThen } from "./map.js";
import type { Sources } from "./sources.js";

/**
 * The design as an FPGA's cells, each replaced by Yosys's own model of it: one module of plain Verilog with the name
 * and the ports of the top, which any simulator can run in place of the RTL. Yosys has no model of the block RAMs of
 * ECP5 and Gowin, so those stay as instances.
 */
export async function synthesizedNetlist(design: Sources, deviceName?: string): Promise<Sources["files"]> {
  const device = findDevice(deviceName);
  const folder = `/share/${flowFor(device).modelFolder}`;
  const mapped = await synthesizeThen(design, device, [
    "write_verilog -noattr cells.out",
    `write_file models.out ${folder}/cells_sim.v`,
  ]);
  const script = [
    `read_verilog -defer -nowb -I${folder} models.v`,
    "read_verilog cells.v",
    `hierarchy -top ${design.top}`,
    "proc",
    "flatten -noscopeinfo",
    "opt_expr -keepdc",
    // A RAM's model keeps write ports that are never enabled. Their addresses are unknown, which crashes Verilator.
    "opt_clean",
    "opt_muxtree",
    "opt_expr -keepdc",
    "opt_mem",
    // Whole buses would look like combinational loops to a compiled simulator.
    "splitnets",
    "opt_clean -purge",
    "write_verilog -noattr -noparallelcase netlist.out",
  ];
  const { files } = await runYosys({
    script: script.join("\n"),
    files: { "cells.v": mapped.files["cells.out"], "models.v": usableModels(mapped.files["models.out"]) },
  });
  return { [`${design.top}.v`]: files["netlist.out"] };
}

function usableModels(models: string): string {
  return (
    models
      // Yosys cannot read, in any useful time, its own model of an SPRAM that forgets its words when it is switched off.
      .replace(/always @\(negedge POWEROFF\) begin.*?\bend\b/s, "")
      .replace("always @(posedge CLOCK, posedge off)", "always @(posedge CLOCK)")
      // A black box says nothing of its cell, and would hide the instance's parameters.
      .replace(/\(\* blackbox \*\)\s*module DP16KD\b.*?endmodule/s, "")
  );
}
