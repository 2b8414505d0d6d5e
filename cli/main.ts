#!/usr/bin/env node
import "./require-node.js";
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../config/errors.js";
import type { CommandSpec } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { progressPrinter } from "./print.js";

const EXIT = { fine: 0, checkFailed: 1, badInput: 2, ownFault: 3 } as const;

const NEXT_STEPS = `
A design is a config file or a preset's name. To begin:
  orthoscan sim qvga-mono     show a test card on a simulated panel
  orthoscan presets           see the other ready designs
  orthoscan init              write a config of your own`;

const progress = progressPrinter();

function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

function register(program: Command, spec: CommandSpec): void {
  const command = program.command(spec.usage).description(spec.summary);
  for (const option of spec.options ?? []) command.addOption(option);
  const takesOneDesign = /<design>|\[preset\]/.test(spec.usage);
  if (takesOneDesign && !command.options.some(({ long }) => long === "--board")) {
    command.option("--board <name>", 'plan for a board: see "orthoscan boards"');
  }
  command
    .option("--set <key.path=value>", "change a config key (repeatable)", (setting, earlier: string[] = []) => [
      ...earlier,
      setting,
    ])
    .option("--json", "print one JSON value")
    .action(async () => {
      const { json, ...options } = command.opts();
      const outcome = await spec.run(command.args, { ...options, onProgress: progress.report });
      progress.clear();
      if (json) printJson(outcome.json);
      else console.log(outcome.text);
      process.exitCode = outcome.ok === false ? EXIT.checkFailed : EXIT.fine;
    });
}

function fail(error: unknown, args: readonly string[]): void {
  progress.clear();
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const badInput = error instanceof CommanderError || error instanceof InputError;
  // Commander has printed its own.
  if (error instanceof InputError) console.error(`error: ${error.message}`);
  if (!badInput) console.error("This is a fault in Orthoscan, and not in your input:\n", error);
  const message = error instanceof Error ? error.message : String(error);
  if (args.includes("--json")) printJson({ error: message.replace(/^error: /, "") });
  process.exitCode = badInput ? EXIT.badInput : EXIT.ownFault;
}

async function main(args: readonly string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)("orthoscan/package.json");
  const program = new Command("orthoscan")
    .description("Generates and co-simulates Verilog for passive-matrix (STN) LCD controllers.")
    .version(version)
    .addHelpText("after", NEXT_STEPS)
    .showHelpAfterError('Add "--help" to see what is allowed.')
    .exitOverride();
  for (const spec of COMMANDS) register(program, spec);
  if (args.length === 0) program.outputHelp();
  else await program.parseAsync(args, { from: "user" }).catch((error) => fail(error, args));
}

// A reader that has had enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
await main(process.argv.slice(2));
