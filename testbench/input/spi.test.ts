import { describe, expect, test } from "vitest";
import { inputValues } from "../../model/levels.js";
import { loadPlan } from "../../plan/load.js";
import { dcsCommand, SPI_ACTIONS, SPI_BITS, spiRows, spiStimulus } from "../../sim/stimulus/spi.js";
import { expectCorrect, noisePicture, runDesign, tightPlan } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";
import { DESIGNS } from "./designs.js";
import { LIBRARIES } from "./libraries.js";
import {
  BLUE,
  canvas,
  colorsOf,
  commands,
  GREEN,
  HEIGHT,
  heard,
  RED,
  readRows,
  rowScript,
  rowsFor,
  script,
  spiPlan,
  WAKE,
  WHITE,
  WIDTH,
  window,
  withWords,
  write,
} from "./spi-host.js";

function edgesOf({ events }, pin) {
  const level = events.field(pin);
  return Array.from({ length: events.count }, (_, event) => level(event)).filter((now, at, all) => now !== all[at - 1]);
}

describe.skipIf(!hasTool("iverilog"))("SPI", () => {
  const portrait = { ...LIBRARIES.Adafruit_ILI9341, upright: 0, panel: { width: HEIGHT, height: WIDTH } };
  test.each(Object.entries({ ...LIBRARIES, "Adafruit_ILI9341, portrait": portrait }))(
    "%s draws in all four rotations",
    async (_, library) => {
      const { input, panel, upright, step = 1 } = library;
      const plan = spiPlan({ input, panel });
      const { width, height } = plan.panel;
      const { values, put } = canvas(plan.panel);
      // Each rotation turns the drawing a quarter clockwise, so its origin visits every corner.
      const turns = [
        (x, y) => [x, y],
        (x, y) => [width - 1 - y, x],
        (x, y) => [width - 1 - x, height - 1 - y],
        (x, y) => [y, height - 1 - x],
      ];
      const drawing = turns.flatMap((place, turn) => {
        const colors = colorsOf(6, turn);
        for (const [at, color] of colors.entries()) put(...place(at % 3, Math.floor(at / 3)), color);
        return [
          ...dcsCommand(0x36, [library.rotations[(upright + step * turn) % 4]]),
          ...window(0, 0, 3, 2),
          ...write(colors),
        ];
      });
      await expectCorrect(plan, script(plan, library.startUp, drawing, values));
    },
  );

  test("windows are clipped, wrap round and are continued", async () => {
    const plan = spiPlan();
    const { values, put } = canvas(plan.panel);
    const colors = colorsOf(12);
    for (const [at, color] of colors.entries()) put(5 + (at % 4), 3 + Math.floor(at / 4), color);
    put(0, 0, BLUE);
    put(1, 0, GREEN);
    const drawing = [
      ...[...window(5, 3, 4, 3), ...write(colors.slice(0, 5)), 0x00, ...write(colors.slice(5), 0x3c)],
      // These would land on the panel if their high bits were lost.
      ...[8, 256, 0x8000].flatMap((far) => [
        ...[...window(far, 1, 2, 1), ...write([WHITE, WHITE])],
        ...[...window(2, far, 1, 2), ...write([WHITE, WHITE])],
      ]),
      ...[...window(0, 0, 2, 1), ...write([RED, GREEN, BLUE])],
    ];
    await expectCorrect(plan, script(plan, WAKE, drawing, values));
  });

  test("unknown commands, spare arguments and half pixels are skipped", async () => {
    const plan = spiPlan();
    const { values, put } = canvas(plan.panel);
    put(2, 1, RED);
    put(3, 1, GREEN);
    const lookAlikes = [0x01, 0x10, 0x21, 0x28, 0x2c, 0xff, 0xff, 0x36, 0xe0];
    const known = [0x01, 0x10, 0x11, 0x20, 0x21, 0x28, 0x29, 0x2a, 0x2b, 0x2c, 0x36, 0x3a, 0x3c, 0xb6, 0xf6];
    const unknown = Array.from({ length: 256 }, (_, code) => code).filter((code) => !known.includes(code));
    const drawing = [
      ...dcsCommand(0x2a, [0, 2, 0, 5, 0, 0, 0, 0]),
      ...dcsCommand(0x2b, [0, 1, 0, 1]),
      ...dcsCommand(0x36, [0x28, 0xc0]),
      ...dcsCommand(0x2c, [0xf8, 0x00, 0xff]),
      ...dcsCommand(0xe0, lookAlikes),
      ...unknown.flatMap((code) => dcsCommand(code, [0xff, 0xff])),
      ...write([GREEN], 0x3c),
    ];
    await expectCorrect(plan, script(plan, WAKE, drawing, values));
  });

  const { sck, cs_n, mosi } = SPI_BITS;
  const perByte = (shape) => (bytes) => Uint32Array.from(bytes.flatMap((byte) => shape([...spiRows([byte])])));
  const another = [...spiRows([0x01]), ...spiRows([0x28]).slice(0, 6)].map((row) => row | cs_n);
  test.each([
    ["mode 0, with CS for each byte", (rows) => [...rows, 0, cs_n]],
    ["mode 3, with CS for each byte", (rows) => [cs_n | sck, sck, ...rows]],
    ["mode 3, with CS low for ever and pauses", (rows) => [...rows, sck, sck | mosi, sck]],
    ["another device's traffic, and bytes that are cut short", (rows) => [0, sck, 0, ...another, 0, ...rows]],
  ])("%s", async (_, shape) => {
    const plan = spiPlan();
    const { values, put } = canvas(plan.panel);
    const colors = colorsOf(WIDTH + 2);
    for (const [at, color] of colors.entries()) put(at % WIDTH, Math.floor(at / WIDTH), color);
    await expectCorrect(plan, script(plan, WAKE, write(colors), values, { wire: perByte(shape) }));
  });

  test("a change of the BGR bit swaps red and blue, and inversion shows the negative", async () => {
    const plan = spiPlan();
    const { values, put } = canvas(plan.panel);
    put(0, 0, BLUE | GREEN);
    const drawing = [...dcsCommand(0x36, [0x20]), ...write([RED | GREEN]), 0x21];
    await expectCorrect(
      plan,
      script(
        plan,
        WAKE,
        drawing,
        values.map((value) => 1 - value),
      ),
    );
  });

  test("three bytes make a pixel under COLMOD 66, 46 and 06, and two again under 55", async () => {
    const plan = spiPlan({ panel: { width: 4, height: 1 }, gray: { method: "amplitude", bits: 6 } });
    const drawing = commands("3a 66, 2c fc0003 04, 3a 46, 3c 04080c, 3a 06, 3c 0080f8, 3a 55, 3c 081f");
    await expectCorrect(plan, script(plan, WAKE, drawing, Uint8Array.of(63, 0, 0, 1, 2, 3, 0, 32, 62, 2, 0, 63)));
  });

  test("an ST7789 takes the low byte first after B0 00 F8, and shows a change of inversion or BGR", async () => {
    const plan = spiPlan({ panel: { width: 3, height: 1 }, input: { chip: "st7789" } });
    const drawing = commands("21, b0 00f8, 2c 00f8, b0 00f0, 3c f800, 36 68, 3c f800, 20");
    await expectCorrect(plan, script(plan, WAKE, drawing, Uint8Array.of(0, 1, 1, 0, 1, 1, 1, 1, 0)));
  });

  test("a panel at an offset lies in a chip of 320×240, from whose far edges mirrored axes count", async () => {
    const plan = spiPlan({ input: { chip: "st7789", x: 40, y: 53 } });
    const { values, put } = canvas(plan.panel);
    put(0, 0, GREEN);
    put(WIDTH - 1, HEIGHT - 1, RED);
    const drawing = [
      ...[...window(39, 53, 2, 1), ...write([BLUE, GREEN])],
      ...[...commands("36 a0"), ...window(320 - 40 - WIDTH, 240 - 53 - HEIGHT - 1, 1, 2), ...write([BLUE, RED])],
    ];
    await expectCorrect(plan, script(plan, WAKE, drawing, values));
  });

  test("the reset pin acts as a software reset, and drops an unfinished byte", async () => {
    const plan = spiPlan({ input: { resetPin: true } });
    const { values, put } = canvas(plan.panel);
    put(0, 0, RED);
    const rows = [
      ...[...spiRows([...commands("21, 36 c0, 3a 66"), ...window(2, 2, 1, 1), 0x2c]), 0, sck, 0],
      ...[...rowsFor(plan, 4, SPI_ACTIONS.resets), ...rowsFor(plan, 8, 0)],
      ...spiRows([0x1ff, 0x1ff, ...WAKE, ...write([RED])]),
    ];
    await expectCorrect(plan, rowScript(plan, rows, values));
  });

  test.each([
    ["ili9341", {}, "000000 00009341 93 94530400 9c 28 05 00"],
    ["st7789", { mode3: true }, "858552 00000000 00 b0530400 9c 60 55 00"],
  ])("the %s's ID and status are read", async (chip, mode, expected) => {
    const plan = spiPlan({ input: { chip, miso: true } });
    const read = (code, dummyBits, bytes) => readRows(plan, code, dummyBits, bytes, mode);
    const rows = [
      ...[...read(0x04, 1, 3), ...read(0xd3, 0, 4), ...spiRows(commands("d9 12")), ...read(0xd3, 0, 1)],
      ...[...read(0x09, 1, 4), ...[0x0a, 0x0b, 0x0c, 0x0d].flatMap((code) => read(code, 0, 1))],
    ];
    const result = await expectCorrect(plan, rowScript(plan, rows, canvas(plan.panel).values));
    expect(heard(result)).toBe(expected.replaceAll(" ", ""));
  });

  test("pixels are read back at once, from a scrolled picture too, and are black off the panel", async () => {
    const plan = spiPlan({ panel: { width: 3, height: 1 }, gray: { bits: 2 }, input: { miso: true } });
    const rows = [
      ...rowsFor(plan, 40, cs_n),
      ...spiRows([...window(0, 0, 4, 1), ...write([RED, 0x52aa, GREEN | BLUE, WHITE])]),
      ...[...readRows(plan, 0x2e, 8, 3), ...readRows(plan, 0x3e, 8, 9)],
      ...[...spiRows(withWords(0x37, 1)), ...rowsFor(plan, plan.input.spi.scroll.clocks, cs_n)],
      ...readRows(plan, 0x2e, 8, 6),
    ];
    const result = await expectCorrect(plan, rowScript(plan, rows, Uint8Array.of(1, 1, 1, 0, 3, 3, 3, 0, 0)));
    expect(heard(result)).toBe("fc0000 545454 00fcfc 000000 fc0000 545454".replaceAll(" ", ""));
  });

  /** The picture's seven lines are told apart by their colors. `shown` lists them in the order in which they must show. */
  test.each([
    ["the whole panel", {}, "37 0002", "2345601"],
    ["between margins, in two rings", {}, "33 0001 0004 0002, 37 0003", "0341256"],
    ["twice, and in a chip larger than the panel", {}, "33 0002 013e 0000, 37 0003, 37 0006", "0162345"],
    ["with new margins", {}, "37 0003, 33 0002 0003 0002", "0134256"],
    ["down a portrait panel", { panel: { width: HEIGHT, height: WIDTH } }, "33 0001 0006 0000, 37 0002", "0234561"],
    ["from the other end under ML", {}, "36 38, 33 0001 0004 0002, 37 0002", "0152346"],
    ["at an offset", { input: { x: 40, y: 3 } }, "33 0028 0007 0111, 37 0029", "1234560"],
    ["not at all, to a line in a margin", {}, "33 0002 0004 0001, 37 0003, 37 0001", "0123456"],
    ["back again, in normal mode", {}, "37 0004, 13", "0123456"],
  ])("scrolls %s, while the host goes on drawing", async (_, config, scrolling, shown) => {
    const plan = spiPlan(config);
    const { width, height } = plan.panel;
    const { x = 0, y = 0 } = config.input ?? {};
    const colorAt = (line, row) => colorsOf(1, line + 2 * row)[0];
    const { values, put } = canvas(plan.panel);
    const pixels = Array.from({ length: width * height }, (_, at) => {
      const [across, down] = [at % width, Math.floor(at / width)];
      const [line, row] = width > height ? [across, down] : [down, across];
      put(across, down, colorAt(Number(shown[line]), row));
      return colorAt(line, row);
    });
    // Every third pixel is drawn wrong at first, and put right while the picture is on the move.
    const repairs = pixels.flatMap((color, at) =>
      at % 3 === 0 ? [...window(x + (at % width), y + Math.floor(at / width), 1, 1), ...write([color])] : [],
    );
    const drawing = [
      ...[...window(x, y, width, height), ...write(pixels.map((color, at) => (at % 3 === 0 ? 0 : color)))],
      ...[...commands(scrolling), ...repairs],
    ];
    await expectCorrect(plan, script(plan, WAKE, drawing, values, { scrolls: 3 }));
  });

  test("a mono panel shows luminance", async () => {
    const plan = spiPlan({ panel: { width: 5, height: 1, color: "mono" }, gray: { method: "amplitude", bits: 4 } });
    // BT.601: 0.299, 0.587 and 0.114 of 16 levels.
    const values = Uint8Array.of(4, 9, 1, 15, 8);
    await expectCorrect(plan, script(plan, WAKE, write([RED, GREEN, BLUE, WHITE, 0x8410]), values));
  });

  test("a software reset restores the settings and keeps the picture", async () => {
    const plan = spiPlan();
    const { values, put } = canvas(plan.panel);
    put(3, 2, WHITE);
    put(0, 0, RED);
    const upset = [...window(3, 2, 1, 1), ...write([WHITE]), ...dcsCommand(0x36, [0xc0]), 0x21];
    await expectCorrect(plan, script(plan, WAKE, [...upset, 0x01, ...WAKE, ...write([RED])], values));
  });

  test("the display is on only while awake and turned on, and sleep powers the panel down", async () => {
    const plan = spiPlan({ power: { logicMs: 0.1, signalsMs: 0.1, lcdMs: 0.1 }, input: { spiHz: 4000 } });
    const wait = Array(Math.ceil((4000 / 8) * (0.004 + 2 / plan.refreshHz))).fill(0x00);
    const run = (codes) =>
      runDesign(
        plan,
        script(
          plan,
          [],
          codes.flatMap((code) => [code, ...wait]),
          canvas(plan.panel).values,
        ),
      );
    const asleep = await run([0x29]);
    expect([edgesOf(asleep, "displayOn"), edgesOf(asleep, "logicOn")]).toEqual([[0], [0]]);
    const off = await run([0x11]);
    expect([edgesOf(off, "displayOn"), edgesOf(off, "lcdOn")]).toEqual([[0], [0, 1]]);
    const busy = await run([0x11, 0x29, 0x28, 0x29, 0x10, 0x11, 0x01]);
    expect(edgesOf(busy, "displayOn")).toEqual([0, 1, 0, 1, 0, 1, 0]);
    expect(edgesOf(busy, "logicOn")).toEqual([0, 1, 0, 1, 0]);
  });

  test("data_lost tells of a host that is too fast", async () => {
    const plan = tightPlan({ ...DESIGNS["dual scan in SRAM"], input: { kind: "spi" } });
    const hasty = { ...plan, input: { ...plan.input, spi: { ...plan.input.spi, hz: 2 * plan.clockHz } } };
    const { faults } = await runDesign(plan, { stimulus: spiStimulus(hasty) });
    expect(faults.join()).toContain("data_lost rose");
  });
});

test("RGB565 carries up to 5 bits unchanged", () => {
  for (const color of ["mono", "rgb"]) {
    for (const bits of [1, 2, 3, 4, 5]) {
      const plan = loadPlan({ panel: { width: 16, height: 16, color }, gray: { bits }, input: { kind: "spi" } });
      const picture = noisePicture(plan.panel);
      expect(spiStimulus(plan).play([picture]).frames[0]).toEqual(inputValues(plan, picture));
    }
  }
});

test("an SPI clock that could overrun the memory is refused, and the cure works", () => {
  const withHz = (hz) => () => loadPlan("icebreaker-stn", [`input.spiHz=${hz}`]);
  expect(withHz(100e6)).toThrow(/SPI at 100 MHz could overrun the memory: lower input.spiHz to 60000000/);
  expect(withHz(60e6)().input.clocks).toEqual({ spi_sck: 60e6 });
});

test("icebreaker-stn takes pixels straight after reset", () => {
  expect(loadPlan("icebreaker-stn").input.spi.quietClocks).toBe(0);
});
