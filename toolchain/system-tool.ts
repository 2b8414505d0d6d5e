import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { InputError } from "../config/errors.js";
import { withCleanup } from "./cleanup.js";
import { ToolError } from "./tool-error.js";

const WINDOWS = process.platform === "win32";
const MAX_LOG_LINES = 200_000;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where a program is on PATH, if it is. */
export function findTool(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return folders.map((folder) => resolve(folder, WINDOWS ? `${name}.exe` : name)).find(isProgram);
}

/** Text that changes when a program is replaced, found without running it. For cache keys. */
export function toolStamp(name: string): string {
  const path = findTool(name);
  if (path === undefined) return `no ${name}`;
  const { size, mtimeMs } = statSync(path);
  return `${realpathSync(path)} ${size} ${mtimeMs}`;
}

export interface ToolOptions {
  /** A folder from `withTempFolder`. The tool's own temporary files go there too. */
  readonly cwd: string;
  /** Sees each line as it is printed. Throwing stops the tool. */
  readonly onLine?: (line: string) => void;
  /** Stops the tool, and the run fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Runs a program, with no shell, and returns all that it printed. Throws `ToolError` if it fails. */
export async function runTool(command: string, args: readonly string[], options: ToolOptions): Promise<string> {
  const { execa } = await import("execa");
  const { cwd, onLine, signal } = options;
  let stop = (): void => {};

  async function run(): Promise<string> {
    // Its own process group lets one kill reach the tool's children, such as the compilers that make starts.
    const child = execa(command, args, {
      cwd,
      env: { TMPDIR: cwd, TMP: cwd, TEMP: cwd },
      stdin: "ignore",
      all: true,
      buffer: false,
      reject: false,
      cleanup: false,
      detached: !WINDOWS,
    });
    stop = () => killGroup(child.pid);
    signal?.addEventListener("abort", stop);
    const lines: string[] = [];
    for await (const line of child.iterable({ from: "all" })) {
      if (lines.push(line) > MAX_LOG_LINES) lines.splice(0, MAX_LOG_LINES / 2);
      try {
        onLine?.(line);
      } catch (error) {
        // Leaving the loop waits for the tool to end.
        stop();
        throw error;
      }
    }
    const result = await child;
    stop = () => {};
    signal?.throwIfAborted();
    if (result.code === "ENOENT") throw new InputError(`${command} is not on PATH: install it, or add its folder.`);
    if (result.failed && result.exitCode === undefined) lines.push(`error: ${result.shortMessage}`);
    if (result.failed) throw new ToolError(command, lines.join("\n"));
    return lines.join("\n");
  }
  return withCleanup(run, () => stop());
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(WINDOWS ? pid : -pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}
