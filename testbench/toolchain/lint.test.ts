import { expect, test } from "vitest";
import { canLint, expectLintClean } from "../support/lint.js";

const files = (value) => ({
  "top.v": `module top(input wire [1:0] a, output wire y);\nassign y = ${value};\nendmodule\n`,
});

test.skipIf(!canLint)("the lint check passes over a tool's statistics, and over no warning", async () => {
  await expectLintClean(files("^a"), "top");
  await expect(expectLintClean(files("a[0]"), "top")).rejects.toThrow(/UNUSED/);
});
