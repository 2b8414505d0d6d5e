import type { CommandSpec, Outcome } from "../command.js";
import { table } from "../print.js";

export const presetsCommand: CommandSpec = {
  usage: "presets",
  summary: "list the ready designs",
  async run(): Promise<Outcome> {
    const json = (await import("../../api/presets.js")).presets();
    return {
      json,
      text: table([
        ["Preset", "Builds on", "Design"],
        ...json.map(({ name, board, description }) => [name, board ?? "-", description]),
      ]),
    };
  },
};
