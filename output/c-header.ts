import {
  addressMap,
  CONTROL_BITS,
  CYCLE_COUNT_BITS,
  REGISTERS,
  STATUS_BITS,
  WORD_BYTES,
} from "../plan/input/wishbone.js";
import type { Plan } from "../plan/plan.js";
import { renderTemplate } from "../toolchain/templates.js";

/** `<top>.h` by its file name, for a design that a processor reaches over a bus. Otherwise nothing. */
export function cHeaderFiles({ name, panel, gray, input }: Plan): Record<string, string> {
  if (!input.isMemoryMapped) return {};
  const map = addressMap(panel);
  const offset = (register: number): string => `0x${(map.registersAt + WORD_BYTES * register).toString(16)}`;
  // The schema makes the name a C identifier too.
  const header = renderTemplate("host/wishbone.h", {
    ...{ ...map, ...panel, name },
    NAME: name.toUpperCase(),
    isRgb: panel.channels > 1,
    span: `0x${(2 * map.registersAt).toString(16)}`,
    topValue: 2 ** gray.inputBits - 1,
    topLevel: gray.topLevel,
    controlAt: offset(REGISTERS.control),
    statusAt: offset(REGISTERS.status),
    control: CONTROL_BITS,
    status: STATUS_BITS,
    topCycle: 2 ** CYCLE_COUNT_BITS - 1,
  });
  return { [`${name}.h`]: header };
}
