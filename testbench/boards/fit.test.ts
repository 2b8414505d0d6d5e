import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { boards, init, plan, presets } from "../../api/index.js";
import { openPlan, openPlanShowing } from "../../api/open-plan.js";
import { encodePng } from "../../model/pictures/index.js";
import { DoesNotFit } from "../../plan/board.js";
import { loadPlan } from "../../plan/load.js";
import { MEMORY_KINDS } from "../../plan/memory/index.js";
import { noisePicture } from "../support/cosim.js";
import { curesIn } from "../support/cures.js";
import { tempFolder } from "../support/tools.js";

const QVGA = { width: 320, height: 240, interface: "stn" };
const VGA_COLOR = { width: 640, height: 480, color: "rgb", scan: "dual", interface: "stn" };
const spi = { kind: "spi" };
const PALMTOP = {
  panel: { width: 640, height: 200, interface: "stn" },
  drive: { refreshHz: 70 },
  gray: { method: "none" },
  input: spi,
};

function refusalOf(config, options) {
  try {
    plan(config, options);
  } catch (error) {
    return error;
  }
  throw new Error("The design was accepted.");
}
const chosen = ({ choices }) => Object.fromEntries(choices.map(({ key, value }) => [key, value]));

test("an SPI design that fills the block RAM, as the first release allowed, gives up scrolling and nothing else", () => {
  const full = { ...PALMTOP, panel: { ...PALMTOP.panel, height: 192 } };
  const board = "hx8k-breakout";
  expect(plan(full, { board }).ramBlocks).toBe(32);
  expect(chosen(plan(full, { board }))).toMatchObject({ "memory.kind": "bram", "input.scroll": false });
  expect(chosen(plan(full, { board: "icebreaker" }))).not.toHaveProperty(["input.scroll"]);
  expect(refusalOf({ ...full, input: { ...spi, scroll: true } }, { board })).toBeInstanceOf(DoesNotFit);
});

test("the boards are listed with their memory and pins", () => {
  expect(boards()).toHaveLength(11);
  expect(boards().find(({ name }) => name === "olimex-hx8k")).toMatchObject({
    device: "hx8k",
    ramBlocks: 32,
    memory: { kind: "sram", bits: 256 * 1024 * 16 },
  });
  // Of the Tang Nano 9K's 45 header pins, 8 are 1.8 V.
  expect(boards().find(({ name }) => name === "tang-nano-9k").freePins).toBe(37);
});

test("a board's name may be in any case, and a wrong one gets a guess", () => {
  expect(plan({ panel: QVGA, board: " ULX3S-12F" }).board).toBe("ulx3s-12f");
  expect(() => plan({ panel: QVGA }, { board: "icebraker" })).toThrow(/Did you mean "icebreaker"/);
});

