/** The list of boards comes from a quicker search than the plan for one board does. The two must agree. */
import { expect, test } from "vitest";
import { searchBoard } from "../../api/fit/search.js";
import { Trials } from "../../api/fit/trial.js";
import { plan, presets } from "../../api/index.js";
import { BOARDS } from "../../boards/index.js";
import { loadDraft } from "../../plan/load.js";

const MODULES = [
  { width: 640, height: 200 },
  { width: 480, height: 320 },
  { width: 640, height: 480, scan: "dual", color: "rgb", timing: { maxShiftHz: 3.7e6 } },
];
const designs = [
  ...presets().flatMap(({ name, board }) => (board ? [name] : [])),
  ...MODULES.flatMap((panel) =>
    [1, 4].map((bits) => ({ panel: { ...panel, interface: "stn" }, gray: { bits }, input: { kind: "spi" } })),
  ),
];

test.each(designs)("%j fits the boards that are listed for it, and no others", (design) => {
  const fitting = BOARDS.filter((board) => searchBoard(loadDraft(design), board, new Trials()).fit);
  expect(plan(design).boards).toEqual(fitting.map(({ name }) => name));
});
