import type { Board, HeaderPin } from "../board.js";
import { device } from "../devices.js";

/** These boards print the FPGA's own number beside each pin. */
function marked(fpgaPins: string, details: Pick<HeaderPin, "volts" | "drivenBy"> = {}): HeaderPin[] {
  return fpgaPins.split(" ").map((fpgaPin) => ({ headerPin: `pin marked ${fpgaPin}`, fpgaPin, ...details }));
}

const SOCKETS_WARNING = "Header pins are shared with the HDMI, LCD and card sockets: leave those empty.";
const FLASH_NOTE = "Add --write-flash to keep the bitstream.";

export const TANG_NANO_9K: Board = {
  name: "tang-nano-9k",
  title: "Tang Nano 9K",
  device: device("gw1nr-9", "qn88p"),
  oscillator: { pin: "52", hz: 27e6 },
  button: { pin: "3", volts: 1.8, label: "button S2", pressed: 0 },
  // The card socket's pins come last, so that the supply enables are on pins with nothing else on them.
  pins: [
    ...marked("25 26 27 28 29 30 33 34 40 35 41 42 51 53 54 55 56 57 68 69 63"),
    ...marked("86 85 84 83 82 81 80 79", { volts: 1.8 }),
    ...marked("77 76 75 74 73 72 71 70 48 49 31 32 38 37 36 39"),
  ],
  clockPins: ["35"],
  loadCommand: "openFPGALoader --board tangnano9k",
  warnings: ["Pins 79 to 86 are 1.8 V, and 3.3 V harms them.", SOCKETS_WARNING],
  notes: [FLASH_NOTE],
  sources: [
    "github.com/sipeed/TangNano-9K-example, the pin files of lcd_4.3 and led",
    "github.com/litex-hub/litex-boards, litex_boards/platforms/sipeed_tang_nano_9k.py",
    "Project Apicula's database for the GW1N-9C, for the banks",
  ],
};

export const TANG_NANO_20K: Board = {
  name: "tang-nano-20k",
  title: "Tang Nano 20K",
  device: device("gw2ar-18", "qn88"),
  oscillator: { pin: "4", hz: 27e6 },
  button: { pin: "88", label: "button S1", pressed: 1 },
  // Pins with nothing else on them come first. 75 is left out: on some boards a capacitor holds it to a few kHz.
  pins: [
    ...marked("73 74 77 27 28 29 30 31 25 26 15 16 17 20 19 18 85 79"),
    ...marked("76 86", { drivenBy: "the BL616, while its SPI port is in use" }),
    ...marked("52 53 71 72 49 55 48 51 54 56 41 42 80"),
  ],
  clockPins: ["80", "77"],
  memory: {
    chip: {
      kind: "sdram",
      part: "64-Mbit SDRAM in the FPGA's package",
      source: "The shape and refresh are those of the maker's nestang example, and the times are longer than its.",
      dataBits: 32,
      bankBits: 2,
      rowBits: 11,
      columnBits: 8,
      casLatency: 2,
      maxClockHz: 100e6,
      accessNs: 6,
      rcdNs: 20,
      rpNs: 20,
      rasNs: 42,
      rcNs: 63,
      wrNs: 20,
      rfcNs: 63,
      refreshMs: 64,
      refreshCommands: 4096,
      startUs: 200,
    },
    // These are bonded inside the package, so they have the names of their sites and no numbers.
    pins: {
      sdram_clk: "IOR11B",
      sdram_cke: "IOL13A",
      sdram_cs_n: "IOL14B",
      sdram_cas_n: "IOL14A",
      sdram_ras_n: "IOL13B",
      sdram_we_n: "IOL12B",
      sdram_dqm: "IOL12A IOR11A IOL18A IOR15B",
      sdram_address: "IOR14A IOR13B IOR14B IOR15A IOL16B IOL17B IOL16A IOL17A IOL15B IOL15A IOR12B",
      sdram_bank: "IOR13A IOR12A",
      sdram_data:
        "IOL3A IOL3B IOL8A IOL8B IOL9A IOL9B IOL11A IOL11B IOR9B IOR9A IOR5B IOR6A IOR5A IOR4B IOR3B IOR3A IOL39B IOL39A IOL35B IOL35A IOL30B IOL30A IOL20A IOL18B IOR17A IOR16A IOR16B IOR17B IOR18A IOR18B IOR44A IOR44B",
    },
  },
  loadCommand: "openFPGALoader --board tangnano20k",
  warnings: [SOCKETS_WARNING],
  notes: ["Pins 15 to 20 and 79 light the LEDs, and 51, 54, 55 and 56 feed the speaker's amplifier.", FLASH_NOTE],
  sources: [
    "github.com/sipeed/TangNano-20K-example, the pin files of nestang and audio",
    "github.com/litex-hub/litex-boards, litex_boards/platforms/sipeed_tang_nano_20k.py",
    "github.com/MiSTle-Dev/MiSTeryNano, src/tang/nano20k/atarist.cst, for the pins of the BL616",
    "github.com/ryomuk/tangnano-5V, README.md, for the loads on the pins",
    "github.com/YosysHQ/apicula, doc/sdram.md",
  ],
};
