import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { tempFolder } from "../support/tools.js";
import { runIcarus } from "./icarus.js";

/** The level of each pin in `signals`, as "0", "1", "z" or "x", when the iCE40 bitstream in `out` has loaded and has no clock. */
export async function levelsAtRest(out, packageName, signals) {
  const inOut = (folder, extension) =>
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(extension)),
    );
  const cwd = tempFolder();
  await execa("iceunpack", [inOut(out, ".bin"), "chip.asc"], { cwd });
  const { stdout: chip } = await execa("icebox_vlog", ["-s", "-l", "-d", packageName, "chip.asc"], { cwd });
  const pins = readFileSync(inOut(join(out, "board"), ".pcf"), "utf8");
  const lines = pins.split("\n").map((line) => line.replace(/ #.*/, "").split(" "));
  const pinOf = (signal) => lines.find((words) => words.at(-2) === signal).at(-1);
  const shown = signals.map((signal) => `$display("%b", chip.pin_${pinOf(signal)});`);
  const bench = `module bench; chip chip(); initial begin #100; ${shown.join(" ")} end endmodule`;
  // The block RAMs are left out: with no clock they do nothing.
  const levels = await runIcarus({ "chip.v": chip, "bench.v": bench }, ["-i"]);
  return Object.fromEntries(signals.map((signal, index) => [signal, levels[index]]));
}
