import type { ConfigInput } from "../../config/schema.js";

const panel = { width: 22, height: 14 };
const clock = { hz: 250e3 };

/** Between them: both column paths, FRC, amplitude modulation, a module, buffers, dither and the power sequence. */
const WHOLE: readonly ConfigInput[] = [
  { name: "counters_frc", panel, clock, drive: { lines: 3, columnPath: "counters" }, gray: { bits: 3 } },
  {
    name: "transposer_frc_color",
    panel: { ...panel, color: "rgb" },
    clock,
    drive: { lines: 4, columnPath: "transposer" },
    gray: { bits: 2 },
    input: { bits: 4 },
    memory: { buffers: 2 },
  },
  { name: "amplitude", panel, clock, drive: { lines: 3 }, gray: { method: "amplitude", bits: 4 } },
  {
    name: "stn_dual_power",
    panel: { ...panel, interface: "stn", scan: "dual", blankLines: 1 },
    clock: { hz: 50e3 },
    drive: { inversion: 3 },
    gray: { bits: 2 },
    power: { logicMs: 2, signalsMs: 3, lcdMs: 4, control: true },
  },
];

const drive = { lines: 3 };
const gray = { bits: 2 };
const color = { ...panel, color: "rgb" } as const;

export interface MutatedDesign {
  readonly config: ConfigInput;
  /** The mutants lie only in the blocks that this design does not have. */
  readonly beyond?: ConfigInput;
}

/** A built-in picture in block RAM has no input logic at all. */
const inputAlone = (config: ConfigInput): MutatedDesign => ({
  config,
  beyond: { ...config, input: { kind: "picture" }, memory: {} },
});

const memoryAlone = (config: ConfigInput): MutatedDesign => ({ config, beyond: { ...config, memory: {} } });

export const MUTATED_DESIGNS: readonly MutatedDesign[] = [
  ...WHOLE.map((config) => ({ config })),
  inputAlone({ name: "spi", panel: color, clock, drive, gray, input: { kind: "spi" } }),
  inputAlone({ name: "wishbone", panel, clock, drive, gray, input: { kind: "wishbone" } }),
  inputAlone({
    name: "axi_stream",
    panel,
    clock,
    drive,
    gray,
    input: { kind: "axi-stream", x: 2, y: 1, sourceWidth: 26, sourceHeight: 16 },
    memory: { buffers: 2 },
  }),
  memoryAlone({
    name: "sdram",
    panel: color,
    clock: { hz: 10e6 },
    drive: { ...drive, refreshHz: 2000 },
    gray,
    input: { frameHz: 2000 },
    // Small pages and frequent refreshes, so that a short run meets both.
    memory: {
      kind: "sdram",
      pixelsPerWord: 7,
      sdram: { bankBits: 1, rowBits: 11, columnBits: 3, refreshMs: 0.02, refreshCommands: 2, powerUpUs: 4 },
    },
  }),
  memoryAlone({
    name: "packed_sram",
    panel: { ...panel, scan: "dual", lanes: 3 },
    clock: { hz: 1e6 },
    drive,
    gray: { bits: 3 },
    memory: { kind: "sram", lineBuffer: true, pixelsPerWord: 5, sram: { dataBits: 8 } },
  }),
];
