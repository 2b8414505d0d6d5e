import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { picturesOf } from "../../api/design.js";
import { generate, simulate } from "../../api/index.js";
import { loadPlan } from "../../plan/load.js";
import { tempFolder } from "../support/tools.js";

const plan = loadPlan({ panel: { width: 8, height: 8 } });

async function warningsFor(bytes) {
  const [file, warnings] = [join(tempFolder(), "picture"), []];
  writeFileSync(file, bytes);
  await picturesOf(plan, file, (warning) => warnings.push(warning));
  return warnings;
}

const logo = (ink) =>
  sharp(Buffer.from(Array.from({ length: 64 }, (_, at) => [ink, ink, ink, at % 3 ? 0 : 255]).flat()), {
    raw: { width: 8, height: 8, channels: 4 },
  })
    .png()
    .toBuffer();

const animation = (frames) =>
  sharp(Buffer.from(Array.from({ length: 64 * frames }, (_, at) => (at % 64 === (at >> 6) % 64 ? 255 : 0))), {
    raw: { width: 8, height: 8 * frames, channels: 1, pageHeight: 8 },
  })
    .gif()
    .toBuffer();

test("a black logo on a transparent ground is said to come out blank, and a white one is not", async () => {
  expect(await warningsFor(await logo(0))).toEqual([expect.stringMatching(/^Warning: .*blank.*Transparent/)]);
  expect(await warningsFor(await logo(255))).toEqual([]);
});

test("an animation that is cut short is said to be", async () => {
  expect(await warningsFor(await animation(65))).toEqual([expect.stringContaining("65 frames, and only the first 64")]);
  expect(await warningsFor(await animation(64))).toEqual([]);
});

test("a HEIC photograph is named, and an AVIF, which has the same box, is still read", async () => {
  for (const brands of ["heic\0\0\0\0mif1heic", "mif1\0\0\0\0mif1heic"]) {
    await expect(warningsFor(Buffer.from(`\0\0\0\x18ftyp${brands}`, "latin1"))).rejects.toThrow(
      /HEIC photograph.*as PNG, JPEG/,
    );
  }
  expect(
    await warningsFor(
      await sharp(await logo(255))
        .avif()
        .toBuffer(),
    ),
  ).toEqual([]);
});

test("the largest panel on SPI gets its Verilog with no testbench, and sim refuses it at once", async () => {
  const largest = {
    panel: { width: 4096, height: 4096 },
    input: { kind: "spi" },
    drive: { refreshHz: 1 },
    clock: { hz: "1 GHz" },
  };
  const [out, warnings] = [tempFolder(), []];
  await expect(simulate(largest, { out })).rejects.toThrow(/Simulate a smaller panel/);
  const { files } = await generate(largest, { out, onProgress: (warning) => warnings.push(warning) });
  expect(files).toContain("rtl/panel_controller.v");
  expect(existsSync(join(out, "testbench"))).toBe(false);
  expect(warnings).toEqual([expect.stringContaining("no testbench")]);
});
