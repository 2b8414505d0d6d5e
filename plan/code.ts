/** Selection codes (EP 0 522 510). A matrix has a row for each selected row, and a column for each vector. */

import { InputError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { grayNeeds } from "./gray-methods.js";
import { total, upTo } from "./numbers.js";

export type Matrix = readonly (readonly number[])[];
export type CodeName = Extract<Config["drive"]["code"], string>;

export interface CodePlan {
  readonly name: CodeName | "matrix";
  /** M. */
  readonly vectors: number;
  /** Entries are 1 and −1. Under amplitude modulation a last, spare row carries the correction. */
  readonly matrix: Matrix;
  /** Each row sums to zero, so that one cycle leaves no DC. */
  readonly balanced: boolean;
  /** Each vector's negative is in the code too. */
  readonly symmetric: boolean;
}

const MOST_ROWS_OF_ALL_PATTERNS = 12;

/** Sylvester's order. The all-ones row has DC, so it is the last to be used. */
function hadamard(rows: number, spare: boolean): number[][] {
  const order = 2 ** Math.ceil(Math.log2(rows));
  const first = rows < order || spare ? 1 : 0;
  const sign = (bits: number): number => (bits === 0 ? 1 : -sign(bits & (bits - 1)));
  return upTo(rows).map((row) => upTo(order).map((vector) => sign((row + first) & vector)));
}

/** All 2^rows patterns, in the order that `arrange` gives them. */
function allPatterns(rows: number, arrange: (patterns: number[]) => number[]): number[][] {
  if (rows > MOST_ROWS_OF_ALL_PATTERNS) {
    throw new InputError(
      `This drive.code uses all 2^${rows} patterns, and the limit is 2^${MOST_ROWS_OF_ALL_PATTERNS}: lower drive.lines, or use "hadamard".`,
    );
  }
  const patterns = arrange(upTo(2 ** rows));
  return upTo(rows).map((row) => patterns.map((pattern) => ((pattern >> row) & 1 ? 1 : -1)));
}

function shuffled(patterns: number[], seed: number): number[] {
  let state = seed;
  for (let last = patterns.length - 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (last + 1));
    [patterns[last], patterns[other]] = [patterns[other], patterns[last]];
  }
  return patterns;
}

/** A de Bruijn sequence that prefers ones. Each row is the one above it, a vector late, so all have one spectrum. */
function equalized({ length }: number[]): number[] {
  const seen = new Set([0]);
  for (const pattern of seen) {
    const next = [1, 0].map((bit) => (2 * pattern + bit) % length).find((candidate) => !seen.has(candidate));
    if (next !== undefined) seen.add(next);
  }
  return [...seen];
}

const CODES: Record<CodeName, (rows: number, spare: boolean, seed: number) => number[][]> = {
  hadamard,
  inversion: (rows, spare) => hadamard(rows, spare).map((row) => [...row, ...row.map((entry) => -entry)]),
  binary: (rows) => allPatterns(rows, (patterns) => patterns),
  gray: (rows) => allPatterns(rows, (patterns) => patterns.map((pattern) => pattern ^ (pattern >> 1))),
  random: (rows, _, seed) => allPatterns(rows, (patterns) => shuffled(patterns, seed)),
  equalized: (rows) => allPatterns(rows, equalized),
};

function checkMatrix(matrix: Matrix, rows: number, spare: boolean): Matrix {
  if (matrix.length !== rows) {
    const need = spare ? `${rows}: drive.lines, and a spare row for amplitude modulation` : `drive.lines, ${rows}`;
    throw new InputError(`drive.code has ${matrix.length} rows and needs ${need}. Change one of them.`);
  }
  const clashes = matrix.flatMap((row, index) => {
    if (row.length !== matrix[0].length) {
      throw new InputError(
        `Row ${index + 1} of drive.code has ${row.length} entries and row 1 has ${matrix[0].length}: make them equal.`,
      );
    }
    const odd = row.find((entry) => Math.abs(entry) !== 1);
    if (odd !== undefined) throw new InputError(`Row ${index + 1} of drive.code holds ${odd}: use only 1 and -1.`);
    return matrix.slice(0, index).flatMap((earlier, other) => {
      const product = total(row.map((entry, vector) => entry * earlier[vector]));
      return product === 0 ? [] : [`rows ${other + 1} and ${index + 1} give ${product}`];
    });
  });
  if (clashes.length > 0) {
    const more = clashes.length > 6 ? `, and ${clashes.length - 6} more pairs` : "";
    throw new InputError(
      `drive.code is not orthogonal: the dot product of any two rows must be 0, but ${clashes.slice(0, 6).join(", ")}${more} (counted from 1). Change those rows.`,
    );
  }
  return matrix;
}

export function planCode(config: Config, lines: number): CodePlan {
  const { drive } = config;
  const spare = grayNeeds(config).spareRow;
  const rows = lines + Number(spare);
  const matrix =
    typeof drive.code === "string" ? CODES[drive.code](rows, spare, drive.seed) : checkMatrix(drive.code, rows, spare);
  const vectors = upTo(matrix[0].length).map((vector) => matrix.map((row) => row[vector]));
  // A majority of three is their sum less their product, so the product is the virtual row's code.
  const virtual = drive.virtualRow ? [vectors.map(([a, b, c]) => a * b * c)] : [];
  const sorted = (sign: number): string =>
    `${vectors.map((vector) => vector.map((entry) => sign * entry).join()).sort()}`;
  return {
    name: typeof drive.code === "string" ? drive.code : "matrix",
    vectors: vectors.length,
    matrix,
    balanced: [...matrix, ...virtual].every((row) => total(row) === 0),
    symmetric: sorted(1) === sorted(-1),
  };
}
