import type { Config } from "../../config/schema.js";
import { type Cure, type Remedy, remedyOf, setting, together } from "../cures.js";

const SRAM_GRADES_NS = [55, 45, 25, 20, 15, 12, 10];
/** The times of the fastest asynchronous SRAMs that are commonly sold. */
const FAST_SRAM = { accessNs: 10, writePulseNs: 8, releaseNs: 5 };

/** Cures that take another SRAM. */
export function betterChips({ memory: { kind, sram } }: Config): Remedy[] {
  if (kind !== "sram") return [];
  const withChip = (chip: string, { text, changes }: Cure): Cure => ({ text: `${text} (${chip})`, changes });
  const sooner = SRAM_GRADES_NS.filter((ns) => ns < sram.accessNs).map((ns) =>
    setting("lower", "memory.sram.accessNs", ns),
  );
  const fastest = Object.entries(FAST_SRAM)
    .filter(([key, ns]) => ns < sram[key as keyof typeof FAST_SRAM])
    .map(([key, ns]) => setting("lower", `memory.sram.${key}`, ns));
  const faster = fastest.length > 0 ? [...sooner, together(fastest)] : [];
  const wider = [16, 32, 48, 64]
    .filter((bits) => bits > sram.dataBits)
    .map((bits) => setting("raise", "memory.sram.dataBits", bits));
  return [
    remedyOf(faster.map((cure) => withChip("a faster chip", cure))),
    remedyOf(wider.map((cure) => withChip("a wider chip, or several side by side", cure))),
  ];
}
