import type { WordArray } from "../core/netlist.js";
import { comment, signalDoc } from "./comments.js";
import type { ExpressionWriter } from "./expressions.js";
import { indent } from "./layout.js";
import { attributeLines, sizedLiteral } from "./literals.js";
import type { NameTable } from "./names.js";

/** Yosys takes quadratic time over one long initial block, so each word or short run of words has its own. */
const WORDS_IN_A_RUN = 128;
/** Verilator unrolls a generate loop only so far. */
const MOST_RUNS = 512;
const MOST_ZEROS_LISTED = 16;

/** A memory's declaration, and its contents at power-up. */
export function memoryLines(
  memory: WordArray,
  name: string,
  names: NameTable,
  expressions: ExpressionWriter,
): string[] {
  const { width, depth, contents } = memory;
  const words = Math.max(2, depth);
  const declaration = [
    ...comment(signalDoc(memory)),
    ...attributeLines(memory.attributes),
    `reg [${width - 1}:0] ${name} [0:${words - 1}];`,
  ];
  if (!contents) return declaration;
  const zero = sizedLiteral(0n, width);
  const listed = words - contents.length > MOST_ZEROS_LISTED ? contents.length : words;
  const initial = Array.from({ length: listed }, (_, address) => {
    const word = contents[address];
    return `initial ${name}[${address}] = ${word ? expressions.write(word, name) : zero};`;
  });
  if (listed === words) return [...declaration, ...initial];

  const step = Math.max(WORDS_IN_A_RUN, Math.ceil((words - listed) / MOST_RUNS));
  const [run, index, block] = ["run", "index", "zeros"].map((part) => names.claim(`${name}_${part}`));
  const loop = [
    `for (${run} = ${listed}; ${run} < ${words}; ${run} = ${run} + ${step}) begin : ${block}`,
    ...indent([
      `integer ${index};`,
      `initial for (${index} = ${run}; ${index} < ${run} + ${step} && ${index} < ${words}; ${index} = ${index} + 1)`,
      ...indent([`${name}[${index}] = ${zero};`]),
    ]),
    "end",
  ];
  return [...declaration, ...initial, `genvar ${run};`, "generate", ...indent(loop), "endgenerate"];
}
