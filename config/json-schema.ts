import { z } from "zod";
import { configSchema } from "./schema.js";

/** The part of JSON Schema that the config's uses. */
export interface JsonSchema {
  readonly type?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly anyOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
}

export function configJsonSchema(): JsonSchema {
  const schema = z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
  return { title: "Orthoscan config", allowComments: true, allowTrailingCommas: true, ...schema } as JsonSchema;
}

function describeRange({ type, minimum, exclusiveMinimum, maximum }: JsonSchema): string {
  if (maximum === undefined) return "a number";
  if (type === "integer") return `${minimum} to ${maximum}`;
  const least = exclusiveMinimum === undefined ? `from ${minimum}` : `above ${exclusiveMinimum}, up`;
  return `a number ${least} to ${maximum}`;
}

/** What a key takes, in a few words. */
export function describeValues(schema: JsonSchema): string {
  if (schema.anyOf) return schema.anyOf.map(describeValues).join(", or ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(", ");
  if (schema.type === "integer" || schema.type === "number") return describeRange(schema);
  return { boolean: "true, false", string: "text", array: "a list" }[schema.type ?? ""] ?? "";
}
