import type { CommandSpec } from "../command.js";
import { boardsCommand } from "./boards.js";
import { compareCommand } from "./compare.js";
import { generateCommand } from "./generate.js";
import { initCommand } from "./init.js";
import { planCommand } from "./plan.js";
import { presetsCommand } from "./presets.js";
import { proveCommand } from "./prove.js";
import { simCommand } from "./sim.js";
import { synthCommand } from "./synth.js";

export const COMMANDS: readonly CommandSpec[] = [
  presetsCommand,
  boardsCommand,
  initCommand,
  planCommand,
  generateCommand,
  simCommand,
  synthCommand,
  proveCommand,
  compareCommand,
];
