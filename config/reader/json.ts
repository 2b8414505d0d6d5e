import { type JSONPath, type ParseErrorCode, parse, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../errors.js";
import { UNDECODED } from "./encoding.js";
import { faultsError, type KeyPath, printable, showPath } from "./faults.js";
import { checkPath, pathId } from "./source.js";

const MAX_VALUES = 20_000;
const OPTIONS = { allowTrailingComma: true, allowEmptyContent: true };

const CURES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'keys, words and numbers with units go in straight double quotes ("), and comments start with //',
  InvalidNumberFormat: "write a number as in 240, 0.5 or 48e6",
  UnexpectedEndOfNumber: "write a number as in 240, 0.5 or 48e6",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon after the key",
  CommaExpected: "expected a comma before it",
  CloseBraceExpected: "expected a closing }",
  CloseBracketExpected: "expected a closing ]",
  EndOfFileExpected: "expected nothing more; look for a missing { or an extra } before it",
  UnexpectedEndOfComment: "close the comment with */",
  UnexpectedEndOfString: 'close the text with " on the same line',
  InvalidUnicode: "write a backslash as \\\\, or use / in a path",
  InvalidEscapeCharacter: "write a backslash as \\\\, or use / in a path",
  InvalidCharacter: "remove the tab or control character from the text",
};

/** JSON that does not parse, as opposed to JSON that parses and is refused. */
export class JsonSyntaxError extends InputError {}

export interface ParsedJson {
  /** Undefined if the text holds only comments and spaces. */
  readonly value: unknown;
  readonly places: ReadonlyMap<string, string>;
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\r\n])*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const ODD_SPACE = /[^\S\r\n\t ]|\u200b/;
const CODE_FENCE = /^```\w*[ \t]*$/;
const HEX_OR_BINARY = /(?<![\w.+-])0(?:x[\da-f]+|b[01]+)(?![\w.])/;
const TOKENS = new RegExp(
  `${STRING_OR_COMMENT.source}|(${ODD_SPACE.source}|${CODE_FENCE.source})|(${HEX_OR_BINARY.source})`,
  "gim",
);

/**
 * Respells what JSON lacks and people write. Text pasted from a web page has no-break and zero-width spaces, and perhaps the fence round a block of code: these, and
 * byte-order marks, count as spaces. A value from a data sheet is often in hexadecimal or binary.
 */
function asPlainJson(text: string): string {
  return text.replace(TOKENS, (token: string, space?: string, number?: string): string => {
    if (number) return `${BigInt(number)}`;
    return space ? " " : token;
  });
}

/** Parses JSON with comments and trailing commas, and notes where each key and list item stands. */
export function parseJson(original: string, placeOfLine: (line: number) => string): ParsedJson {
  const text = asPlainJson(original);
  const places = new Map<string, string>();
  const faults: string[] = [];

  function note(path: KeyPath, lineIndex: number): void {
    const place = placeOfLine(lineIndex + 1);
    checkPath(path, place);
    if (places.size > MAX_VALUES) throw new InputError(`${place}: over ${MAX_VALUES} values, the limit for a config`);
    if (!places.has(pathId(path))) places.set(pathId(path), place);
  }

  function onBegin(_offset: number, _length: number, line: number, _column: number, path: () => JSONPath): void {
    note(path(), line);
  }

  visit(
    text,
    {
      onObjectBegin: onBegin,
      onArrayBegin: onBegin,
      onObjectProperty(
        key: string,
        _at: number,
        _length: number,
        line: number,
        _column: number,
        parent: () => JSONPath,
      ): void {
        const path = [...parent(), key];
        const first = places.get(pathId(path));
        if (first)
          faults.push(`${placeOfLine(line + 1)}: ${showPath(path)} is given twice, first at ${first}; keep one`);
        note(path, line);
      },
      onLiteralValue(
        value: unknown,
        _at: number,
        _length: number,
        line: number,
        _column: number,
        path: () => JSONPath,
      ): void {
        note(path(), line);
        if (typeof value === "string" && value.includes(UNDECODED)) {
          faults.push(`${placeOfLine(line + 1)}: ${showPath(path())} is in an unknown encoding; save it as UTF-8`);
        }
      },
      // What follows a syntax error is mostly its echo, so the first one ends the reading.
      onError(code: ParseErrorCode, offset: number, length: number, line: number): void {
        const found = length > 0 ? printable(text.slice(offset, offset + length)) : "the end of the text";
        const cure = CURES[printParseErrorCode(code)] ?? "this is not JSON";
        throw new JsonSyntaxError(`${placeOfLine(line + 1)}: found ${found}; ${cure}`);
      },
    },
    OPTIONS,
  );
  if (faults.length > 0) throw faultsError(faults);
  return { value: parse(text, [], OPTIONS), places };
}
