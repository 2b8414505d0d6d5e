import { type Board, header } from "../board.js";
import { device } from "../devices.js";

export const OLIMEX_HX8K: Board = {
  name: "olimex-hx8k",
  title: "Olimex iCE40HX8K-EVB",
  device: device("hx8k", "ct256"),
  oscillator: { pin: "J3", hz: 100e6 },
  button: { pin: "K11", label: "button BUT1", pressed: 0 },
  // Left out: F7 and C8, the pads of the one PLL that the SRAM leaves free; the LEDs; the pins of the JTAG header.
  pins: [
    ...header(
      "GPIO1",
      "- - - - E4 - B2 - F5 J2 B1 H1 C1 G1 C2 J5 F4 H2 D2 J4 G5 G2 D1 H4 G4 F1 E3 H6 H5 F2 E2 H3 G3 F3",
    ),
    ...header(
      "EXT4",
      "- - - - - - C16 - F13 N4 B16 R1 E13 M5 D14 P2 M11 M4 T13 P1 N12 N3 - L5 - M3 J1 M6 K1 N2 K3 L7 L4 M2 L1 K5 K4 L3 M1 L6",
    ),
    ...header(
      "EXT1",
      "- - - - - - C14 - B15 B7 D13 C7 B14 A7 C12 B8 E11 D8 C13 B9 A16 - A15 - B13 F9 E10 A9 C11 D9 D11 E9 B12 C9 B10 D10 B11 A11 C10 A10",
    ),
    ...header(
      "EXT2",
      "- - - - - - B6 - C6 J10 D7 M16 A6 K12 D6 L14 A5 L13 B5 N16 E6 L12 B4 M14 A2 M13 D5 P16 A1 - C5 - C4 - B3 - D4 C3 E5 D3",
    ),
    ...header(
      "EXT3",
      "- - - - - - M15 - J11 E14 L16 F11 K13 D15 K14 F12 J15 F14 K15 G12 K16 D16 J14 G13 J12 E16 J13 G14 J16 F15 H13 G11 H11 F16 H16 G10 H14 G15 G16 H12",
    ),
  ],
  clockPins: ["H16", "H11", "G1"],
  memory: {
    chip: {
      kind: "sram",
      part: "K6R4016V1D-TC10",
      source:
        "The part is in the board's design files. Its cycle is 10 ns, and the other two times are taken as no shorter.",
      dataBits: 16,
      addressBits: 18,
      accessNs: 10,
      writePulseNs: 10,
      releaseNs: 10,
    },
    // The byte selects are tied low.
    pins: {
      sram_address: "N6 T1 P4 R2 N5 T2 P5 R3 R5 T3 R4 M7 N7 P6 M8 T5 R6 P8",
      sram_data: "T8 P7 N9 T9 M9 R9 K9 P9 R10 L10 P10 N10 T10 T11 T15 T14",
      sram_ce_n: "T6",
      sram_oe_n: "L9",
      sram_we_n: "T7",
    },
  },
  loadCommand: "iceprogduino",
  warnings: ["Pin 1 of every header is 5 V, and pin 6 is the 100 MHz clock."],
  notes: [
    "The board has no programmer. iceprogduino is for an OLIMEXINO-32U4 on PGM1; flashrom on a Raspberry Pi also serves.",
  ],
  sources: [
    "github.com/OLIMEX/iCE40HX8K-EVB, HARDWARE/REV-B1/iCE40HX8K-EVB_Rev_B1.kicad_pcb",
    "the same repository's HARDWARE/REV-B/iCE40HX8K-EVB_Rev_B.net, and its pin files in demo/",
  ],
};
