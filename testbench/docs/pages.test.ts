import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import * as api from "../../api/index.js";
import { COMMANDS } from "../../cli/commands/index.js";
import { configReference } from "../../scripts/config-reference.js";
import { withSlotDiagram } from "../../scripts/slot-diagram.js";
import { ROOT, tempFolder } from "../support/tools.js";
import { PAGES, readPage } from "./pages.js";

function anchorsOf(page) {
  const headings = [...readPage(page).prose.matchAll(/^#+ (.*)$/gm)].map(([, title]) => title.toLowerCase());
  return headings.map((title) => title.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
}

describe.each(PAGES)("$name", ({ name, prose, blocks }) => {
  test("its links lead somewhere, and its configs can work", () => {
    const links = [...prose.matchAll(/\]\(([^)\s]+)\)|\b(?:src|href)="([^"]+)"/g)].map((link) => link[1] ?? link[2]);
    const isBroken = (link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(name), path) : name;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    };
    expect(links.filter((link) => !/^\w+:/.test(link) && isBroken(link))).toEqual([]);

    expect(prose, "a command outside an sh block is never run").not.toMatch(/^ {4}(npx )?orthoscan \w+ [^A-Z]/m);

    const file = join(tempFolder(), "shown.jsonc");
    for (const { text } of blocks.filter(({ language }) => language === "jsonc")) {
      writeFileSync(file, text);
      expect(() => api.plan(file), text).not.toThrow();
    }
  });
});

test("docs/config.md is current: `npm run docs` writes it", () => {
  expect(readFileSync(join(ROOT, "docs/config.md"), "utf8")).toBe(configReference());
});

test("the timing diagram in docs/architecture.md is current: `npm run docs` draws it", async () => {
  const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  expect(page).toMatch(/```timing\nclock of the slot/);
  expect(page).toBe(await withSlotDiagram(page));
});

test("docs/api.md names every command, option and function", () => {
  const { prose } = readPage("docs/api.md");
  const commands = COMMANDS.flatMap(({ usage, options = [] }) => [
    usage.split(" ")[0],
    ...options.map(({ long }) => long),
  ]);
  expect([...commands, ...Object.keys(api)].filter((word) => !prose.includes(`\`${word}`))).toEqual([]);
});
