import type { Board, HeaderPin } from "../board.js";
import { device } from "../devices.js";

/** The maker's pin-out names each pin after the FPGA's. */
function labelled(place: string, fpgaPins: string): HeaderPin[] {
  return fpgaPins.split(" ").map((fpgaPin) => ({ headerPin: `${place}, ICE_${fpgaPin}`, fpgaPin }));
}

export const PICO_ICE: Board = {
  name: "pico-ice",
  title: "pico-ice",
  device: device("up5k", "sg48"),
  oscillator: { pin: "35", hz: 12e6 },
  button: { pin: "10", label: "button SW2", pressed: 0 },
  pins: [
    ...labelled("FPGA PMOD by the LED", "43 38 34 31 42 36 32 28"),
    ...labelled("FPGA PMOD by the USB socket", "4 2 47 45 3 48 46 44"),
    ...labelled("between the FPGA PMODs", "6 9 11"),
    { headerPin: "shared PMOD, ICE_27", fpgaPin: "27", drivenBy: "the RP2040's serial port" },
    ...labelled("shared PMOD", "25 21 19 26 23 20 18"),
  ],
  clockPins: ["20", "44"],
  loadCommand: "dfu-util --alt 0 --reset --download",
  warnings: [
    "The RP2040 makes the FPGA's clock: 12 MHz with the maker's default firmware. Its examples and MicroPython often set 48 MHz, which would run the panel four times too fast.",
    "The RP2040 is joined to every pin of the shared PMOD. Your own firmware must not drive those that are outputs here.",
  ],
  notes: ["A host program on the RP2040 reaches the inputs on the shared PMOD with no wires."],
  sources: [
    "github.com/tinyvision-ai-inc/pico-ice, Board/Rev3/pico-ice.kicad_pcb and Firmware/pico-ice-default/main.c",
    "github.com/tinyvision-ai-inc/pico-ice-sdk, rtl/pico_ice.pcf",
  ],
};
