/** Puts a design and its constraints to OpenSTA, which finds the paths between clocks for itself. */
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";
import { runYosys } from "../../toolchain/yosys.js";

const LIBRARY = readFileSync(new URL("cells.lib", import.meta.url));

/** The design in the cells of cells.lib. Memories become flip-flops, so it must be small. */
export async function gateNetlist({ files, top }) {
  const script = `
    read_verilog ${Object.keys(files).join(" ")}
    prep -flatten -top ${top}
    memory_map; opt -fast; techmap
    dfflegalize -cell $_DFF_PP0_ 01
    aigmap; setundef -zero; splitnets; opt_clean -purge
    chtype -map $_NOT_ INVERTER; chtype -map $_AND_ AND_GATE; chtype -map $_DFF_PP0_ FLIP_FLOP
    write_verilog -noattr -noexpr -simple-lhs gates.v`;
  return { top, verilog: (await runYosys({ script, files })).files["gates.v"] };
}

/** The worst path of each kind of check, from each clock to each other one. */
export async function pathsBetweenClocks({ top, verilog }, constraints) {
  const script = `
    read_liberty cells.lib
    read_verilog gates.v
    link_design ${top}
    source constraints.tcl
    check_setup -no_clock
    foreach from [all_clocks] { foreach to [all_clocks] { foreach delay {max min} { foreach pin {D R} {
      if {$from == $to} continue
      set pins [get_pins */$pin]
      foreach path [find_timing_paths -from $from -to $pins -path_delay $delay -group_count 100000] {
        if {[$path target_clk] != $to} continue
        puts "path [get_name $from] [get_name $to] $delay $pin [expr {[$path slack] * 1e9}]"
      }
    }}}}`;
  const files = { "cells.lib": LIBRARY, "gates.v": verilog, "constraints.tcl": constraints, "run.tcl": script };
  const log = await withTempFolder(files, (cwd) =>
    runTool("sta", ["-no_init", "-no_splash", "-exit", "run.tcl"], { cwd }),
  );
  const lines = log.split("\n").filter((line) => line !== "" && !line.includes("No common period"));
  // A constraint that names nothing, or a register with no clock, would be told here.
  expect(lines.filter((line) => !line.startsWith("path "))).toEqual([]);
  const checks = { "max D": "setup", "max R": "recovery", "min D": "hold", "min R": "removal" };
  const slacks = {};
  for (const [, from, to, delay, pin, slack] of lines.map((line) => line.split(" "))) {
    const key = `${from} -> ${to} ${checks[`${delay} ${pin}`]}`;
    slacks[key] = Math.min(slacks[key] ?? Number.POSITIVE_INFINITY, Number(slack));
  }
  return slacks;
}
