import { configJsonSchema, describeValues, type JsonSchema } from "../config/json-schema.js";

type Settings = Readonly<Record<string, unknown>>;

function section(key: string, schema: JsonSchema, value: unknown, isInner: boolean): string[] {
  if (isInner && value === undefined) return [`// "${key}": <see docs/config.md>,`];
  const lines = [`"${key}": {`, ...members(schema, (value ?? {}) as Settings, true).map((line) => `  ${line}`), "},"];
  // The mere presence of a section with no default changes the design.
  return value === undefined && schema.default === undefined ? lines.map((line) => `// ${line}`) : lines;
}

function setting(key: string, schema: JsonSchema, value: unknown): string {
  if (value !== undefined) return `"${key}": ${JSON.stringify(value)},`;
  return `// "${key}": ${JSON.stringify(schema.default) ?? `<${describeValues(schema)}>`},`;
}

/** Each key, under its description. One that is not set is a comment, with its default or else its range. */
function members({ properties = {} }: JsonSchema, settings: Settings, isInner: boolean): string[] {
  return Object.entries(properties).flatMap(([key, schema]) => {
    const value = settings[key];
    const hasChoices = (schema.enum || schema.anyOf) && (value ?? schema.default) !== undefined;
    const about = `// ${schema.description?.replaceAll("`", "")}${hasChoices ? ` (${describeValues(schema)})` : ""}`;
    return [about, ...(schema.properties ? section(key, schema, value, isInner) : [setting(key, schema, value)])];
  });
}

export function commentedConfig(settings: Settings): string {
  return ["{", ...members(configJsonSchema(), settings, false).map((line) => `  ${line}`), "}", ""].join("\n");
}
