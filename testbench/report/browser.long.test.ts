import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { see, showWithoutSimulator } from "../../model/eye.js";
import { testCard } from "../../model/pictures/index.js";
import { loadPlan } from "../../plan/load.js";
import { compareReport } from "../../report/compare.js";
import { simReport } from "../../report/sim.js";
import { planOf } from "../model/bench.js";
import { hasTool, tempFolder, toolPath } from "../support/tools.js";
import { runOf } from "./run.js";

const MARKUP = `</script><b id="injected">{{title}} & "more" <!-- .png`;
const WIDTHS = [1280, 360];

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  let browser = null;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: toolPath("chromium") });
  });
  afterAll(() => browser.close());

  /** Any error, or any request for another file, fails the test. */
  async function open(html, width = 1280) {
    const file = join(tempFolder(), "report.html");
    writeFileSync(file, html);
    const url = pathToFileURL(file).href;
    const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("request", (request) => request.url() === url || trouble.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url);
    await page.waitForSelector("#gray-curve canvas, #flicker canvas");
    return page;
  }

  async function clickPixel(page, { width, height }, x, y) {
    const box = await page.locator("#glass").boundingBox();
    await page
      .locator("#glass")
      .click({ position: { x: ((x + 0.5) * box.width) / width, y: ((y + 0.5) * box.height) / height } });
  }

  const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  const colorAt = (page, id, x, y) =>
    page.locator(id).evaluate((canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data], [x, y]);

  test.each(WIDTHS)("the report has every part, and fits %i pixels", async (width) => {
    const run = runOf(loadPlan("qvga-binary"), { pictureName: MARKUP, faults: [MARKUP] });
    const page = await open(simReport(run), width);
    expect(await overflow(page)).toBe(0);
    expect(await page.locator("#blocks .name").allTextContents()).toEqual(
      run.design.hierarchy.children.map(({ name }) => name),
    );
    expect(await page.locator("#pins code").allTextContents()).toEqual(run.design.ports.map(({ name }) => name));
    expect(await page.locator("#code tr").first().textContent()).toBe("row 0+−+−+−+−");
    expect(await page.locator("#ladder .tap span").count()).toBe(10);
    expect(await page.locator("#memory").textContent()).toContain("76,800");
    expect(await page.locator("#bus img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(400);
    expect(await page.locator("#injected").count()).toBe(0);
    expect(await page.locator("figcaption").first().textContent()).toBe(`Input ${MARKUP}`);
    expect(await page.locator(".failed li").textContent()).toBe(MARKUP);
  });

  test.each([
    { panel: { color: "rgb", scan: "dual" }, gray: { bits: 2 } },
    { panel: { interface: "stn" }, gray: { bits: 2 } },
    { gray: { method: "amplitude", bits: 8 } },
    { gray: { method: "bit-planes", bits: 3, bias: true } },
    { gray: { method: "overlap", bits: 3 } },
  ])("a clicked pixel's waveforms add up to its RMS, with %j", async ({ panel, gray }) => {
    const run = runOf(planOf({ panel: { width: 40, height: 30, ...panel }, gray }));
    const { columns, channels } = run.plan.panel;
    const page = await open(simReport(run));
    await clickPixel(page, run.plan.panel, 13, 22);
    if (channels === 3) await page.selectOption("#channel", "blue");
    const rms = Math.sqrt(run.glass.meanSquare[22 * columns + 14 * channels - 1]);
    expect(Number.parseFloat(await page.textContent("#pixel-rms"))).toBeCloseTo(rms, 3);
    expect(await page.textContent("#pixel-dc")).toBe("0.00 mV");

    const charts = await page.evaluate(
      `import("report/waveforms.js").then(({ charts }) => charts.map(({ data }) => data))`,
    );
    const [[times, row], [, column], [, difference]] = charts;
    const energy = times.slice(1).reduce((sum, end, step) => sum + (end - times[step]) * difference[step] ** 2, 0);
    expect(Math.sqrt(energy / times.at(-1))).toBeCloseTo(rms, 5);
    expect(difference).toEqual(row.map((volts, step) => volts - column[step]));
  });

  test("a fault on the pins shows on the glass, in the difference and in the DC", async () => {
    const plan = planOf({ panel: { width: 40, height: 28 }, gray: { method: "none" } });
    const picture = { ...plan.panel, samples: new Uint8Array(40 * 28) };
    const spoil = ({ codes, slots }) => {
      for (let slot = 0; slot < slots; slot++) codes[40 * slot + 5] = 7;
    };
    const page = await open(simReport(runOf(plan, { picture, spoil })));
    expect(await colorAt(page, "#input", 5, 9)).toEqual([0, 0, 0, 255]);
    expect(await colorAt(page, "#glass", 5, 9)).toEqual([255, 255, 255, 255]);
    expect(await colorAt(page, "#difference", 5, 9)).toEqual([217, 72, 15, 255]);
    expect(await colorAt(page, "#difference", 6, 9)).toEqual([241, 243, 246, 255]);
    await clickPixel(page, plan.panel, 5, 9);
    expect(Number.parseFloat(await page.textContent("#pixel-dc"))).toBeCloseTo(-1000 * plan.voltages.columnVolts, 1);
  });

  test.each(["mono", "rgb"])(
    "the cycles of a %s gray swing about the picture as seen, and stop when paused",
    async (color) => {
      const plan = planOf({ panel: { width: 15, height: 15, interface: "stn", color } });
      const run = runOf(plan, {
        picture: { ...plan.panel, samples: new Uint8Array(plan.panel.columns * 15).fill(102) },
      });
      const page = await open(simReport(run));
      const [gray] = run.sight.picture.seen.samples;
      expect(await colorAt(page, "#seen", 3, 4)).toEqual([gray, gray, gray, 255]);
      const greens = () =>
        page
          .locator("#cycles")
          .evaluate((canvas) =>
            [...canvas.getContext("2d").getImageData(0, 0, 15, 1).data].filter((_, at) => at % 4 === 1),
          );
      await page.locator("#cycles").scrollIntoViewIfNeeded();
      await page.selectOption("#speed", "slow");
      const first = await greens();
      await expect.poll(greens, { timeout: 10_000 }).not.toEqual(first);
      await page.selectOption("#speed", "paused");
      const paused = await greens();
      expect(Math.min(...paused)).toBeLessThan(gray);
      expect(Math.max(...paused)).toBeGreaterThan(gray);
      expect(Math.abs(paused.reduce((sum, green) => sum + green / 15, 0) - gray)).toBeLessThan(2);
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      expect(await greens()).toEqual(paused);
    },
  );

  test("zoom keeps the chosen pixel in every view, and the keys stop at the edge", async () => {
    const run = runOf(planOf({ panel: { width: 64, height: 48 }, gray: { method: "none" } }));
    const page = await open(simReport(run));
    await clickPixel(page, run.plan.panel, 62, 30);
    await page.fill("#zoom", "3");
    for (const key of ["ArrowRight", "ArrowRight", "ArrowUp"]) await page.locator(".view").first().press(key);
    expect(await page.textContent("#pixel-name")).toBe("(63, 29)");
    for (const view of await page.locator(".view").all()) {
      const [frame, marker] = [await view.boundingBox(), await view.locator(".marker").boundingBox()];
      expect(marker.width).toBeCloseTo(frame.width / 8, -1);
      expect(marker.x - frame.x).toBeLessThan(frame.width);
      expect(marker.y - frame.y).toBeLessThan(frame.height);
    }
  });

  test.each(WIDTHS)(
    "a comparison has pictures, a column and three curves for each design, and fits %i pixels",
    async (width) => {
      const designs = ["qvga-binary", "qvga-overlap", "qvga-amplitude"].map((name, index) => {
        const plan = loadPlan(name);
        return {
          label: index ? name : MARKUP,
          plan,
          sight: see(plan, showWithoutSimulator(plan, testCard(plan.panel))),
        };
      });
      const labels = designs.map(({ label }) => label);
      const page = await open(compareReport(designs, testCard(designs[0].plan.panel), MARKUP), width);
      expect(await overflow(page)).toBe(0);
      expect(await page.locator(".comparison b").allTextContents()).toEqual(labels);
      expect(await page.locator(".u-label").allTextContents()).toEqual([
        "Gray, % on",
        ...labels,
        "Just visible",
        "ms",
        ...labels,
        "ms",
        ...labels,
      ]);
      expect(await page.locator("#eye canvas").count()).toBe(1 + 4 * 3);
      expect(await page.locator("#injected").count()).toBe(0);
      expect(await page.locator("tr:has-text('Column levels') td").allTextContents()).toEqual(["8", "2", "16,384"]);
    },
  );
});
