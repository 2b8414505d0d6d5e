import { expect, test } from "vitest";
import { InputError } from "../../config/errors.js";
import { loadPlan } from "../../plan/load.js";
import { curesIn } from "../support/cures.js";

const planWith = (settings) => loadPlan({ panel: { width: 320, height: 240 }, gray: { bits: 4 } }, settings.split(" "));

test.each([
  ["gray.bits=1", 1],
  ["gray.bits=4", 2],
  ["gray.bits=4 memory.pixelsPerWord=2", 2],
  ["gray.bits=4 panel.color=rgb memory.pixelsPerWord=5", 4],
])("with %s a QVGA frame takes %i SPRAM blocks", (settings, blocks) => {
  const { across, deep } = planWith(`memory.kind=spram ${settings}`).memory;
  expect(across * deep).toBe(blocks);
});

test.each([
  ["memory.kind=spram panel.width=640 panel.height=480", /1,228,800 bits.*1,048,576 bits.*lower gray.bits/],
  ["memory.kind=spram panel.color=rgb memory.pixelsPerWord=1", /921,600 bits, in words of 12,.*pixelsPerWord to 5/],
  [
    "memory.kind=sdram memory.sdram.columnBits=2 memory.sdram.rowBits=11 memory.buffers=2",
    /38,400 words of 16 bits, and the SDRAM has 32,768/,
  ],
  ["memory.kind=sdram memory.lineBuffer=false", /remove memory.lineBuffer/],
  ["memory.kind=sdram clock.hz=200e6", /data takes 6 ns to come.*lower clock.hz to 166000000/],
  ["memory.kind=sram memory.sram.addressBits=14", /19,200 words of 16 bits, which need 15 address bits/],
  ["memory.kind=vram memory.pixelsPerWord=4 memory.vram.rowBits=5", /19,200 words, and a VRAM has 16,384/],
  ["memory.kind=vram memory.vram.serialBits=10", /lower memory.vram.serialBits/],
  ["memory.kind=vram memory.vram.refreshMs=0.1", /refreshMs/],
])("%s is refused", (settings, message) => {
  expect(() => planWith(settings)).toThrow(InputError);
  expect(() => planWith(settings)).toThrow(message);
});

test.each([
  ["memory.kind=spram clock.hz=20e6 drive.refreshHz=50 input.frameHz=300", /The input brings pixels/],
  ["memory.kind=sram memory.sram.accessNs=70 drive.refreshHz=150", /clocks a slot/],
  ["memory.kind=vram drive.refreshHz=60 input.frameHz=150", /The input brings pixels/],
  ["memory.kind=vram clock.hz=5e5 panel.width=8 panel.height=8", /To refresh 512 rows/],
])("%s is too slow, and every cure that is offered works", (settings, cause) => {
  const asked = `memory.pixelsPerWord=2 ${settings}`;
  let message = "";
  try {
    planWith(asked);
  } catch (error) {
    message = error.message;
  }
  expect(message).toMatch(cause);
  const cures = curesIn(message);
  expect(cures.length).toBeGreaterThan(0);
  for (const cure of cures) planWith(`${asked} ${cure.join(" ")}`);
});
