import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../config/errors.js";
import { asText, readFiles, withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";
import { renderTemplate } from "../../toolchain/templates.js";
import { runWasmTool, ToolLoadError } from "../../toolchain/wasm-tool.js";
import { runYosys, YOSYS_PACKAGE } from "../../toolchain/yosys.js";
import { tempFolder } from "../support/tools.js";

const node = (code, ...args) => runTool(process.execPath, ["-e", code, ...args], { cwd: tempFolder() });

test("Yosys gives its log and the files that it made, and its own complaint", async () => {
  const files = { "rtl/a.v": "module a(output y); assign y = 1; endmodule" };
  const good = runYosys({ script: "read_verilog rtl/a.v\nwrite_json a.json", files });
  const bad = runYosys({ script: "read_verilog rtl/a.v\nhierarchy -top b", files });
  await expect(bad).rejects.toThrow("ERROR: Module `b' not found");
  await expect(bad).rejects.toThrow(InputError);
  expect((await good).log).toContain("Parsing Verilog input");
  expect(Object.keys((await good).files)).toEqual(["a.json"]);
});

test("an npm tool that is not there cannot load", () =>
  expect(runWasmTool({ package: "./absent", command: "x", args: [], files: {} })).rejects.toThrow(ToolLoadError));

test("a watcher sees the lines of either kind of tool, and stops it by throwing", async () => {
  const onLine = (line) => {
    if (line === "enough") throw new RangeError(line);
  };
  const yosys = { package: YOSYS_PACKAGE, command: "yosys", args: ["-Q", "-p", "log enough"], files: {} };
  await expect(runWasmTool({ ...yosys, onLine })).rejects.toThrow(RangeError);
  expect((await runWasmTool(yosys)).log).toContain("enough");
  const endless = ["-e", "console.log('enough'); setInterval(() => {}, 1000)"];
  await expect(runTool(process.execPath, endless, { cwd: tempFolder(), onLine })).rejects.toThrow(RangeError);
});

test("a system tool's arguments stay text, and its errors come first", async () => {
  expect(await node("console.log(process.argv[1])", `a b; '$HOME' "c"`)).toBe(`a b; '$HOME' "c"`);
  const failure = node("console.log('chatter\\nx.v:3: error: bad'); process.exit(1)");
  await expect(failure).rejects.toThrow(/failed:\n {2}x\.v:3: error: bad$/);
  await expect(runTool("orthoscan-absent", [], { cwd: tempFolder() })).rejects.toThrow("is not on PATH");
});

test("a work folder has a plain path, and goes even if the work fails", async () => {
  const awkward = join(tempFolder(), "it's a; folder");
  mkdirSync(awkward);
  vi.stubEnv("TMPDIR", awkward);
  onTestFinished(() => vi.unstubAllEnvs());
  let used = "";
  const work = withTempFolder({ "a/b.txt": "text" }, async (folder) => {
    used = folder;
    throw new Error(asText((await readFiles(folder))["a/b.txt"]));
  });
  await expect(work).rejects.toThrow("text");
  expect(used).toMatch(/^[\w./-]+$/);
  expect(existsSync(used)).toBe(false);
});

test("a template refuses data that lacks a field", () => {
  expect(() => renderTemplate("sim/wrapper.v", {})).toThrow("not defined");
});
