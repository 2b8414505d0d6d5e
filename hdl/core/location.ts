import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

const CORE_FOLDER = dirname(fileURLToPath(import.meta.url));
const HDL_FOLDER = dirname(CORE_FOLDER);
const STACK_DEPTH = 16;

/** A design's thousands of signals share a few hundred frames. */
const parsedFrames = new Map<string, SourceLine[]>();

const locations = new Map<string, Location>();
const fileNumbers = new Map<string | null, number>();

function keyOfStack(_: Error, frames: NodeJS.CallSite[]): string {
  const keys = frames.map((frame) => {
    const file = frame.getFileName();
    if (!fileNumbers.has(file)) fileNumbers.set(file, fileNumbers.size);
    return `${fileNumbers.get(file)}:${frame.getPosition()}`;
  });
  return keys.join();
}

function parseFrame(frame: string): SourceLine[] {
  const match = /^\s*at (?:[^(]*? \((.+):(\d+):\d+\)|(?:async )?(.+):(\d+):\d+)$/.exec(frame);
  if (!match) return [];
  const place = match[1] ?? match[3];
  const file = place.startsWith("file:") ? fileURLToPath(place) : place;
  return file.startsWith(CORE_FOLDER) || file.startsWith("node:") ? [] : [{ file, line: Number(match[2] ?? match[4]) }];
}

/** Where the user's code called the HDL. The stack is only parsed if somebody asks. */
export class Location {
  private readonly trace: { stack?: string } = {};
  private parsed?: SourceLine[];

  /** Calls from one place, as in a loop, share a location: formatting a stack costs many times more than taking it. */
  static here(): Location {
    const { stackTraceLimit, prepareStackTrace } = Error;
    const probe: { stack?: string } = {};
    Error.stackTraceLimit = STACK_DEPTH;
    Error.prepareStackTrace = keyOfStack;
    Error.captureStackTrace(probe, Location.here);
    const key = probe.stack as string;
    Error.prepareStackTrace = prepareStackTrace;
    let location = locations.get(key);
    if (!location) {
      location = new Location();
      Error.captureStackTrace(location.trace, Location.here);
      locations.set(key, location);
    }
    Error.stackTraceLimit = stackTraceLimit;
    return location;
  }

  /** The calls that led here, innermost first, without the language's own. */
  callers(): SourceLine[] {
    this.parsed ??= (this.trace.stack ?? "").split("\n").flatMap((frame) => {
      const found = parsedFrames.get(frame) ?? parseFrame(frame);
      parsedFrames.set(frame, found);
      return found;
    });
    return this.parsed;
  }

  toString(): string {
    const callers = this.callers();
    const caller = callers.find(({ file }) => !file.startsWith(HDL_FOLDER)) ?? callers[0];
    if (!caller) return "an unknown line";
    const nearby = relative(process.cwd(), caller.file);
    return `${nearby.startsWith("..") ? caller.file : nearby}:${caller.line}`;
  }
}

/** A circuit that the language refuses. The message starts with the TypeScript file and line. */
export class HdlError extends Error {
  override readonly name: string = "HdlError";

  constructor(message: string, location: Location = Location.here()) {
    super(`${location}: ${message}`);
  }
}
