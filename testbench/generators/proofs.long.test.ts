import { expect, test } from "vitest";
import { prove } from "../../api/index.js";
import { elaborateController } from "../../generators/design.js";
import { PixelPlacer } from "../../generators/input/drawing/pixel-placer.js";
import { WordEditor, wordEditorOptions } from "../../generators/input/drawing/word-editor.js";
import { proveDesign } from "../../synth/prove/index.js";
import { tightPlan } from "../support/cosim.js";
import { tempFolder } from "../support/tools.js";
import { prove as proveBlock } from "../synth/prove.js";

const panel = { width: 10, height: 8 };
const formal = (config) => elaborateController(tightPlan(config), true);
const names = (properties) => properties.map(({ name }) => name);

test.each([
  [
    "counters and FRC",
    { panel, drive: { lines: 3 }, gray: { bits: 2 }, input: { bits: 3 } },
    ["code_is_mismatch_count"],
  ],
  [
    "transposer and amplitude",
    { panel, drive: { lines: 3 }, gray: { method: "amplitude", bits: 4 } },
    ["root_meets_bound"],
  ],
])("%s: every claim holds for all time, and its condition can arise", async (_, config, own) => {
  const { properties } = await prove(tightPlan(config).config, { out: tempFolder() });
  const shared = [
    "read_in_range",
    "write_in_range",
    "read_out_before_written",
    "cell_leaves",
    "clocks_apart",
    "one_frame_mark",
    "dark_until_scanned",
  ];
  expect(names(properties)).toEqual(expect.arrayContaining([...shared, ...own]));
  expect(names(properties.filter(({ status }) => status !== "proved"))).toEqual([]);
  expect(names(properties.filter(({ reach }) => reach.status === "never" || reach.status === "unknown"))).toEqual([]);
});

test.each([
  ["even rows", { panel, drive: { lines: 1 }, memory: { pixelsPerWord: 4 } }],
  [
    "two halves with a short group",
    { panel: { ...panel, scan: "dual" }, drive: { lines: 3 }, memory: { pixelsPerWord: 3 } },
  ],
])("a host's pixels stay inside the memory through any stall, and all of it is cleared: %s", async (_, config) => {
  const plan = tightPlan({ ...config, input: { kind: "spi" } });
  const placer = await proveBlock(new PixelPlacer({ ...plan, canStall: true, inputsAreRegisters: true }));
  expect(placer.by.pixel_in_range.status).toBe("proved");
  const editor = await proveBlock(new WordEditor(wordEditorOptions(plan)));
  expect(editor.by.clears_to_the_end.status).toBe("proved");
});

test("faults in the Verilog break their claims, each with a waveform", async () => {
  const design = formal({
    panel: { width: 2, height: 3 },
    drive: { lines: 3, columnPath: "transposer" },
    gray: { method: "none" },
  });
  const files = { ...design.files };
  const alter = (module, from, to) => {
    const file = `${design.top}_${module}.v`;
    expect(files[file]).toMatch(from);
    files[file] = files[file].replace(from, to);
  };
  alter("mismatch_tree", "mismatches <= pixels ^ pattern", "mismatches <= pixels ^ ~pattern");
  alter("scan_reader", /address <= address \+ 2'd1/, "address <= address + 2'd3");
  alter("panel_pins", /flushed <= 1'b0/, "flushed <= 1'b1");
  const result = await proveDesign({ ...design, files });
  const failed = result.properties.filter(({ status }) => status === "failed");
  expect(result.ok).toBe(false);
  expect(names(failed)).toEqual(expect.arrayContaining(["code_is_mismatch_count", "read_in_range", "flushed_by_scan"]));
  for (const { waveform } of failed) expect(result.files[waveform]).toContain("$enddefinitions");
});
