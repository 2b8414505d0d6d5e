import { type Board, header } from "../board.js";
import { device } from "../devices.js";

const usb = { drivenBy: "the micro-USB socket" };
const serial = { drivenBy: "the iCELink's serial port, through jumper J5" };
const dipSwitch = { drivenBy: "a DIP switch" };

export const ICESUGAR: Board = {
  name: "icesugar",
  title: "iCESugar v1.5",
  device: device("up5k", "sg48"),
  oscillator: { pin: "35", hz: 12e6 },
  pins: [
    ...header("PMOD 3", "34 31 27 25 - - 32 28 26 23"),
    ...header("PMOD 2", "46 44 42 37 - - 45 43 38 36"),
    ...header("PMOD 4", "21 20 19 18", { 21: dipSwitch, 20: dipSwitch, 19: dipSwitch, 18: dipSwitch }),
    ...header("PMOD 1", "10 6 3 48 - - 9 4 2 47", { 10: usb, 9: usb, 4: serial }),
  ],
  clockPins: ["44", "37", "20"],
  loadCommand: "icesprog",
  warnings: [
    "Before you wire an input to PMOD 1 or PMOD 4, unplug the micro-USB cable, take off the J5 jumpers and set the DIP switches to off.",
  ],
  notes: [
    "Pins are numbered as on any PMOD: 7 is beside 1. The schematic counts the second row backwards.",
    "Leave jumper J1 on: it brings the 12 MHz clock to the FPGA.",
    "Copying the bitstream to the iCELink USB disk loads it too.",
  ],
  sources: [
    "github.com/wuxx/icesugar, schematic/iCESugar-v1.5.pdf",
    "github.com/litex-hub/litex-boards, litex_boards/platforms/muselab_icesugar.py",
    "github.com/amaranth-lang/amaranth-boards, amaranth_boards/icesugar.py",
  ],
};
