import { expect, test } from "vitest";
import { elaborate } from "../../hdl/index.js";
import { constraintFiles } from "../../output/constraints.js";
import { withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";
import { hasTool } from "../support/tools.js";
import { Bridge } from "./circuits.js";

const design = elaborate(new Bridge());
const files = constraintFiles(design, { clk: 48e6, spi_sck: 20e6 });

test("the SDC has each clock, and bounds each crossing by the faster one", () => {
  const commands = files["bridge.sdc"].split("\n").filter((line) => /^\w/.test(line));
  expect(commands.sort()).toEqual([
    "create_clock -name clk -period 20.833 [get_ports clk]",
    "create_clock -name spi_sck -period 50.000 [get_ports spi_sck]",
    "set_false_path -hold -from [get_clocks clk] -to [get_clocks spi_sck]",
    "set_false_path -hold -from [get_clocks spi_sck] -to [get_clocks clk]",
    "set_max_delay -from [get_clocks clk] -to [get_clocks spi_sck] 20.833",
    "set_max_delay -from [get_clocks spi_sck] -to [get_clocks clk] 20.833",
  ]);
  expect(files["bridge.sdc"]).toContain("fifo.written_gray -> fifo.written_caught");
});

test("the XDC bounds the data path alone, and marks each stage of each synchronizer", () => {
  const commands = files["bridge.xdc"].split("\n").filter((line) => /^set_/.test(line));
  const stages = (bits, ...paths) =>
    paths.map((path) => `set_property ASYNC_REG TRUE [get_cells {${path}_reg${bits}}]`);
  expect(commands.sort()).toEqual([
    "set_max_delay -datapath_only -from [get_clocks clk] -to [get_clocks spi_sck] 20.833",
    "set_max_delay -datapath_only -from [get_clocks spi_sck] -to [get_clocks clk] 20.833",
    ...stages("[*]", "fifo/read_caught", "fifo/read_settled", "fifo/written_caught", "fifo/written_settled"),
    ...stages("", "reset/caught", "reset/settled"),
  ]);
});

test("a crossing needs the frequencies of both clocks", () => {
  expect(() => constraintFiles(design, { clk: 48e6 })).toThrow(/frequency of the clock spi_sck/);
});

test("the FuseSoC core starts with its version and lists every file", () => {
  expect(files["bridge.core"]).toMatch(/^CAPI=2:\nname: "::bridge:0"\n/);
  for (const name of Object.keys(design.files)) expect(files["bridge.core"]).toContain(`      - rtl/${name}\n`);
});

test.skipIf(!hasTool("iverilog"))("Icarus compiles the design from the file list", async () => {
  const rtl = Object.fromEntries(Object.entries(design.files).map(([name, text]) => [`rtl/${name}`, text]));
  const compile = (cwd) => runTool("iverilog", ["-f", "bridge.f", "-s", "bridge"], { cwd });
  expect(await withTempFolder({ ...rtl, ...files }, compile)).toBe("");
});
