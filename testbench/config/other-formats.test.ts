import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadPlan } from "../../plan/load.js";
import { tempFolder } from "../support/tools.js";

function planOf(name, text) {
  const file = join(tempFolder(), name);
  writeFileSync(file, text);
  return loadPlan(file);
}
const PANEL = '"panel": { "width": 320, "height": 240 }';

test.each(["0x28", "0X28", "0b101000"])("a bare %s is 40", (number) => {
  const { config } = planOf(
    "panel.jsonc",
    `{ "name": "a0x28", ${PANEL}, "input": { "kind": "spi", "madctl": ${number} } }`,
  );
  expect([config.name, config.input.madctl]).toEqual(["a0x28", 40]);
});

test("a config that was copied with its code fence is read", () => {
  expect(planOf("panel.json", `\`\`\`json\r\n{ ${PANEL} }\r\n\`\`\`\r\n`).panel.width).toBe(320);
});

test.each([
  ["panel.yml", "panel: { width: 320 }", "YAML"],
  ["panel.json", "# My panel\npanel:\n  width: 320\n", "YAML"],
  ["panel.toml", "[panel]\nwidth = 320\n", "TOML"],
  ["panel.conf", 'name = "mine"\n', "TOML"],
  ["panel.ts", "export default { panel: { width: 320 } };", "a TypeScript"],
  ["panel.cfg", '// Mine\nimport { plan } from "orthoscan";', "a TypeScript"],
])("%s with %j is told that it is %s", (name, text, format) => {
  expect(() => planOf(name, text)).toThrow(new RegExp(`${name} is ${format}.*read only as JSON`));
});

test("JSON is read whatever the file's name, and faulty JSON is not taken for another format", () => {
  expect(planOf("panel.yaml", `{ ${PANEL} }`).panel.width).toBe(320);
  expect(() => planOf("panel.json", "{\n  panel: { width: 320 } }")).toThrow(/panel.json:2: found panel/);
});
