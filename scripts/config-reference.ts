import { configJsonSchema, describeValues, type JsonSchema } from "../config/json-schema.js";

const INTRODUCTION = `<!-- Made from config/schema/ by \`npm run docs\`. -->

# Config reference

A config is JSON with comments. Only the panel's size is required:

\`\`\`jsonc
{ "panel": { "width": 320, "height": 240 } }
\`\`\`

\`init\` writes a commented one, and points editors to the JSON Schema. \`--set key.path=value\` changes one key for
one run. [Files](files.md) has the other forms that a value may take, such as \`"48 MHz"\`.`;

function row(path: string, schema: JsonSchema, isRequired: boolean): string {
  const values = describeValues(schema).replace(/"[^"]*"|true|false/g, "`$&`");
  const fallback = schema.default === undefined ? "" : `\`${JSON.stringify(schema.default)}\``;
  const cells = [`\`${path}\``, values, isRequired ? "required" : fallback, schema.description ?? ""];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

/** The paragraphs for a section's own keys, and then for each section inside it. */
function paragraphs({ properties = {}, required = [] }: JsonSchema, prefix: string): string[] {
  const entries = Object.entries(properties);
  const rows = entries
    .filter(([, schema]) => !schema.properties)
    .map(([key, schema]) => row(prefix + key, schema, required.includes(key)));
  const sections = entries
    .filter(([, schema]) => schema.properties)
    .flatMap(([key, schema]) => [
      `## ${prefix}${key}`,
      schema.description ?? "",
      ...paragraphs(schema, `${prefix}${key}.`),
    ]);
  return [["| Key | Values | Default | Meaning |", "|---|---|---|---|", ...rows].join("\n"), ...sections];
}

/** The text of docs/config.md. */
export function configReference(): string {
  return `${[INTRODUCTION, ...paragraphs(configJsonSchema(), "")].join("\n\n")}\n`;
}
