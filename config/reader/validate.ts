import type { z } from "zod";
import { faultsError, type KeyPath, MAX_LISTED, showPath, showValue } from "./faults.js";
import { respell } from "./lenient.js";
import { nearestName } from "./nearest.js";
import { unitExample } from "./quantity.js";
import { Shape } from "./shape.js";
import { type ConfigSource, isRecord, placeOf } from "./source.js";

type Issue = z.core.$ZodIssue;

/** Stands in for zod's stock messages, so that those the schema's author wrote can be told apart and kept. */
const STOCK_MESSAGE = "(stock)";
const KEY_SEARCH_DEPTH = 4;

interface Fault {
  readonly path: KeyPath;
  readonly text: string;
}

function valueAt(value: unknown, [key, ...rest]: KeyPath): unknown {
  return key === undefined ? value : valueAt(Reflect.get(Object(value), key), rest);
}

/** The paths of all the keys under `path`. */
function keyPaths(shape: Shape, path: readonly string[] = []): string[][] {
  if (path.length === KEY_SEARCH_DEPTH) return [];
  return shape.keys.flatMap((key: string): string[][] => [
    [...path, key],
    ...keyPaths(shape.at([key]), [...path, key]),
  ]);
}

function unknownKeyCure(root: Shape, parent: KeyPath, key: string): string {
  const siblings = root.at(parent).keys;
  if (siblings.includes(key)) return "it does not go with the other values there";
  const paths = keyPaths(root);
  const named = (name: string | undefined): string[] =>
    paths.filter((path: string[]): boolean => path.at(-1) === name || path.join(".") === name).map(showPath);

  if (key.includes(".") && named(key).length > 0) return "write it as nested objects, with no dot in a key";
  const sibling = nearestName(key, siblings);
  const misplaced = named(key);
  const near = sibling ? [showPath([...parent, sibling])] : [];
  const guesses = [...near, ...misplaced];
  if (guesses.length === 0) guesses.push(...named(nearestName(key, new Set(paths.flat()))));
  const allowed = `${showPath(parent)} takes ${siblings.join(", ")}`;
  return guesses.length > 0 ? `did you mean ${guesses.join(" or ")}? (${allowed})` : allowed;
}

function expectation(shape: Shape, path: KeyPath, found: unknown): string {
  const expected = `expected ${shape.describe()}`;
  if (typeof found !== "string") return expected;
  const word = nearestName(
    found,
    shape.choices.filter((choice: unknown): choice is string => typeof choice === "string"),
  );
  if (word) return `${expected}; did you mean "${word}"?`;
  const example = shape.takes("number", "integer") && unitExample(String(path.at(-1)));
  return example ? `${expected}, bare or with a unit as in "${example}"` : expected;
}

/** Whether a union's branch took the value's kind and failed only on its contents. */
function fitsOutwardly(branch: readonly Issue[]): boolean {
  return branch.every(
    ({ path, code }: Issue): boolean => path.length > 0 || code === "unrecognized_keys" || code === "custom",
  );
}

function faultsOf(issue: Issue, parent: KeyPath, root: Shape, value: unknown): Fault[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.slice(0, MAX_LISTED + 1).map(
      (key: string): Fault => ({
        path: [...path, key],
        text: `is not a known key; ${unknownKeyCure(root, path, key)}`,
      }),
    );
  }
  if (issue.code === "invalid_union") {
    const [closest] = issue.errors.filter(fitsOutwardly).sort((a: Issue[], b: Issue[]): number => a.length - b.length);
    if (closest) return closest.flatMap((inner: Issue): Fault[] => faultsOf(inner, path, root, value));
  }
  const found = valueAt(value, path);
  if (issue.code === "custom" && isRecord(found)) return [{ path, text: `is refused: ${issue.message}` }];
  const cure = issue.message === STOCK_MESSAGE ? expectation(root.at(path), path, found) : issue.message;
  return [{ path, text: `is ${found === undefined ? "missing" : showValue(found)}; ${cure}` }];
}

/** The config as `schema` parses it, or one `InputError` that lists every fault with its place. */
export function validateConfig<Schema extends z.ZodType>(source: ConfigSource, schema: Schema): z.output<Schema> {
  const shape = Shape.of(schema);
  const { $schema: _forEditors, ...settings } = source.value;
  const result = schema.safeParse(respell(settings, shape), { error: (): string => STOCK_MESSAGE });
  if (result.success) return result.data;

  const faults = result.error.issues
    .slice(0, MAX_LISTED + 1)
    .flatMap((issue: Issue): Fault[] => faultsOf(issue, [], shape, source.value));
  const lines = faults.map(({ path, text }: Fault): string => `${placeOf(source, path)}: ${showPath(path)} ${text}`);
  throw faultsError(lines.sort(new Intl.Collator("en", { numeric: true }).compare));
}
