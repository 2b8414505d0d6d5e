import { z } from "zod";
import { type KeyPath, showValue } from "./faults.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** What a schema accepts at one place: its alternatives, as JSON Schemas, with unions and references resolved. */
export class Shape {
  private readonly options: readonly JsonSchema[];

  private constructor(
    nodes: readonly unknown[],
    private readonly root: JsonSchema,
  ) {
    this.options = nodes.flatMap((node: unknown): JsonSchema[] => this.alternatives(node));
  }

  static of(schema: z.ZodType): Shape {
    const root = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
    return new Shape([root], root);
  }

  private alternatives(node: unknown): JsonSchema[] {
    if (typeof node !== "object" || node === null) return [];
    const { $ref, anyOf, oneOf, allOf, type } = node as JsonSchema;
    if ($ref) return this.alternatives($ref === "#" ? this.root : this.root.$defs?.[$ref.replace("#/$defs/", "")]);
    const branches: unknown[] | undefined = anyOf ?? oneOf ?? allOf;
    if (branches) return branches.flatMap((branch: unknown): JsonSchema[] => this.alternatives(branch));
    return [type].flat().map((one: unknown): JsonSchema => ({ ...node, type: one }) as JsonSchema);
  }

  at([key, ...rest]: KeyPath): Shape {
    if (key === undefined) return this;
    const children = this.options.map(
      ({ properties, additionalProperties, prefixItems, items }: JsonSchema): unknown => {
        if (typeof key === "number") return prefixItems?.[key] ?? items;
        return properties && Object.hasOwn(properties, key) ? properties[String(key)] : additionalProperties;
      },
    );
    return new Shape(children, this.root).at(rest);
  }

  get keys(): string[] {
    return [...new Set(this.options.flatMap((option: JsonSchema): string[] => Object.keys(option.properties ?? {})))];
  }

  /** The values of enums and literals. */
  get choices(): unknown[] {
    return this.options.flatMap(choicesOf);
  }

  get takesAnyText(): boolean {
    return this.options.some((option: JsonSchema): boolean => option.type === "string" && !choicesOf(option).length);
  }

  takes(...types: string[]): boolean {
    return this.options.some((option: JsonSchema): boolean => types.includes(String(option.type)));
  }

  /** As in `"mono", "rgb" or a whole number from 1 to 32`. */
  describe(): string {
    const phrases = [...new Set(this.options.flatMap(phrasesOf))];
    const last = phrases.pop() ?? "another value";
    return phrases.length > 0 ? `${phrases.join(", ")} or ${last}` : last;
  }
}

function choicesOf(option: JsonSchema): unknown[] {
  return option.enum ?? ("const" in option ? [option.const] : []);
}

/** zod gives every whole number the bounds of a safe integer, which say nothing to a reader. */
function stated(bound: unknown): bound is number {
  return typeof bound === "number" && Math.abs(bound) < Number.MAX_SAFE_INTEGER;
}

function range(least: unknown, most: unknown, above?: unknown, below?: unknown): string {
  if (stated(least) && stated(most)) return least === most ? ` of ${least}` : ` from ${least} to ${most}`;
  const bounds = [
    stated(above) && ` above ${above}`,
    stated(least) && ` of at least ${least}`,
    stated(below) && ` below ${below}`,
    stated(most) && ` up to ${most}`,
  ];
  return bounds.filter(Boolean).join(" and");
}

function counted(noun: string, bounds: string, unit: string): string {
  return bounds ? `${noun}${bounds} ${unit}` : noun;
}

function phrasesOf(option: JsonSchema): string[] {
  const choices = choicesOf(option);
  if (choices.length > 0) return choices.map(showValue);
  switch (option.type) {
    case "integer":
    case "number": {
      const noun = option.type === "integer" ? "a whole number" : "a number";
      const bounds = range(option.minimum, option.maximum, option.exclusiveMinimum, option.exclusiveMaximum);
      return [`${noun}${bounds}${option.multipleOf ? ` in steps of ${option.multipleOf}` : ""}`];
    }
    case "string": {
      const text = counted("text", range(option.minLength, option.maxLength), "characters");
      return [option.pattern ? `${text} that matches ${option.pattern}` : text];
    }
    case "boolean":
      return ["true", "false"];
    case "array":
      return [counted("a list", range(option.minItems, option.maxItems), "items")];
    case "object":
      return [option.required?.length ? `an object with ${option.required.join(", ")}` : "an object"];
    default:
      return option.type ? [String(option.type)] : [];
  }
}
