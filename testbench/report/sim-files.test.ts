import { join } from "node:path";
import { expect, test } from "vitest";
import { simulate } from "../../api/simulate.js";
import { loadPictures } from "../../model/pictures/index.js";
import { SMALL_SIMULATOR } from "../support/cosim.js";
import { TINY } from "../support/tiny.js";
import { tempFolder } from "../support/tools.js";

test("sim always rates the shadow, and draws it only when the electrodes are set", async () => {
  const run = async (set) => {
    const result = await simulate(TINY, { out: tempFolder(), simulator: SMALL_SIMULATOR, set });
    const read = async (name) => (await loadPictures(join(result.out, name), { ...TINY.panel, channels: 1 }))[0];
    return { ...result, panel: await read("panel.png"), seen: await read("seen.png") };
  };
  const [usual, resistive] = [await run([]), await run(["glass.electrodes.columnOhms=2000000"])];
  expect([usual.match, resistive.match]).toEqual([true, true]);
  expect(usual.shadow).toBeGreaterThan(0);
  expect(resistive.shadow).toBeGreaterThan(100 * usual.shadow);
  expect(resistive.shimmer).toBe(usual.shimmer);
  expect([usual, resistive].map(({ files }) => files.includes("shadow.png"))).toEqual([false, true]);
  expect(resistive.panel).toEqual(usual.panel);
  expect(resistive.seen).not.toEqual(usual.seen);
});
