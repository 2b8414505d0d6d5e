import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { designWith, ownPicture } from "../../api/design.js";
import { simulate } from "../../api/index.js";
import { encodeRuns } from "../../generators/input/picture/runs.js";
import { encodePng, loadPictures } from "../../model/pictures/index.js";
import { loadPlan } from "../../plan/load.js";
import { expectCorrect, noisePicture, tightPlan } from "../support/cosim.js";
import { hasTool, tempFolder } from "../support/tools.js";

const size = { width: 9, height: 10, channels: 1 };
const config = {
  panel: { width: 9, height: 10 },
  gray: { method: "none" },
  drive: { lines: 3 },
  input: { kind: "picture" },
  clock: { hz: 100_000 },
};
const binary = (seed) => {
  const noise = noisePicture(size, seed);
  return { ...noise, samples: noise.samples.map((sample) => (sample < 128 ? 0 : 255)) };
};

test.skipIf(!hasTool("iverilog"))("sim shows input.file, found from the config's folder, or else --image", async () => {
  const folder = tempFolder();
  const [own, other] = [binary(1), binary(2)];
  mkdirSync(join(folder, "art"));
  writeFileSync(join(folder, "art/own.png"), await encodePng(own));
  writeFileSync(join(folder, "other.png"), await encodePng(other));
  const file = join(folder, "panel.json");
  writeFileSync(file, JSON.stringify({ ...config, input: { kind: "picture", file: "art/own.png" } }));
  expect(await ownPicture(loadPlan(file))).toEqual(own);
  for (const [image, expected] of [
    [undefined, own],
    [join(folder, "other.png"), other],
  ]) {
    const { faults, out } = await simulate(file, { image, simulator: "icarus", out: join(folder, "out") });
    expect(faults).toEqual([]);
    expect(await loadPictures(join(out, "panel.png"), size)).toEqual([expected]);
  }
});

test.skipIf(!hasTool("iverilog"))("long runs are unpacked, across the halves and after a second reset", async () => {
  const plan = tightPlan({
    ...config,
    panel: { ...config.panel, scan: "dual" },
    gray: { method: "amplitude", bits: 4 },
    drive: { lines: 1 },
    memory: { kind: "spram", pixelsPerWord: 2 },
  });
  const bands = new Uint8Array(90).fill(255, 3, 80);
  // The first repeats best by the pixel, and the second by the word.
  for (const samples of [bands, bands.map((_, at) => 255 * ((at % 9) % 2))]) {
    await expectCorrect(plan, { pictures: [{ ...size, samples }], resetAtClock: 30 });
  }
});

test("block RAM holds the picture itself, with no copy", () => {
  const memories = (kind) => {
    const { files } = designWith(loadPlan({ ...config, memory: { kind } }), binary(1));
    return Object.keys(files).filter((name) => /^\s*initial/m.test(files[name]) && /ram|loader/.test(name));
  };
  expect(memories("bram")).toEqual(["panel_controller_block_ram.v"]);
  expect(memories("spram")).toEqual(["panel_controller_picture_loader.v"]);
});

test("run-length coding shrinks a flat picture, and never grows one", () => {
  expect(encodeRuns([...Array(8).fill(0x21n), 1n], 8, 2)).toEqual({ parts: 1, repeatBits: 3, entries: [0x721n, 1n] });
  expect(encodeRuns([0x11n, 0x21n, 0x22n], 8, 2)).toEqual({ parts: 2, repeatBits: 2, entries: [0x21n, 0x22n] });
  const noise = [0x12n, 0x34n, 0x34n, 0x56n, 0x78n, 0x9an, 0xbcn, 0xden, 0xf0n];
  expect(encodeRuns(noise, 8, 2)).toEqual({ parts: 1, repeatBits: 0, entries: noise });
});

test("keys of another kind of input are refused, and so is a missing file", async () => {
  expect(() => loadPlan("qvga-mono", ["input.file=a.png"])).toThrow(/no use for input.file/);
  expect(() => loadPlan("stn-test-card", ["input.x=3"])).toThrow(/no use for input.x/);
  await expect(ownPicture(loadPlan("stn-test-card", ["input.file=absent.png"]))).rejects.toThrow(/absent\.png/);
});
