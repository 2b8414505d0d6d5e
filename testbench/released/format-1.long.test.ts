/** Designs and results of the release of config format 1. Never edit format-1.json to make this pass. */
import { expect, test } from "vitest";
import * as api from "../../api/index.js";
import released from "./format-1.json" with { type: "json" };
import { resultFields } from "./offer.js";
import { missingFrom, offerToday } from "./today.js";

/** Its line was shorter than its source's. A copy that a user has stored stays as it was. */
const CORRECTED_DRIVE = ["hitachi-sx21v004"];

test.each(released.presets)("the preset $name, and what init wrote of it, keep their ports and drive", (preset) => {
  const { name, ports, drive, stored } = preset;
  expect(offerToday(name)).toMatchObject(CORRECTED_DRIVE.includes(name) ? { ports } : { ports, drive });
  expect(offerToday(JSON.parse(stored))).toEqual({ ports, drive });
});

test.each(released.configs)("stored config %# keeps its ports and drive", ({ config, ports, drive }) => {
  const stored = JSON.parse(config);
  // The release's voltages held only with the bias on every row, which is not what EP 0 618 562 claims.
  expect(offerToday(stored), config).toMatchObject(stored.gray?.bias ? { ports } : { ports, drive });
});

test("every command still gives each of its fields and files", async () => {
  expect(missingFrom(await resultFields(api), released.fields)).toEqual([]);
});
