import { delimiter } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { BOARDS } from "../../boards/index.js";
import { elaborate } from "../../hdl/index.js";
import { countCells, synthesize } from "../../synth/index.js";
import { hasTool } from "../support/tools.js";
import { Bridge, circuit, Ram, spram } from "./circuits.js";

const clocks = { clk: 48e6, spi_sck: 20e6 };

const iceBoards = BOARDS.filter(({ device }) => device.family === "ice40");

test.each(iceBoards)("every pin of $name can be an input beside the PLL", async ({ name: board, pins, clockPins }) => {
  const names = clockPins.map((_, index) => `clock${index}`);
  const design = circuit((m) => {
    const data = m.input("data", pins.length - names.length - 1);
    const caught = names.map((name) =>
      m.within(m.domain({ clock: m.input(name) }), () => m.delay("caught", data.bit(0))),
    );
    m.output("q", m.delay("parity", data.parity(), { reset: 0 }).xor(...caught));
  });
  const all = Object.fromEntries(["clk", ...names].map((name) => [name, 24e6]));
  const result = await synthesize({ design: elaborate(design), clocks: all, board });
  expect(result.problems).toEqual([]);
  expect(result.board.wiring).toHaveLength(pins.length);
});

test("plain Verilog with more ports than pins keeps a cell for each register", async () => {
  const text =
    "module wide(input clk, input [299:0] a, output reg [299:0] q); always @(posedge clk) q <= q ^ a; endmodule";
  const design = { top: "wide", files: { "my file; x.v": text } };
  const result = await synthesize({ design, clocks: { clk: 50e6 } });
  expect(result).toMatchObject({ ok: true, device: "hx8k", ...(await countCells({ design })) });
  // nextpnr adds a cell for each constant level.
  expect(result.logicCells - 300).toBeOneOf([0, 1, 2]);
  expect(result.files["logs/nextpnr.log"]).toMatch(new RegExp(`ICESTORM_LC: +${result.logicCells}/`));
  expect(result.fmaxMHz).toBeGreaterThan(100);
  expect(result.warnings).toEqual([expect.stringMatching(/has 601 port bits, .* only 206 pins/)]);
});

test("a design that misses timing gets its figure, no bitstream, and a clock that it meets", async () => {
  const result = await synthesize({
    design: elaborate(new Bridge()),
    clocks: { ...clocks, clk: 240e6 },
    board: "upduino",
  });
  expect(result.problems).toEqual([expect.stringMatching(/^clk reaches \d+\.\d MHz and needs 240 MHz: lower/)]);
  expect([result.ok, result.files["bridge.bin"]]).toEqual([false, undefined]);
  const advisedMHz = Number(/lower clk to ([\d.]+) MHz/.exec(result.problems[0])[1]);
  expect(advisedMHz).toBeLessThan(0.9 * result.fmaxMHz);
  const again = await synthesize({
    design: elaborate(new Bridge()),
    clocks: { ...clocks, clk: advisedMHz * 1e6 },
    board: "upduino",
  });
  expect(again.problems).toEqual([]);
});

test("a design that does not fit gets its figures", async () => {
  const ram = await synthesize({
    design: elaborate(new Ram({ depth: 17 * 512 })),
    clocks: { clk: 1e6 },
    device: "hx1k",
  });
  expect(ram).toMatchObject({ ok: false, ramBlocks: 17, fmaxMHz: null });
  expect(ram.problems).toEqual([expect.stringMatching(/needs 17 .* hx1k has 16/)]);
  const large = circuit((m) => m.output("q", spram(m, m.input("a", 14), m.input("d", 16), m.input("write"))));
  expect((await synthesize({ design: elaborate(large), clocks: { clk: 1e6 } })).problems[0]).toMatch(
    /Only up5k has SPRAM/,
  );
});

test("the user's own pin file gives a bitstream, and a pin that the package lacks is named", async () => {
  const design = elaborate(circuit((m) => m.output("q", m.delay("last", m.input("a"), { clocks: 2 }))));
  const run = (pin) =>
    synthesize({
      design,
      clocks: { clk: 50e6 },
      device: "hx1k",
      oscillatorHz: 12e6,
      pcf: `set_io clk 21\nset_io a 78\nset_io q ${pin}`,
    });
  expect((await run(79)).files["circuit.bin"]).toBeInstanceOf(Uint8Array);
  await expect(run(999)).rejects.toThrow(/pin named '999'/);
});

test("an SRAM read of one 50 MHz clock is refused for a 20 ns chip, with the delays that nextpnr reports", async () => {
  const design = circuit((m) => m.output("address", m.delay("next", m.input("data", 4), { clocks: 2 })));
  const outside = [1, 2].map((clocks) => ({
    what: "A read",
    clocks,
    leastNs: 20,
    from: ["address"],
    toInputs: ["data"],
    cure: "wait",
  }));
  const result = await synthesize({
    design: elaborate(design),
    clocks: { clk: 50e6 },
    board: "hx8k-breakout",
    outside,
  });
  expect(result.problems).toEqual([expect.stringMatching(/^A read has 19\.9 ns, and needs 20 ns and [\d.]+ ns more/)]);
  const reported = [...result.files["logs/nextpnr.log"].matchAll(/Max delay .*<async>.*: ([\d.]+) ns/g)].slice(-2);
  expect(result.outside[1]).toMatchObject({
    ok: true,
    padsNs: expect.closeTo(+reported[0][1] + +reported[1][1] + 5.8, 1),
  });
  expect(result.files["circuit.bin"]).toBeUndefined();
});

const { ORTHOSCAN_NEW_TOOLS, PATH } = process.env;

test.skipIf(!ORTHOSCAN_NEW_TOOLS || !hasTool("nextpnr-ice40"))(
  "a new Yosys works with the system's nextpnr",
  async () => {
    vi.stubEnv("PATH", `${ORTHOSCAN_NEW_TOOLS}${delimiter}${PATH}`);
    onTestFinished(() => vi.unstubAllEnvs());
    const result = await synthesize({ design: elaborate(new Bridge()), clocks, board: "icebreaker", system: true });
    expect(result.problems).toEqual([]);
  },
);
