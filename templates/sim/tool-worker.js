// The thread in which toolchain/wasm-tool.ts runs one YoWASP package. Plain JavaScript, since a thread starts from a
// file that Node reads as it is, whether the rest runs from source or from dist/.
import { parentPort, workerData } from "node:worker_threads";

const { commands, Exit } = await import(workerData.url);

function nest(files) {
  const root = {};
  for (const [path, contents] of Object.entries(files)) {
    const names = path.split("/");
    const file = names.pop();
    let folder = root;
    for (const name of names) {
      folder[name] ??= {};
      folder = folder[name];
    }
    folder[file] = contents;
  }
  return root;
}

function flatten(tree = {}, prefix = "") {
  return Object.entries(tree).flatMap(([name, entry]) =>
    typeof entry === "string" || entry instanceof Uint8Array
      ? [[prefix + name, entry]]
      : flatten(entry, `${prefix}${name}/`),
  );
}

parentPort.on("message", async ({ command, args, files, streams }) => {
  const printed = [];
  const print = (bytes) => {
    if (!bytes) return;
    printed.push(bytes.slice());
    if (streams) parentPort.postMessage({ printed: Buffer.from(bytes).toString() });
  };
  const options = { stdout: print, stderr: print, decodeASCII: false, fetchProgress() {} };
  let tree;
  let failed = false;
  try {
    // Loaded apart from the run, because clang's driver drops `fetchProgress` and would print its progress.
    await commands[command](null, {}, options);
    tree = await commands[command](args, nest(files), options);
  } catch (error) {
    const crashed = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    if (crashed) print(Buffer.from(`\nERROR: ${command} crashed: ${error.message}\n`));
    else if (!(error instanceof Exit)) throw error;
    tree = error.files;
    failed = true;
  }
  parentPort.postMessage({ failed, log: Buffer.concat(printed).toString(), files: Object.fromEntries(flatten(tree)) });
});
