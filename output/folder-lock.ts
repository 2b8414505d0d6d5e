import { createHash, randomBytes, randomInt } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { errorCode } from "../config/user-file.js";
import { PRIVATE_PREFIX } from "./manifest.js";

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const CLAIM = new RegExp(`^\\${PRIVATE_PREFIX}-([\\da-f]{8})-(\\d+)-[\\da-f]{8}$`);
/** For claims whose process cannot be asked: one on another host, or one whose id has been reused. */
const ABANDONED_AFTER_MS = 600_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Whether `name` is the claim of a run that is still at work. The claim of a killed run is cleared away. */
function isLiveClaim(folder: string, name: string): boolean {
  const match = CLAIM.exec(name);
  const stats = match && lstatSync(join(folder, name), { throwIfNoEntry: false });
  if (!match || !stats) return false;
  const killed = match[1] === HOST && !isRunning(Number(match[2]));
  if (!killed && Date.now() - stats.mtimeMs < ABANDONED_AFTER_MS) return true;
  rmSync(join(folder, name), { recursive: true, force: true });
  return false;
}

/**
 * Runs `work` as the folder's only writer, with a scratch folder on the same disk; or returns a rival's claim.
 * Each run makes its own claim and then looks for others, so no two can both see none and no lock is ever stolen.
 */
export function tryExclusively(folder: string, work: (scratch: string) => void): string | undefined {
  const claim = `${PRIVATE_PREFIX}-${HOST}-${process.pid}-${randomBytes(4).toString("hex")}`;
  const scratch = join(folder, claim);
  mkdirSync(scratch, { recursive: true });
  try {
    const rival = readdirSync(folder).find((name: string): boolean => name !== claim && isLiveClaim(folder, name));
    if (rival === undefined) work(scratch);
    return rival;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Random, so that two runs that backed off together do not meet again. */
export function retryDelayMs(): number {
  return randomInt(10, 100);
}
