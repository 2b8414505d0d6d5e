/** Numbers, text and attributes as Verilog writes them. */
import type { Attributes } from "../core/attributes.js";
import type { Base, Parameter } from "../core/netlist.js";
import { bitsFor } from "../core/shape.js";

const LARGEST_DECIMAL = 999_999n;

export function sizedLiteral(bits: bigint, width: number, base?: Base): string {
  if (width === 1 || base === 2) return `${width}'b${bits.toString(2).padStart(width, "0")}`;
  if (base === 16)
    return `${width}'h${bits
      .toString(16)
      .toUpperCase()
      .padStart(Math.ceil(width / 4), "0")}`;
  return base === 10 || bits <= LARGEST_DECIMAL ? `${width}'d${bits}` : `${width}'h${bits.toString(16)}`;
}

/** Stars are escaped too, since Verilator ends an attribute at the first "*)", even within quotes. */
function stringLiteral(text: string): string {
  const escaped = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const bytes = Buffer.from(text).toString("latin1");
  return `"${bytes.replace(/[^ -~]|["*\\]/g, escaped)}"`;
}

/** The line that goes before a declaration, if it has any attributes. */
export function attributeLines(attributes: Attributes): string[] {
  const list = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? name : `${name} = ${typeof value === "string" ? stringLiteral(value) : value}`;
  });
  return list.length > 0 ? [`(* ${list.join(", ")} *)`] : [];
}

export function parameterLiteral(parameter: Parameter): string {
  switch (parameter.kind) {
    case "text":
      return stringLiteral(parameter.text);
    case "real":
      return `${parameter.number}`.replace(/^-?\d+$/, "$&.0");
    case "integer":
      return integerLiteral(parameter.number, parameter.signed);
    case "vector":
      return sizedLiteral(parameter.bits, parameter.width, parameter.base).replace("'", parameter.signed ? "'s" : "'");
  }
}

/**
 * A parameter with no range takes its value's width, and tools differ on whether arithmetic in it may then overflow.
 * So a number is never narrower than a Verilog integer, and beyond that it states its width.
 */
function integerLiteral(number: bigint, signed: boolean): string {
  const [sign, magnitude] = number < 0n ? ["-", -number] : ["", number];
  const width = bitsFor(magnitude) + Number(signed);
  if (width <= 32) return signed ? `${number}` : `'h${number.toString(16)}`;
  return `${sign}${Math.max(64, width)}'${signed ? `sd${magnitude}` : `h${magnitude.toString(16)}`}`;
}
