import { describe, expect, test } from "vitest";
import { baseline } from "../../bench/circuits.js";
import { ColumnPath } from "../../generators/column/column-path.js";
import { SquareRoot } from "../../generators/gray/square-root.js";
import { rasterWriterOptions } from "../../generators/input/raster-store.js";
import { RasterWriter } from "../../generators/input/raster-writer.js";
import { elaborate } from "../../hdl/index.js";
import { loadPlan } from "../../plan/load.js";
import { upTo } from "../../plan/numbers.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { runVectors } from "../../sim/vectors.js";
import { noisePicture, SMALL_SIMULATOR } from "../support/cosim.js";
import { hasTool } from "../support/tools.js";

/** Stays in reset until the pipeline is full of known values. */
async function run({ files, top, ports }, rows, { simulator = SMALL_SIMULATOR } = {}) {
  const reset = ports.some((port) => port.name === "rst") ? { rst: 1 } : {};
  const prelude = upTo(20).map(() => reset);
  return runVectors(await chooseSimulator(simulator), { sources: files, top, ports }, rows, { prelude });
}

async function expectRoots(radicandBits, fractionBits, simulator) {
  const unit = new SquareRoot(radicandBits, fractionBits);
  const count = 2 ** radicandBits;
  const rows = upTo(count + unit.latency).map((radicand) => ({ radicand: radicand % count }));
  const roots = (await run(elaborate(unit), rows, { simulator })).slice(unit.latency).map(({ root }) => Number(root));
  expect(roots.findIndex((root, radicand) => root !== Math.floor(Math.sqrt(radicand * 4 ** fractionBits)))).toBe(-1);
  expect(roots).toHaveLength(count);
}

test("the root of 8-bit amplitude modulation at L = 7 is right for every input", () => expectRoots(17, 3, "embedded"));

describe.skipIf(!hasTool("iverilog"))("blocks", () => {
  test.each([
    [1, 0],
    [2, 2],
    [7, 0],
    [10, 4],
  ])("the root of every %i-bit number, to %i bits after the point", (bits, fraction) => expectRoots(bits, fraction));
});

// Only the two-state simulators can read an output that is not yet valid.
describe.skipIf(!hasTool("verilator"))("against outside references", () => {
  const simulator = "verilator";

  test.each([
    ["Table 1", 4],
    ["Table 2", 5],
  ])("US 5,754,157 %s: the 7 rows of a group lie at adjoining addresses", async (_, pixelsPerWord) => {
    const width = 2 * pixelsPerWord;
    const plan = loadPlan({ panel: { width, height: 7 }, gray: { bits: 8 }, memory: { pixelsPerWord } });
    // The patent writes a pixel as (row, column), from 1.
    const pixel = (row, column) => row * 16 + column;
    const raster = upTo(7 * width).map((index) => ({
      source_valid: 1,
      source_line_start: Number(index % width === 0),
      source_frame_start: Number(index === 0),
      source_data: pixel(Math.floor(index / width) + 1, (index % width) + 1),
      write_ready: 1,
    }));
    const outputs = await run(elaborate(new RasterWriter(rasterWriterOptions(plan))), [...raster, {}, {}, {}], {
      simulator,
    });
    const memory = [];
    for (const { write_address, write_data } of outputs.filter((output) => output.write_valid)) {
      memory[write_address] = upTo(pixelsPerWord).map((index) => Number((write_data >> BigInt(8 * index)) & 255n));
    }
    const word = (row, firstColumn) => upTo(pixelsPerWord).map((index) => pixel(row, firstColumn + index));
    const rows = [1, 2, 3, 4, 5, 6, 7];
    expect(memory).toEqual([...rows.map((row) => word(row, 1)), ...rows.map((row) => word(row, pixelsPerWord + 1))]);
  });

  test("both column paths give the hand-written one's codes, at its full rate", async () => {
    const [lines, columns, blocks] = [7, 5, 40];
    const words = [...noisePicture({ width: lines * blocks, height: 1, channels: 1 }).samples].map(
      (sample) => sample >> 3,
    );
    const codes = async (design, [word, code]) => {
      const rows = [...words.map((data) => ({ word_valid: 1, [word]: data })), ...upTo(16).map(() => ({}))];
      const outputs = await run(
        design,
        rows.map((row) => ({ ...row, pattern: 0b1011001 })),
        { simulator },
      );
      return outputs.filter((output) => output.code_valid).map((output) => output[code]);
    };
    const [transposer, counters] = ["transposer", "counters"].map((architecture) =>
      elaborate(new ColumnPath({ architecture, lines, columns })),
    );
    const ports = transposer.ports.map((port) => ({ ...port, name: port.name.replace("_data", "") }));
    const byHand = await codes({ ...baseline(lines, columns), ports }, ["word", "code"]);
    expect(byHand).toHaveLength(blocks * columns);
    expect(await codes(transposer, ["word_data", "code_data"])).toEqual(byHand);
    expect(await codes(counters, ["word_data", "code_data"])).toEqual(byHand);
  });
});
