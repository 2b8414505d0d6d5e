import { divisors, upTo } from "../../../plan/numbers.js";

/**
 * Run-length coded words. Each word is cut into `parts` equal parts, the low one first. An entry holds a part in its low
 * bits, and above them, in `repeatBits` bits, how many more times that part follows.
 */
export interface Runs {
  readonly parts: number;
  readonly repeatBits: number;
  readonly entries: readonly bigint[];
}

interface Run {
  readonly part: bigint;
  length: number;
}

const MOST_REPEAT_BITS = 10;

function runsOf(words: readonly bigint[], parts: number, partBits: number): Run[] {
  const runs: Run[] = [];
  for (const word of words) {
    for (let index = 0; index < parts; index++) {
      const part = BigInt.asUintN(partBits, word >> BigInt(index * partBits));
      if (runs.at(-1)?.part === part) runs[runs.length - 1].length++;
      else runs.push({ part, length: 1 });
    }
  }
  return runs;
}

/** Tries each number of parts and each width of the repeat count. A width of 0 stores the words as they are, so a picture never grows. */
export function encodeRuns(words: readonly bigint[], wordBits: number, pixelsPerWord: number): Runs {
  const codings = divisors(pixelsPerWord).flatMap((parts) => {
    const partBits = wordBits / parts;
    const runs = runsOf(words, parts, partBits);
    return upTo(MOST_REPEAT_BITS + 1).map((repeatBits) => {
      const count = runs.reduce((sum, { length }) => sum + Math.ceil(length / 2 ** repeatBits), 0);
      return { parts, partBits, runs, repeatBits, size: count * (partBits + repeatBits) };
    });
  });
  const { parts, partBits, runs, repeatBits } = codings.reduce((best, next) => (next.size < best.size ? next : best));
  const longest = 2 ** repeatBits;
  const entries = runs.flatMap(({ part, length }) =>
    upTo(Math.ceil(length / longest)).map(
      (piece) => (BigInt(Math.min(longest, length - piece * longest) - 1) << BigInt(partBits)) | part,
    ),
  );
  return { parts, repeatBits, entries };
}
