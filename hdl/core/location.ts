import { dirname, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

const CORE_FOLDER = dirname(fileURLToPath(import.meta.url));
const HDL_FOLDER = `${dirname(CORE_FOLDER)}${sep}`;
const STACK_DEPTH = 18;
/** Enough frames to reach the user's code from the commonest calls. Each one costs time. */
const SHORT_DEPTH = 7;

/** A design's thousands of signals share a few hundred frames. */
const parsedFrames = new Map<string, SourceLine[]>();

const locations = new Map<string, Location>();
const files = new Map<string | null, { number: number; isUsers: boolean }>();

/** Tells places apart by the calls up to the user's own. Undefined if `frames` do not reach that far. */
function keyOfStack(_: Error, frames: NodeJS.CallSite[]): string | undefined {
  let key = "";
  for (const frame of frames) {
    const name = frame.getFileName();
    const file = files.get(name) ?? { number: files.size, isUsers: isUsersFile(name) };
    files.set(name, file);
    key += `${file.number}:${frame.getPosition()} `;
    if (file.isUsers) return key;
  }
  return undefined;
}

function toPath(place: string): string {
  return place.startsWith("file:") ? fileURLToPath(place) : place;
}

function isUsersFile(place: string | null): boolean {
  return Boolean(place) && !place?.startsWith("node:") && !toPath(`${place}`).startsWith(HDL_FOLDER);
}

/** What `format` makes of the stack. Without `format`, the text is made only when `stack` is first read. */
function takeStack(depth: number, format?: typeof keyOfStack): { stack?: string } {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const trace: { stack?: string } = {};
  Error.stackTraceLimit = depth;
  if (format) Error.prepareStackTrace = format;
  Error.captureStackTrace(trace, takeStack);
  const taken = format ? { stack: trace.stack } : trace;
  Error.prepareStackTrace = prepareStackTrace;
  Error.stackTraceLimit = stackTraceLimit;
  return taken;
}

function parseFrame(frame: string): SourceLine[] {
  const match = /^\s*at (?:[^(]*? \((.+):(\d+):\d+\)|(?:async )?(.+):(\d+):\d+)$/.exec(frame);
  if (!match) return [];
  const file = toPath(match[1] ?? match[3]);
  return file.startsWith(CORE_FOLDER) || file.startsWith("node:") ? [] : [{ file, line: Number(match[2] ?? match[4]) }];
}

/** Where the user's code called the HDL. The stack is only parsed if somebody asks. */
export class Location {
  private static standIn?: Location;
  private readonly trace = takeStack(STACK_DEPTH);
  private parsed?: SourceLine[];

  /** Calls from one place, as in a loop, share a location: formatting a stack costs many times more than taking it. */
  static here(): Location {
    if (Location.standIn) return Location.standIn;
    const key = takeStack(SHORT_DEPTH, keyOfStack).stack ?? takeStack(STACK_DEPTH, keyOfStack).stack;
    if (key === undefined) return new Location();
    const location = locations.get(key) ?? new Location();
    locations.set(key, location);
    return location;
  }

  /** Runs `build` without noting where anything is declared: for a circuit that is only counted, and never written. */
  static untraced<Result>(build: () => Result): Result {
    const outer = Location.standIn;
    Location.standIn = new Location();
    try {
      return build();
    } finally {
      Location.standIn = outer;
    }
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

  /** The innermost call from outside the language and its library. */
  userLine(): SourceLine | undefined {
    const callers = this.callers();
    return callers.find(({ file }) => !file.startsWith(HDL_FOLDER)) ?? callers[0];
  }

  toString(): string {
    const caller = this.userLine();
    return caller ? describeLine(caller) : "an unknown line";
  }
}

export function describeLine({ file, line }: SourceLine): string {
  const nearby = relative(process.cwd(), file);
  return `${nearby.startsWith("..") ? file : nearby}:${line}`;
}

/** A circuit that the language refuses. The message starts with the TypeScript file and line. */
export class HdlError extends Error {
  override readonly name: string = "HdlError";

  constructor(message: string, location: Location = Location.here()) {
    super(`${location}: ${message}`);
  }
}
