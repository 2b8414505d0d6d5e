/** Writes a synthesis run to its folder, and compares its wiring with the last bitstream's there. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Board } from "../boards/board.js";
import { InputError } from "../config/errors.js";
import { readUserFile } from "../config/user-file.js";
import { writeNewFile, writeOutputFolder } from "../output/folder.js";
import { readManifest } from "../output/manifest.js";
import { type WiringChanges, wiringChanges } from "../synth/boards/wiring-changes.js";
import type { BoardReport, SynthResult } from "../synth/index.js";

export interface SynthesizeResult extends Omit<SynthResult, "files"> {
  readonly out: string;
  /** Paths within `out`. */
  readonly files: readonly string[];
}

export interface FolderOptions {
  readonly out: string;
  readonly board?: Board;
  /** The path of the user's pin file, which is never removed. */
  readonly pcf?: string;
}

/** A run that gives no bitstream keeps the last one's pin file under this name. */
const LAST_BUILT = "board/last-built.pcf";

export function readPinFile(path?: string): string | undefined {
  return path === undefined ? undefined : readUserFile(path, "pin file", 1).toString("utf8");
}

function bitstreamIn(files: readonly string[]): string | undefined {
  return files.find((file) => /^[^/]+\.(bin|bit|fs)$/.test(file));
}

/** The text of the pin file of the last bitstream that was built in `out`. */
function lastBuiltPins(out: string): string | undefined {
  const written = [...readManifest(out).keys()];
  const pinFile = bitstreamIn(written) ? written.find((file) => /^board\/\w+\.pcf$/.test(file)) : LAST_BUILT;
  return pinFile && existsSync(join(out, pinFile)) ? readFileSync(join(out, pinFile), "utf8") : undefined;
}

/** Saves `text` as a file of the user's own, which no later run changes or removes, and gives its path. */
function keepEarlierWiring(out: string, text: string): string {
  const kept = readdirSync(out).filter((name) => /^earlier-wiring-\d+\.pcf$/.test(name));
  const same = kept.find((name) => readFileSync(join(out, name), "utf8") === text);
  if (same) return join(out, same);
  const next = Math.max(0, ...kept.map((name) => Number(/\d+/.exec(name)))) + 1;
  const path = join(out, `earlier-wiring-${next}.pcf`);
  writeNewFile(path, text);
  return path;
}

function changesSince(earlier: string | undefined, report: BoardReport, board?: Board): WiringChanges {
  try {
    return earlier === undefined
      ? { isSameBoard: true, moved: [], others: [] }
      : wiringChanges(earlier, report.wiring, board);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { isSameBoard: true, moved: [], others: ["The last build's pin file cannot be read, so check every wire."] };
  }
}

function quoted(path: string): string {
  return /^[\w./:\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

export async function writeSynthesis(
  result: SynthResult,
  { out, board, pcf }: FolderOptions,
): Promise<SynthesizeResult> {
  const earlier = lastBuiltPins(out);
  const bitstream = bitstreamIn(Object.keys(result.files));
  const files = { ...result.files, ...(earlier !== undefined && !bitstream && { [LAST_BUILT]: earlier }) };
  await writeOutputFolder(out, "synth", files, pcf === undefined ? [] : [pcf]);
  const written = { ...result, out, files: Object.keys(files) };
  if (!result.board || !bitstream) return written;

  const { isSameBoard, moved, others } = changesSince(earlier, result.board, board);
  const warnings = moved.map((change) => `Since the last build in this folder, ${change}`);
  if (earlier !== undefined && isSameBoard && moved.length > 0) {
    const path = quoted(keepEarlierWiring(out, earlier));
    warnings.push(`Move those wires before you load this bitstream, or keep them: build again with --pcf ${path}`);
  }
  const report: BoardReport = {
    ...result.board,
    warnings: [...warnings, ...result.board.warnings],
    notes: [...others.map((change) => `Since the last build in this folder, ${change}`), ...result.board.notes],
    loadCommand: board && `${board.loadCommand} ${quoted(join(out, bitstream))}`,
  };
  return { ...written, board: report };
}
