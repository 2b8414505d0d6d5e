/** Today's build still offers all that the release of config format 1 did. Never edit format-1.json to make this pass. */
import { expect, test } from "vitest";
import * as api from "../../api/index.js";
import { COMMANDS } from "../../cli/commands/index.js";
import { configJsonSchema } from "../../config/json-schema.js";
import * as blocks from "../../generators/index.js";
import * as hdl from "../../hdl/index.js";
import released from "./format-1.json" with { type: "json" };
import { exportsOf, flagsOf, keysOf } from "./offer.js";
import { missingFrom } from "./today.js";

test("every export and public method is still there", () => {
  const classOfValues = { Value: hdl.constant(1).constructor };
  expect(missingFrom([api, hdl, blocks, classOfValues].flatMap(exportsOf), released.exports.split(" "))).toEqual([]);
});

test("every command and option is still there", () => {
  expect(missingFrom(flagsOf(COMMANDS), released.flags)).toEqual([]);
});

test("a stream that the release accepted with less than a clock to spare is still accepted", () => {
  const chip = { rowBits: 4, columnBits: 3, serialBits: 3, prechargeNs: 4811, rasToCasNs: 605, serialNs: 6955 };
  const config = {
    panel: { width: 9, height: 8, scan: "dual" },
    drive: { lines: 4, refreshHz: 200 },
    gray: { method: "none" },
    input: { kind: "axi-stream", frameHz: 200 },
    memory: { kind: "vram", vram: chip },
    clock: { hz: 58_150 },
  };
  expect(api.plan(config)).toMatchObject({ pixelsPerWord: 16 });
});

test("every config key is still there, with its values and its default", () => {
  expect(missingFrom(keysOf(configJsonSchema()), released.keys)).toEqual([]);
});
