import { join } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import type { SynthesizeOptions, SynthesizeResult } from "../../api/synthesize.js";
import { parseQuantity } from "../../config/reader/quantity.js";
import { showHz, showNumber } from "../../plan/numbers.js";
import { type CommandSpec, type Outcome, outOption, wholeNumber } from "../command.js";
import { paragraphs, table } from "../print.js";

function frequency(text: string): number {
  const hz = parseQuantity(text, "hz");
  if (hz === undefined) throw new InvalidArgumentError('It takes a frequency, such as 12000000 or "12 MHz".');
  return hz;
}

function describe(result: SynthesizeResult): string {
  const { board, capacity } = result;
  const resources = [
    ["Logic cells", "logicCells"],
    ["Block RAMs", "ramBlocks"],
    ["SPRAMs", "spramBlocks"],
  ] as const;
  const sizes = resources
    .filter(([, key]) => capacity[key] + result[key] > 0)
    .map(([label, key]) => [label, `${showNumber(result[key])} of ${showNumber(capacity[key])}`]);
  const clocks = result.clocks.map(({ name, fmaxMHz, needMHz }) => [
    name,
    `${fmaxMHz === undefined ? "not timed" : `${showNumber(fmaxMHz)} MHz`}${needMHz === undefined ? "" : `, needs ${showNumber(needMHz, 2)}`}`,
  ]);
  const wiring = board?.wiring.map(({ signal, direction, headerPin, fpgaPin }) => [
    signal,
    direction,
    headerPin ?? "",
    fpgaPin,
  ]);
  const bitstream = result.files.find((file) => !file.includes("/"));
  const outside = result.outside
    .filter(({ leastNs }) => leastNs > 0)
    .map(({ what, allowedNs, leastNs, padsNs }) => [
      what,
      `${showNumber(allowedNs, 1)} ns, needs ${showNumber(leastNs, 1)} + ${showNumber(padsNs, 1)} in the pads`,
    ]);
  const warnings = [...result.warnings, ...(board?.warnings ?? [])].map((warning) => `Warning: ${warning}`);
  return paragraphs(
    result.files.length > 0 &&
      table([["Device", `${result.device}, ${result.package}`], ...sizes, ...clocks, ...outside]),
    board && `${board.title}: clk is ${showHz(board.clockHz)}, from a ${showHz(board.oscillatorHz)} oscillator`,
    wiring && table([["Signal", "Direction", "Header pin", "FPGA pin"], ...wiring], "  "),
    [...warnings, ...(board?.notes ?? [])].join("\n"),
    bitstream && `Wrote ${join(result.out, bitstream)}`,
    board?.loadCommand && `Load it with: ${board.loadCommand}`,
    !result.ok && ["FAIL", ...result.problems].join("\n  "),
  );
}

export const synthCommand: CommandSpec<SynthesizeOptions> = {
  usage: "synth <design>",
  summary: "size and Fmax on an FPGA; with --board, a bitstream",
  options: [
    outOption(),
    new Option("--board <name>", 'write a bitstream for this board: see "orthoscan boards"'),
    new Option("--pcf <file>", "your own pins: with --board, or with --device and --oscillator-hz"),
    new Option("--oscillator-hz <frequency>", "your own board's oscillator").argParser(frequency),
    new Option("--device <name>", "(default: the board's; else hx8k, or up5k for SPRAM)"),
    new Option("--package <name>", "the device's package"),
    new Option("--seed <number>", "try another placement").argParser(wholeNumber),
    new Option("--system-tools", "use the Yosys and nextpnr on PATH"),
  ],
  async run([design]: readonly string[], options: SynthesizeOptions): Promise<Outcome> {
    const json = await (await import("../../api/synthesize.js")).synthesize(design, options);
    return { json, text: describe(json), ok: json.ok };
  },
};
