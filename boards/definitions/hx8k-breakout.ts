import { type Board, header } from "../board.js";
import { device } from "../devices.js";

/** J1 is left out, as it is shared with the USB bridge and the LEDs, and so is R9, a pad of the PLL. */
export const HX8K_BREAKOUT: Board = {
  name: "hx8k-breakout",
  title: "iCE40-HX8K Breakout Board",
  device: device("hx8k", "ct256"),
  oscillator: { pin: "J3", hz: 12e6 },
  pins: [
    ...header(
      "J2",
      "- - - R15 P16 P15 - - N16 M15 M16 L16 K15 K16 - - K14 J14 G14 F14 " +
        "J15 H14 - - H16 G15 G16 F15 F16 E14 - - E16 D15 D16 D14 C16 B16",
    ),
    ...header(
      "J3",
      "R16 - T15 T16 T13 T14 - - N12 P13 N10 M11 T11 P10 - - T10 R10 P8 P9 " +
        "T9 - - - T7 T8 T6 R6 T5 R5 - - R3 R4 R2 T3 T1 T2",
    ),
    ...header(
      "J4",
      "- - - R1 P1 P2 - - N3 N2 M2 M1 L3 L1 - - K3 K1 J2 J1 H2 - - - G2 H1 F2 G1 E2 F1 - - D1 D2 C1 C2 B1 B2",
    ),
  ],
  clockPins: ["G1", "H16"],
  loadCommand: "iceprog",
  notes: ["Load with iceprog -S if the jumpers choose the FPGA's own SRAM."],
  sources: ["github.com/amaranth-lang/amaranth-boards, amaranth_boards/ice40_hx8k_b_evn.py"],
};
