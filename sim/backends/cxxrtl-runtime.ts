/**
 * Compiles C++ against CXXRTL's runtime. Parsing the runtime's headers takes several times as long as compiling a small
 * design, so they are parsed once, into a precompiled header that stays in the cache.
 */

import { readFileSync } from "node:fs";
import { cachedBuild } from "../../toolchain/cache.js";
import { CLANG_PACKAGE, loadClang, runClang } from "../../toolchain/clang.js";
import type { Files } from "../../toolchain/files.js";
import { templatePath } from "../../toolchain/templates.js";
import { wasmToolVersion } from "../../toolchain/wasm-tool.js";
import { runYosys, yosysStamp } from "../../toolchain/yosys.js";

const HEADER_FOLDER = "/share/include/backends/cxxrtl/runtime/cxxrtl";
const HEADERS = ["cxxrtl.h", "cxxrtl_vcd.h", "capi/cxxrtl_capi.h"];
const PRECOMPILED = "runtime.pch";
const COMPILE_FLAGS = [
  ...["-O2", "-std=c++14", "-fno-exceptions", "-fno-rtti", "-w", "-I.", "-DNDEBUG"],
  // Forced inlining copies CXXRTL's loops into one function before they are simplified, which takes quadratic time.
  ...["-D__always_inline__=", "-mllvm", "-inline-threshold=1000"],
  ...["-fdelayed-template-parsing", "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES"],
];
const PRECOMPILE_FLAGS = ["-fpch-instantiate-templates", "-Xclang", "-fno-pch-timestamp", "-x", "c++-header"];
const LINK_FLAGS = ["-mexec-model=reactor", "-Wl,--strip-all,-z,stack-size=8388608"];

const noStreams = (): string => readFileSync(templatePath("sim/no-streams.h"), "utf8");

/** All that a build depends on besides its own C++, for cache keys. */
export function runtimeStamp(): unknown {
  return [yosysStamp(), wasmToolVersion(CLANG_PACKAGE), COMPILE_FLAGS, PRECOMPILE_FLAGS, LINK_FLAGS, noStreams()];
}

/** Compiles `main.cc` to WebAssembly. clang starts while `sources` are still being made. */
export async function compileWithRuntime(sources: Promise<Files>): Promise<Uint8Array> {
  const [files, runtime] = await Promise.all([sources, runtimeFiles(), loadClang()]);
  return runClang([...COMPILE_FLAGS, ...LINK_FLAGS, "-include-pch", PRECOMPILED, "main.cc"], { ...runtime, ...files });
}

/** Shared by the builds that run at the same time, so that only one of them fills an empty cache. */
let loading: Promise<Files> | undefined;

function runtimeFiles(): Promise<Files> {
  loading ??= loadRuntime().finally(() => {
    loading = undefined;
  });
  return loading;
}

async function loadRuntime(): Promise<Files> {
  const script = HEADERS.map((name, id) => `write_file header${id} ${HEADER_FOLDER}/${name}`).join("\n");
  const copied = await runYosys({ script, files: {} });
  const headers = {
    ...Object.fromEntries(HEADERS.map((name, id) => [`cxxrtl/${name}`, copied.files[`header${id}`]])),
    "runtime.h": "#include <cxxrtl/cxxrtl.h>\n",
    iostream: noStreams(),
    sstream: noStreams(),
  };
  const { bytes } = await cachedBuild([PRECOMPILED, runtimeStamp()], () =>
    runClang([...COMPILE_FLAGS, ...PRECOMPILE_FLAGS, "runtime.h"], headers),
  );
  return { ...headers, [PRECOMPILED]: bytes };
}
