/** The pins that a board needs held at one level, whatever the design. */

import type { HeldPin } from "../../boards/board.js";
import type { Target } from "./target.js";

const CHIP_SELECT = /_c[es]_n$/;
const DATA = /_data$/;

/** A memory chip that the design does not use is deselected. One that it does use has its spare inputs held low. */
export function tiedPins({ board, wires, memoryWires }: Target): HeldPin[] {
  const ofMemory = Object.entries(board?.memory?.pins ?? {}).flatMap(([port, pins]) =>
    pins.split(" ").flatMap((pin, bit): HeldPin[] => {
      const name = `spare_${port}_${bit}`;
      if (memoryWires.length > 0) {
        return DATA.test(port)
          ? []
          : [{ name, pin, level: 0, reason: `Bit ${bit} of the chip's ${port}, which the design does not use.` }];
      }
      return CHIP_SELECT.test(port)
        ? [{ name, pin, level: 1, reason: "Keeps the board's memory chip deselected." }]
        : [];
    }),
  );
  const used = new Set([...wires, ...memoryWires].map((wire) => wire.fpgaPin));
  return [...(board?.heldPins ?? []), ...ofMemory].filter(({ pin }) => !used.has(pin));
}
