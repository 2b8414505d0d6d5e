import type { Board, HeaderPin } from "../board.js";
import { device } from "../devices.js";

function side(name: string, pins: string): HeaderPin[] {
  return pins.split(" ").map((pin) => ({ headerPin: `${name} side, GPIO ${pin}`, fpgaPin: pin }));
}

/** Pin 35 is left out, as the PLL takes over its input, and pin 10, which a jumper joins to the flash. */
export const UPDUINO: Board = {
  name: "upduino",
  title: "UPduino v3",
  device: device("up5k", "sg48"),
  oscillator: { pin: "20", hz: 12e6 },
  pins: [
    ...side("left", "23 25 26 27 32 31 37 34 43 36 42 38 28"),
    ...side("right", "12 21 13 19 18 11 9 6 44 4 3 48 45 47 46 2"),
  ],
  clockPins: ["44"],
  loadCommand: "iceprog",
  warnings: [
    "The silkscreen of the UPduino v3.0 swaps GND and 12 MHz (header pins 41 and 42): the pin marked GND beside the " +
      "one marked 12 MHz is the oscillator's output. Take ground from another GND pin.",
  ],
  notes: ["Bridge the solder jumper marked OSC (R16): it brings the 12 MHz oscillator to pin 20."],
  sources: ["github.com/tinyvision-ai-inc/UPduino-v3.0, RTL/common/upduino.pcf and docs/source/features/specs.rst"],
};
