import type { Board, HeaderPin } from "../board.js";
import { device } from "../devices.js";

/** The board prints a number beside each pair of pins. `fpgaPins` has GP, then GN, of each pair from `firstPair` on. */
function pairs(name: string, firstPair: number, fpgaPins: string): HeaderPin[] {
  return fpgaPins.split(" ").map((fpgaPin, index) => ({
    headerPin: `${name} ${index % 2 === 0 ? "GP" : "GN"}${firstPair + (index >> 1)}`,
    fpgaPin,
  }));
}

/** The boards differ only in their FPGA. */
const ULX3S: Omit<Board, "name" | "title" | "device"> = {
  oscillator: { pin: "G2", hz: 25e6 },
  button: { pin: "R1", label: "button FIRE1", pressed: 1 },
  // Pairs 11 to 13 are left out, as they are joined to the ESP32. J1 runs backwards, to end on its clock pins.
  pins: [
    ...pairs("J2", 14, "U18 U17 N17 P16 N16 M17 L16 L17 H18 H17 F17 G18 D18 E17"),
    ...pairs("J2", 21, "C18 D17 B15 C15 B17 C17 C16 D16 D14 E14 B13 C13 D13 E13"),
    ...pairs("J1", 0, "B11 C11 A10 A11 A9 B10 B9 C10 A7 A8 C8 B8 C6 C7 A6 B6 A4 A5 A2 B1 C4 B4").reverse(),
  ],
  clockPins: ["B11", "A10"],
  memory: {
    chip: {
      kind: "sdram",
      part: "MT48LC16M16A2, IS42S16160G or AS4C32M16SB",
      source:
        "The maker's manual lists the parts that have been fitted. Each time is the longest of LiteDRAM's for them, or more.",
      dataBits: 16,
      bankBits: 2,
      rowBits: 13,
      columnBits: 9,
      casLatency: 2,
      maxClockHz: 100e6,
      accessNs: 6,
      rcdNs: 21,
      rpNs: 21,
      rasNs: 44,
      rcNs: 66,
      wrNs: 20,
      rfcNs: 70,
      refreshMs: 64,
      refreshCommands: 8192,
      startUs: 200,
    },
    pins: {
      sdram_clk: "F19",
      sdram_cke: "F20",
      sdram_cs_n: "P20",
      sdram_ras_n: "R20",
      sdram_cas_n: "T19",
      sdram_we_n: "T20",
      sdram_bank: "P19 N20",
      sdram_address: "M20 M19 L20 L19 K20 K19 K18 J20 J19 H20 N19 G20 G19",
      sdram_dqm: "U19 E20",
      sdram_data: "J16 L18 M18 N18 P18 T18 T17 U20 E19 D20 D19 C20 E18 F18 J18 J17",
    },
  },
  loadCommand: "openFPGALoader --board ulx3s",
  warnings: [
    "An angled socket on top and an upright header below have GP and GN as the maker lists them. Trace one pair before you wire any other kind.",
    "The two pins at the end of J2, beside pair 27, are 5 V.",
  ],
  notes: ["These are the pins of board versions 2.0 to 3.1.7. Add --write-flash to keep the bitstream."],
  sources: [
    "github.com/emard/ulx3s, doc/constraints/ulx3s_v20.lpf, doc/constraints/prototype/ulx3s_v316.lpf and doc/MANUAL.md",
    "github.com/amaranth-lang/amaranth-boards, amaranth_boards/ulx3s.py",
    "github.com/litex-hub/litex-boards, litex_boards/platforms/radiona_ulx3s.py",
  ],
};

export const ULX3S_12F: Board = {
  ...ULX3S,
  name: "ulx3s-12f",
  title: "ULX3S 12F",
  device: device("lfe5u-12f", "cabga381"),
};
export const ULX3S_85F: Board = {
  ...ULX3S,
  name: "ulx3s-85f",
  title: "ULX3S 85F",
  device: device("lfe5u-85f", "cabga381"),
};
