import { type Board, header } from "../board.js";
import { device } from "../devices.js";

const button = { drivenBy: "a push button on the snap-off part" };

export const ICEBREAKER: Board = {
  name: "icebreaker",
  title: "iCEBreaker",
  device: device("up5k", "sg48"),
  oscillator: { pin: "35", hz: 12e6 },
  button: { pin: "10", label: "the button on the main board", pressed: 0 },
  pins: [
    ...header("PMOD 1B", "43 38 34 31 - - 42 36 32 28"),
    ...header("PMOD 2", "27 25 21 19 - - 26 23 20 18", { 19: button, 20: button, 18: button }),
    ...header("PMOD 1A", "4 2 47 45 - - 3 48 46 44"),
  ],
  clockPins: ["44", "20"],
  loadCommand: "iceprog",
  notes: ["PMOD 2 shares its pins with the snap-off LEDs, which will flicker with the signals."],
  sources: [
    "github.com/icebreaker-fpga/icebreaker-verilog-examples, icebreaker/icebreaker.pcf",
    "github.com/amaranth-lang/amaranth-boards, amaranth_boards/icebreaker.py",
  ],
};
