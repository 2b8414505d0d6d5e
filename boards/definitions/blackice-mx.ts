import { type Board, header } from "../board.js";
import { device } from "../devices.js";

export const BLACKICE_MX: Board = {
  name: "blackice-mx",
  title: "BlackIce Mx",
  device: device("hx4k", "tq144"),
  oscillator: { pin: "60", hz: 25e6 },
  // Only an LED pulls it up. The other button is on a pad of the PLL, and both are left off MX3.
  button: { pin: "52", label: "button S1", pressed: 0 },
  // Each 30-pin socket holds two double PMODs, with analog pins of the STM32 between them.
  pins: [
    ...header("MX1", "- - - - 9 11 10 12 15 17 16 18 - - - - - - - - - - 28 31 29 32 33 37 34 38"),
    ...header("MX2", "- - - - 4 8 3 7 144 2 143 1 - - - - - - - - - - 139 135 138 134 142 137 141 136"),
    ...header("MX3", "- - - - - - - - - - - - - - - - - - - - - - - 99 - 101 102 105 104 106"),
    ...header("MX3", "- - - - 26 24 25 23 22 20 21 19"),
  ],
  clockPins: ["20", "21"],
  memory: {
    chip: {
      kind: "sdram",
      part: "16-Mbit SDRAM, 143 MHz",
      source:
        "The maker gives the size and speed, and no part. The shape and refresh are LiteDRAM's for the M12L16161A, and the times are longer than its.",
      dataBits: 16,
      bankBits: 1,
      rowBits: 11,
      columnBits: 8,
      casLatency: 2,
      maxClockHz: 100e6,
      accessNs: 6,
      rcdNs: 21,
      rpNs: 21,
      rasNs: 42,
      rcNs: 63,
      wrNs: 20,
      rfcNs: 63,
      refreshMs: 32,
      refreshCommands: 2048,
      startUs: 200,
    },
    pins: {
      sdram_clk: "129",
      sdram_cke: "128",
      sdram_cs_n: "113",
      sdram_ras_n: "112",
      sdram_cas_n: "110",
      sdram_we_n: "107",
      sdram_bank: "114",
      sdram_address: "117 119 121 124 130 125 122 120 118 116 115",
      sdram_dqm: "93 94",
      sdram_data: "78 79 80 81 82 83 84 85 87 88 90 91 95 96 97 98",
    },
  },
  loadCommand: "stty -F /dev/ttyACM0 raw -echo && cat >/dev/ttyACM0",
  warnings: [
    "Pins 24 and 26 to 30 of MX3 are also the SD card's: take the card out.",
    "Pin 15 of each socket can be 5 V. Pins 1, 2, 19 and 20 are 3.3 V, and pins 3, 4, 21 and 22 are ground.",
  ],
  notes: [
    "Pins are numbered as in the carrier's schematic: odd in one row, even in the other.",
    "Use the USB socket marked PRG. Press the mode button first to write the flash, and not the FPGA alone.",
  ],
  sources: [
    "github.com/folknology/IceCore, cad/IceCore.brd and Examples/blackice-mx.pcf",
    "github.com/folknology/BlackIceMx, cad/BlackIceMx.brd",
    "github.com/lawrie/blackicemx_examples, findpins/blackice-mx.pcf and sdram/blackice_mx_sdram.pcf",
  ],
};
