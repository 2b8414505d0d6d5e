import type { Board } from "../boards/board.js";
import { type Config, configSchema } from "../config/schema.js";
import { chipKeys } from "./board.js";

/** A config, and which of its values are the user's own. The rest are defaults, and a board may choose others. */
export interface Draft {
  readonly config: Config;
  /** Paths such as "memory.kind". */
  readonly written: ReadonlySet<string>;
}

/** Values by their paths, such as "clock.hz". */
export type Changes = Readonly<Record<string, unknown>>;

function withValue(parent: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const record = parent as Record<string, unknown> | undefined;
  return { ...record, [key]: withValue(record?.[key], rest, value) };
}

export function changed(config: Config, changes: Changes): Config {
  return Object.entries(changes).reduce(
    (result, [path, value]) => withValue(result, path.split("."), value) as Config,
    config,
  );
}

/** The defaults of the keys that a cure may remove, where they have one. */
const DEFAULTS: Changes = {
  "memory.kind": configSchema.shape.memory.parse(undefined).kind,
  "clock.hz": configSchema.shape.clock.parse(undefined).hz,
};

/** The draft as it would be if the user wrote `changes` into it. A value of undefined removes its key. */
export function rewritten({ config, written }: Draft, changes: Changes): Draft {
  const paths = [...written, ...Object.keys(changes)];
  const values = Object.entries(changes).map(([path, value]) => [path, value ?? DEFAULTS[path]]);
  return {
    config: changed(config, Object.fromEntries(values)),
    written: new Set(paths.filter((path) => !(path in changes) || changes[path] !== undefined)),
  };
}

/** The config for a board. The board's memory chip gives the figures that the user did not. */
export function forBoard({ config, written }: Draft, board: Board): Config {
  const chip = board.memory?.chip;
  const figures = chip
    ? Object.entries(chipKeys(chip)).map(([key, value]) => [`memory.${chip.kind}.${key}`, value] as const)
    : [];
  return changed(config, { ...Object.fromEntries(figures.filter(([path]) => !written.has(path))), board: board.name });
}
