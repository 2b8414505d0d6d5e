/** Ends the process with one sentence if Node is older than the package's `engines`. Import it before anything else. */
import { createRequire } from "node:module";

const { engines } = createRequire(import.meta.url)("orthoscan/package.json");
const least: string = engines.node.replace(">=", "");
const running = process.versions.node;

if (running.localeCompare(least, "en", { numeric: true }) < 0) {
  const error = `Orthoscan needs Node ${least} or newer, and this is Node ${running}: install a newer one.`;
  console.error(`error: ${error}`);
  if (process.argv.includes("--json")) console.log(JSON.stringify({ error }, null, 2));
  process.exit(2);
}
