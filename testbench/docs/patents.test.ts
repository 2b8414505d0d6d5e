import { describe, expect, test } from "vitest";
import { plan } from "../../api/index.js";
import { upTo } from "../../plan/numbers.js";
import { readPage } from "./pages.js";

/** How many of each the patents have. */
const NUMBERED = {
  "US 5,754,157": { Example: 4, Claim: 13 },
  "EP 0 522 510": { Example: 15, Comparative: 8, Claim: 10 },
  "JP 2546210": { Claim: 1 },
  "EP 0 618 562": { Claim: 12 },
  "US 2002/0011994": { Claim: 12 },
};

const sections = readPage("docs/patents.md").prose.split(/^## /m);

describe.each(Object.entries(NUMBERED))("%s", (patent, counts) => {
  const lines = sections.find((section) => section.startsWith(patent)).split("\n");
  const rows = lines
    .filter((line) => line.startsWith("| "))
    .slice(1)
    .map((line) => line.slice(2, -2).split(" | "));

  test("every example and claim has a row", () => {
    for (const [kind, count] of Object.entries(counts)) {
      const listed = rows.flatMap(([part]) => (part.startsWith(kind) ? part.match(/\d+/g).map(Number) : []));
      expect(new Set(listed), kind).toEqual(new Set(upTo(count + 1).slice(1)));
    }
  });

  test.each(rows.filter(([, , config]) => !config.startsWith("No circuit: ")))("%s: %s", (_, what, config) => {
    const [preset, ...set] = /^`(.*)`$/.exec(config)[1].split(" ");
    const { slotClocks, clockHz } = plan(preset, { set });
    const microseconds = /([\d.]+) µs/.exec(what)?.[1];
    if (microseconds) expect(Math.abs((1e6 * slotClocks) / clockHz / microseconds - 1)).toBeLessThan(0.01);
  });
});
