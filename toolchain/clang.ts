import type { Files } from "./files.js";
import { runWasmTool } from "./wasm-tool.js";

export const CLANG_PACKAGE = "@yowasp/clang";
const OUTPUT = "output";

/** Starts clang, which takes a second or so, while other work goes on. */
export async function loadClang(): Promise<void> {
  await runWasmTool({ package: CLANG_PACKAGE, command: "clang++", args: null, files: {} });
}

/** Runs npm's clang, whose target is WebAssembly, and gives the one file that it makes. */
export async function runClang(args: readonly string[], files: Files): Promise<Uint8Array> {
  const output = await runWasmTool({
    package: CLANG_PACKAGE,
    command: "clang++",
    args: [...args, "-o", OUTPUT],
    files,
  });
  return output.files[OUTPUT] as Uint8Array;
}