describe("the plan chooses", () => {
  test("the defaults, where they fit", () => {
    const summary = plan("qvga-mono", { board: "tang-nano-9k" });
    expect(chosen(summary)).toEqual({
      "memory.kind": "bram",
      "memory.pixelsPerWord": 4,
      "memory.buffers": 1,
      "clock.hz": 48e6,
    });
    // 307,200 bits, in blocks of which 16-bit words can use 16,384.
    expect(summary.ramBlocks).toBe(19);
  });

  test("SPRAM, when the block RAM is too small for the frame and its queue", () => {
    const summary = plan(PALMTOP, { board: "icebreaker" });
    expect(summary).toMatchObject({ memoryKind: "spram", spramBlocks: 1 });
    expect(summary.choices[0].reason).toMatch(/needs 3\d block RAMs, and the iCE40UP5K has 30/);
    expect(plan(PALMTOP).boards).toContain("icebreaker");
    expect(plan(PALMTOP).boards).not.toContain("hx8k-breakout");
  });

  test("a word that uses the ninth bits, when the frame needs them", () => {
    // 460,800 bits are 28.1 blocks of 16,384, and 25 of 18,432. The FPGA has 26.
    const summary = plan({ panel: { ...QVGA, width: 480 }, gray: { bits: 4 } }, { board: "tang-nano-9k" });
    expect(summary.wordBits % 9).toBe(0);
    expect(summary.ramBlocks).toBeLessThanOrEqual(26);
  });

  test("the board's own chip, with its figures, and a faster clock if it needs one", () => {
    const { memory, config, clockHz } = openPlan({ panel: VGA_COLOR, board: "olimex-hx8k" });
    expect(memory.kind).toBe("sram");
    expect(config.memory.sram).toMatchObject({ addressBits: 18, dataBits: 16, accessNs: 10 });
    expect(clockHz).toBeGreaterThan(50e6);
  });

  test("no memory at all for a test card that is too large to store", () => {
    const card = { panel: { ...VGA_COLOR, width: 800, height: 600 }, input: { kind: "picture" } };
    expect(plan(card, { board: "hx8k-breakout" })).toMatchObject({ memoryKind: "none", ramBlocks: 0 });
    expect(plan(card).boards).toHaveLength(11);
  });

  test("a lower refresh rate, if the user gave none and the module's shift clock allows no more", () => {
    // 240 lines of 240 words at 3.7 MHz take 15.6 ms, before any gap between lines.
    const panel = { ...VGA_COLOR, timing: { maxShiftHz: "3.7 MHz" } };
    const { memoryKind, refreshHz } = plan({ panel, input: spi, board: "blackice-mx" });
    expect(memoryKind).toBe("sdram");
    expect(refreshHz).toBeGreaterThan(60);
    expect(refreshHz).toBeLessThan(64.3);
  });

  test("nothing that the user wrote", () => {
    const memory = { kind: "sram", pixelsPerWord: 8, buffers: 2, sram: { accessNs: 25 } };
    const config = { panel: QVGA, memory, clock: { hz: 30e6 }, board: "olimex-hx8k" };
    expect(plan(config).choices).toEqual([]);
    expect(openPlan(config).config).toMatchObject(config);
    expect(refusalOf({ ...PALMTOP, memory: { kind: "bram" } }, { board: "icebreaker" }).message).toMatch(
      /remove memory.kind/,
    );
  });

  test("another clock than a preset's, but not than the user's", () => {
    expect(plan("stn-test-card", { board: "icebreaker" }).clockHz).toBe(12e6);
    expect(plan("stn-test-card", { board: "olimex-hx8k" }).clockHz).toBeCloseTo(48e6, -6);
    expect(() => plan("stn-test-card", { board: "olimex-hx8k", set: ["clock.hz=12e6"] })).toThrow(/cannot make 12 MHz/);
  });
});

test("times are counted in the clock that the PLL really makes", () => {
  // 12 MHz × 67 / 16.
  expect(plan({ panel: QVGA, clock: { hz: 50e6 }, board: "icebreaker" }).clockHz).toBe(50.25e6);
  expect(plan({ panel: QVGA, clock: { hz: 60e6 }, board: "icebreaker" }).warnings).toEqual([
    expect.stringContaining("60 MHz is more than"),
  ]);
});

