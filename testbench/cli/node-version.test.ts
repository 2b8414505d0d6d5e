import { expect, test } from "vitest";
import { userFolder } from "../support/installed.js";

/** Runs a command in a Node that claims to be `version`. */
function runAs(version, args) {
  const claim = `Object.defineProperty(process.versions,'node',{value:'${version}'})`;
  return userFolder().run(args, { env: { NODE_OPTIONS: `--import=data:text/javascript,${claim}` } });
}

// sharp imports JSON with `with { type: "json" }`, which Node parses from 20.10 on.
test.each(["18.20.4", "20.9.0"])("Node %s is refused in a sentence", async (version) => {
  const { exitCode, stderr, stdout } = await runAs(version, ["sim", "tiny.json", "--json"]);
  const error = `Orthoscan needs Node 20.10 or newer, and this is Node ${version}: install a newer one.`;
  expect([exitCode, stderr, JSON.parse(stdout)]).toEqual([2, `error: ${error}`, { error }]);
});

test.each(["20.10.0", "22.1.0"])("Node %s is accepted", async (version) => {
  expect((await runAs(version, ["--version"])).exitCode).toBe(0);
});
