import { InputError } from "../config/errors.js";

const MAX_COMPLAINTS = 6;

/** A tool refused its input. The message holds its first complaints and `log` all that it printed. */
export class ToolError extends InputError {
  constructor(
    tool: string,
    readonly log: string,
  ) {
    super(`${tool} failed:\n${complaints(log).replace(/^/gm, "  ")}`);
  }
}

function complaints(log: string): string {
  const lines = log.split("\n").filter((line) => line.trim() !== "");
  const errors = lines.filter((line) => /\berror\b/i.test(line));
  const loud = errors.filter((line) => line.includes("ERROR:"));
  const chosen = [loud, errors, lines.slice(-MAX_COMPLAINTS)].find((list) => list.length > 0);
  return chosen?.slice(0, MAX_COMPLAINTS).join("\n") ?? "(it printed nothing)";
}