describe("a design that does not fit", () => {
  test("is told why, what cures it, and where it fits", () => {
    const config = { panel: { ...QVGA, width: 640, height: 480 }, input: spi };
    const error = refusalOf(config, { board: "icebreaker" });
    expect(error).toBeInstanceOf(DoesNotFit);
    expect(error.message).toMatch(/With block RAM: It needs \d+ block RAMs.*\n.*With SPRAM: .*1,228,800 bits/);
    expect(curesIn(error.message)).toEqual([["gray.bits=3"]]);
    expect(plan(config, { board: "icebreaker", set: ["gray.bits=3"] }).spramBlocks).toBe(4);
    expect(error.message).toContain(`it fits ${plan(config).boards.join(", ")}.`);
  });

  test("for want of pins is offered a narrower bus, unless the lanes are a module's", () => {
    // Four D/A words of 14 bits are 56 pins, and the board has 50.
    const board = "ulx3s-12f";
    const cure = curesIn(refusalOf("qvga-amplitude", { board }).message).find(([one]) => one.startsWith("panel.lanes"));
    expect(cure).toEqual(["panel.lanes=1"]);
    expect(plan("qvga-amplitude", { board, set: cure }).ramBlocks).toBeGreaterThan(0);
    expect(refusalOf("sharp-lm8v31", { board: "icebreaker" }).message).not.toContain("panel.lanes");
  });

  test("for want of pins is asked if it is an ordinary module", () => {
    const config = {
      panel: { width: 320, height: 240, lanes: 4, timing: { maxShiftHz: "4 MHz" } },
      drive: { refreshHz: 70 },
      input: spi,
      memory: { kind: "spram" },
    };
    expect(refusalOf(config, { board: "icebreaker" }).message).toMatch(/needs 29 pins[\s\S]*"interface": "stn"/);
    expect(refusalOf(config, { board: "icebreaker" }).message).not.toContain("panel.lanes");
    const meant = { ...config, panel: { ...config.panel, interface: "mls" } };
    expect(refusalOf(meant, { board: "icebreaker" }).message).not.toContain('"stn"');
    expect(openPlan(meant, { board: "icebreaker", ownPins: true }).board.name).toBe("icebreaker");
  });

  test("with one picture may fit with another, so sim --image is fitted afresh", async () => {
    const image = join(tempFolder(), "picture.png");
    writeFileSync(
      image,
      await encodePng({ width: 2, height: 2, channels: 1, samples: Uint8Array.of(255, 255, 255, 255) }),
    );
    const config = { panel: { ...QVGA, width: 240 }, input: { kind: "picture" }, board: "icebreaker" };
    expect(openPlanShowing(config, {}).memory.kind).toBe("none");
    expect(openPlanShowing(config, {}, image).memory.kind).not.toBe("none");
  });

  test("for its picture file is refused, though a plain picture of that size fits", async () => {
    const size = { width: 320, height: 240, channels: 1 };
    const noise = noisePicture(size);
    const configWith = async (picture) => {
      const file = join(tempFolder(), "picture.png");
      writeFileSync(file, await encodePng(picture));
      return { panel: QVGA, input: { kind: "picture", file }, memory: { kind: "spram" }, board: "icebreaker" };
    };
    expect(refusalOf(await configWith(noise)).message).toMatch(/It needs \d+ block RAMs/);
    const { ramBlocks, warnings } = plan(await configWith({ ...noise, samples: noise.samples.map(() => 0) }));
    expect(ramBlocks).toBeLessThan(3);
    expect(warnings).toEqual([expect.stringContaining("comes out blank")]);
  });
});

describe("advice", () => {
  test("names a shift clock that no rate can live with, and a clock in the wrong unit", () => {
    for (const board of [undefined, "icebreaker"]) {
      expect(refusalOf({ panel: { ...QVGA, timing: { maxShiftHz: 4500 } } }, { board }).message).toMatch(
        /cause is panel.timing.maxShiftHz/,
      );
      expect(refusalOf({ panel: QVGA, clock: { hz: 48 } }, { board }).message).toMatch(/clock.hz is 48.*"48 MHz"/);
    }
  });

  test("asks about a frequency with no unit", () => {
    const config = { panel: { ...QVGA, timing: { maxShiftHz: 4.5 } } };
    for (const board of [undefined, "icebreaker"])
      expect(refusalOf(config, { board }).message).toMatch(/maxShiftHz.*"4.5 MHz"/);
  });

  test.each([[[]], [["drive.refreshHz=60"]], [["drive.refreshHz=200"]]])(
    "can be followed, for a slow SRAM and %j",
    (set) => {
      const config = { panel: VGA_COLOR, memory: { kind: "sram" } };
      const cures = curesIn(refusalOf(config, { set }).message);
      expect(cures.join()).toMatch(/memory.sram|gray.bits/);
      expect(cures.join()).not.toContain("panel.");
      for (const cure of cures) expect(loadPlan(config, [...set, ...cure]).clockHz).toBeLessThanOrEqual(120e6);
    },
  );
});

test.each(presets())(
  "the preset $name names a board that it fits, unless it needs chips that no board has",
  ({ name, board }) => {
    const { memory, drivers } = loadPlan(name);
    if (drivers || MEMORY_KINDS[memory.kind].external) expect(board).toBeNull();
    else expect(plan(name, { board }).board).toBe(board ?? "a board");
  },
);

test("init with a board leaves the clock and the word to the plan, and takes a picture for sRGB", () => {
  const { file } = init(undefined, { board: "olimex-hx8k", out: join(tempFolder(), "card.jsonc") });
  expect(parse(readFileSync(file, "utf8"))).toMatchObject({ board: "olimex-hx8k", gray: { gamma: "srgb" } });
  expect(Object.keys(chosen(plan(file)))).toEqual(expect.arrayContaining(["clock.hz", "memory.pixelsPerWord"]));
});
