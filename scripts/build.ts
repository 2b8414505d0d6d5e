/** Builds dist/, here or in the package folder that is named first. Further arguments go to tsc. */
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { configJsonSchema } from "../config/json-schema.js";

const [root = ".", ...flags] = process.argv.slice(2);
const folder = join(root, "dist");

rmSync(folder, { recursive: true, force: true });
const { failed } = await execa("tsc", ["-p", "tsconfig.build.json", "--outDir", folder, ...flags], {
  preferLocal: true,
  stdio: "inherit",
  reject: false,
});
if (failed) process.exit(1);
writeFileSync(join(folder, "config.schema.json"), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
chmodSync(join(folder, "cli/main.js"), 0o755);
