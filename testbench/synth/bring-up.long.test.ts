/** Follows docs/bring-up.md on every board, up to the point where the tools would run. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { designWith, ownPicture } from "../../api/design.js";
import { init } from "../../api/init.js";
import { openPlan } from "../../api/open-plan.js";
import { clocksOf } from "../../api/options.js";
import { BOARD_NAMES } from "../../boards/index.js";
import { buildForBoard } from "../../synth/boards/build.js";
import { panelOf } from "../../synth/controller-needs.js";
import { readPage } from "../docs/pages.js";
import { tempFolder } from "../support/tools.js";

const commands = readPage("docs/bring-up.md").blocks.flatMap(({ text }) => text.split("\n"));
const [, preset] = commands.map((line) => /orthoscan init (\S+)/.exec(line)).find(Boolean);
const builds = commands
  .filter((line) => line.includes("orthoscan synth"))
  .map((line) => [...line.matchAll(/--set (\S+)/g)].map(([, setting]) => setting));

test.each(BOARD_NAMES)("from the test card to a host on %s, no wire of the panel moves", async (board) => {
  const { file } = init(preset, { board, out: join(tempFolder(), "module.jsonc") });
  const tables = [];
  for (const set of builds) {
    const plan = openPlan(file, { set });
    const design = designWith(plan, await ownPicture(plan));
    tables.push(buildForBoard(design, clocksOf(plan), { board, panel: panelOf(plan) }).report.wiring);
  }
  const [card, host] = tables;
  expect(card).toHaveLength(11);
  expect(host.slice(0, 11)).toEqual(card);
  expect(host.map((wire) => wire.signal)).toContain("spi_sck");
});
