import { describe, expect, test } from "vitest";
import { BOARDS, findBoard } from "../../boards/index.js";
import { isPanelSignal } from "../../boards/panel-places.js";
import { wireBoard } from "../../boards/wiring.js";

const portsOf = (direction, widths) => Object.entries(widths).map(([name, width]) => ({ name, direction, width }));
const outputs = (widths) => portsOf("output", widths);
const inputs = (widths) => portsOf("input", widths);

const STN = { cl2: 1, cl1: 1, flm: 1, m: 1, disp_on: 1 };
const MLS = { col_clk: 1, line_clk: 1, frame: 1, row_step: 1, row_pattern: 3, disp_on: 1 };
const SUPPLIES = [{}, { logic_en: 1, lcd_en: 1 }];
const PANELS = {
  stn: [{ d: 1 }, { d: 4 }, { d: 8 }, { d: 4, d_lower: 4 }, { d: 8, d_lower: 8 }].map((data) => ({ ...data, ...STN })),
  mls: [{ col_data: 4 }, { col_data: 8 }, { col_data: 4, plane: 2, bias_sign: 1 }, { col_data: 6, gray_clk: 1 }].map(
    (data) => ({ ...data, ...MLS }),
  ),
};
const HOSTS = [
  [],
  [...outputs({ data_lost: 1 }), ...inputs({ spi_sck: 1, spi_cs_n: 1, spi_mosi: 1, spi_dc: 1 })],
  [...outputs({ data_lost: 1 }), ...inputs({ pix_clk: 1, pix_vsync: 1, pix_hsync: 1, pix_de: 1, pix_data: 4 })],
];
const SRAM = [
  ...outputs({ sram_address: 10, sram_data_out: 8, sram_data_oe: 1, sram_ce_n: 1, sram_oe_n: 1, sram_we_n: 1 }),
  ...inputs({ sram_data_in: 8 }),
];
const wire = (board, ports) => wireBoard(board, { ports, clocks: ["spi_sck", "pix_clk"] });
const panelOf = ({ wires }) => wires.filter(({ signal }) => isPanelSignal(signal));
const around = (panel) =>
  SUPPLIES.flatMap((supplies) =>
    HOSTS.flatMap((host) => [[], SRAM].map((memory) => [...host, ...memory, ...outputs({ ...panel, ...supplies })])),
  );

/** The signals that are on more than one pin, among `wirings`. */
function wanderers(wirings) {
  const pins = new Map();
  for (const { signal, fpgaPin } of wirings.flatMap(panelOf)) {
    const name = signal.replace(/\[0\]$/, "");
    pins.set(name, new Set(pins.get(name)).add(fpgaPin));
  }
  return [...pins].filter(([, found]) => found.size > 1).map(([signal]) => signal);
}

describe.each(BOARDS)("on $name", (board) => {
  const wireAround = (panel) =>
    around(panel)
      .map((ports) => wire(board, ports))
      .filter(({ fits }) => fits);
  const wirings = new Map([...PANELS.stn, ...PANELS.mls].map((panel) => [panel, wireAround(panel)]));
  const fitting = (panels) => panels.flatMap((panel) => wirings.get(panel));
  const all = fitting([...PANELS.stn, ...PANELS.mls]);

  test("no host, memory or power section moves a panel's wire", () => {
    for (const panel of [...PANELS.stn, ...PANELS.mls]) expect(wanderers(fitting([panel]))).toEqual([]);
    expect(all.length).toBeGreaterThan(10);
  });

  test("more lanes, a second half or a gray method only add wires", () => {
    expect(wanderers(fitting(PANELS.stn))).toEqual([]);
    expect(wanderers(fitting(PANELS.mls))).toEqual([]);
  });

  test("each pin has one signal, at 3.3 V, and no output is on a pin that the board drives", () => {
    for (const { wires, memoryWires } of all) {
      const used = [...wires, ...memoryWires].map(({ fpgaPin }) => fpgaPin);
      expect(new Set([...used, board.oscillator.pin, board.button?.pin]).size).toBe(used.length + 2);
      const pinOf = ({ fpgaPin }) => board.pins.find((pin) => pin.fpgaPin === fpgaPin);
      expect(wires.filter((one) => pinOf(one).volts || (pinOf(one).drivenBy && one.direction !== "input"))).toEqual([]);
    }
  });
});

test("the iCEBreaker has supplies, control and data from the first pin on, and the host from the last", () => {
  const { wires } = wire(findBoard("icebreaker"), [...HOSTS[1], ...outputs({ ...PANELS.stn[1], ...SUPPLIES[1] })]);
  expect(wires.map(({ signal, fpgaPin }) => `${signal} ${fpgaPin}`).join(", ")).toBe(
    "logic_en 43, lcd_en 38, disp_on 34, cl1 31, cl2 42, flm 36, m 32, d[0] 28, d[1] 27, d[2] 25, d[3] 21, " +
      "data_lost 45, spi_cs_n 3, spi_mosi 48, spi_dc 46, spi_sck 44",
  );
});

test("the iCEBreaker's buttons take inputs when the board is full, and never an output", () => {
  const board = findBoard("icebreaker");
  const { fits, wires } = wire(board, [...inputs({ a: 3 }), ...outputs({ q: 21 })]);
  expect([fits, wires.filter(({ signal }) => signal[0] === "a").map(({ headerPin }) => headerPin)]).toEqual([
    true,
    ["PMOD 2 pin 4", "PMOD 2 pin 9", "PMOD 2 pin 10"],
  ]);
  expect(wire(board, outputs({ q: 22 })).fits).toBe(false);
});

test("a board's own SRAM takes no header pin", () => {
  const { needed, memoryWires } = wire(findBoard("olimex-hx8k"), SRAM);
  expect([needed, memoryWires.length]).toEqual([0, 21]);
});
