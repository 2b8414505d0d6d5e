import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cHeaderFiles } from "../../output/c-header.js";
import { loadPlan } from "../../plan/load.js";
import { playWishbone, wishboneStimulus } from "../../sim/stimulus/wishbone.js";
import { expectCorrect, runDesign, tightPlan } from "../support/cosim.js";
import { hasTool, tempFolder } from "../support/tools.js";

const config = (color) => ({
  name: "lcd",
  panel: { width: 6, height: 3, color },
  gray: { method: "bit-planes", bits: 3 },
  drive: { lines: 2 },
  memory: { pixelsPerWord: 3 },
  input: { kind: "wishbone" },
});

/** Mono rows are 8 bytes apart, and four of them come before the registers. */
const [CONTROL, STATUS] = [32, 36];
const read = (offset, word, selects) => ({ offset, word, selects, reads: true });
const frame = (length, entries) => Object.assign(new Uint8Array(length), entries);

function script(plan, transfers, values) {
  return { stimulus: { ...wishboneStimulus(plan), play: () => playWishbone(plan, transfers, [values]) } };
}

describe.skipIf(!hasTool("iverilog"))("Wishbone", () => {
  const mono = tightPlan(config("mono"));

  test("mono pixels are bytes, and what lies off the panel is ignored", async () => {
    const transfers = [
      read(0, 0),
      { offset: 0, word: 0x04030201 },
      { offset: 0, word: 0x07070707, selects: 0b0100 },
      { offset: 0, word: 0x07070707, selects: 0 },
      { offset: 20, word: 0x0707fe05 },
      { offset: 24, word: 0x07070707 },
      ...[read(0, 0x04070201), read(20, 0x00000605), read(24, 0)],
    ];
    await expectCorrect(mono, script(mono, transfers, frame(18, { 0: 1, 1: 2, 2: 7, 3: 4, 16: 5, 17: 6 })));
  });

  test("a read ignores the byte selects, which PicoRV32 leaves low", async () => {
    const transfers = [{ offset: 0, word: 0x04030201 }, read(0, 0x04030201, 0b0000), read(0, 0x04030201, 0b0010)];
    await expectCorrect(mono, script(mono, transfers, frame(18, { 0: 1, 1: 2, 2: 3, 3: 4 })));
  });

  test("an RGB pixel is a word, with a byte select for each color", async () => {
    const plan = tightPlan(config("rgb"));
    const transfers = [
      { offset: 36, word: 0xff010203 },
      { offset: 36, word: 0x07070707, selects: 0b1001 },
      { offset: 24, word: 0x07070707 },
      read(36, 0x00010207),
    ];
    await expectCorrect(plan, script(plan, transfers, frame(54, { 21: 1, 22: 2, 23: 7 })));
  });

  test("a transfer that is given up gets no answer, and does not upset the next", async () => {
    const transfers = Array.from({ length: 24 }, (_, index) => [
      { ...read(8, 0), patience: index + 1 },
      { offset: 0, word: index % 8, selects: 1 },
      read(0, index % 8),
    ]).flat();
    await expectCorrect(mono, script(mono, transfers, frame(18, { 0: 7 })));
  });

  test("the control register reads back, heeds its byte select, and inverts", async () => {
    const transfers = [
      ...[read(CONTROL, 0b011), { offset: CONTROL, word: 0, selects: 0b1110 }, { offset: STATUS, word: 0 }],
      ...[read(CONTROL, 0b011), { offset: 0, word: 2 }, { offset: CONTROL, word: 0b111 }, read(CONTROL, 0b111)],
    ];
    await expectCorrect(mono, script(mono, transfers, new Uint8Array(18).fill(7).with(0, 5)));
  });

  test.each([0b001, 0b010])("control bits %i alone leave the display off", async (word) => {
    const { period } = await runDesign(mono, script(mono, [{ offset: CONTROL, word }], frame(18)));
    expect(new Set(period.trace.displayOn)).toEqual(new Set([0]));
  });

  test("the status tells of the clearing, the display and the cycles", async () => {
    const cycleClocks = mono.sequence.slotsPerCycle * mono.schedule.slotClocks;
    // A register transfer takes two clocks.
    const polls = Array(Math.ceil(1.25 * cycleClocks)).fill({ offset: STATUS, word: 0 });
    const { output } = await expectCorrect(mono, script(mono, polls, frame(18)));
    expect([...new Set(output.samples[1].slice(1))]).toEqual([0x000, 0x001, 0x003, 0x103, 0x203]);
  });
});

const PROGRAM = `#include <stdio.h>
#include "lcd.h"
#include "lcd.h"
static uint32_t bus[LCD_SPAN / 4];
int main(void) {
  uintptr_t base = (uintptr_t)bus;
  unsigned at;
  lcd_set_control(base, LCD_CONTROL_POWER | LCD_CONTROL_INVERT);
  lcd_set_pixel(base, 5, 2, PIXEL);
  lcd_set_pixel(base, 6, 0, 1);
  lcd_set_pixel(base, 0, 3, 1);
  bus[LCD_STATUS / 4] = 0x503;
  for (at = 0; at < LCD_SPAN / 4; at++) if (bus[at]) printf("%u=%x ", 4 * at, (unsigned)bus[at]);
  printf("%x %u", (unsigned)lcd_get_pixel(base, 5, 2), (unsigned)LCD_STATUS_CYCLES(lcd_status(base)));
  return 0;
}
`;

describe.each([
  ["gcc", "-std=c99"],
  ["g++", "-std=c++11"],
])("the C header, under %s", (compiler, standard) => {
  test.skipIf(!hasTool(compiler)).each([
    ["mono", "LCD_MAX_VALUE", "20=700 32=5 36=503 7 5"],
    ["rgb", "LCD_RGB(1,2,3)", "84=10203 128=5 132=503 10203 5"],
  ])("compiles with no warning and reaches the right %s pixel", (color, pixel, expected) => {
    const cwd = tempFolder();
    const files = { ...cHeaderFiles(loadPlan(config(color))), "main.c": PROGRAM };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
    execFileSync(compiler, [standard, ...strict, `-DPIXEL=${pixel}`, "main.c", "-o", "main"], { cwd });
    expect(execFileSync(join(cwd, "main"), { encoding: "utf8" })).toBe(expected);
  });
});

test("only a Wishbone design has a header", () => {
  expect(Object.keys(cHeaderFiles(loadPlan("qvga-wishbone")))).toEqual(["qvga_wishbone.h"]);
  expect(cHeaderFiles(loadPlan("icebreaker-stn"))).toEqual({});
});
