import { dirname, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

const CORE_FOLDER = dirname(fileURLToPath(import.meta.url));
const HDL_FOLDER = `${dirname(CORE_FOLDER)}${sep}`;
const HDL_IS_COMPILED = import.meta.url.endsWith(".js");
const STACK_DEPTH = 18;
/** Enough frames to reach the user's code from the commonest calls. Each one costs time. */
const SHORT_DEPTH = 6;

/** A design's thousands of signals share a few hundred frames. */
const parsedFrames = new Map<string, SourceLine[]>();

const locations = new Map<string, Location>();
const files = new Map<string | null, { readonly number: number; readonly path?: string }>();

/** The calls from the user's code down to here, in brief. */
interface CallPath {
  readonly key: string;
  /** The user's file as it was loaded, before any source map. */
  readonly file: string;
}

/** Undefined if `frames` do not reach the user's code. */
function callPathOf(_: Error, frames: NodeJS.CallSite[]): CallPath | undefined {
  let key = "";
  for (const frame of frames) {
    const name = frame.getFileName();
    const file = files.get(name) ?? { number: files.size, path: name ? toPath(name) : undefined };
    files.set(name, file);
    key += `${file.number}:${frame.getPosition()} `;
    if (file.path && !file.path.startsWith("node:") && !file.path.startsWith(HDL_FOLDER))
      return { key, file: file.path };
  }
  return undefined;
}

function toPath(place: string): string {
  return place.startsWith("file:") ? fileURLToPath(place) : place;
}

/** The calls that led to `callee`. The text is made only when `stack` is first read. */
function takeStack(depth: number, callee: typeof Location | typeof Location.here): { stack?: unknown } {
  const limit = Error.stackTraceLimit;
  const trace = {};
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(trace, callee);
  Error.stackTraceLimit = limit;
  return trace;
}

function takeCallPath(): CallPath | undefined {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = callPathOf;
  try {
    return (takeStack(SHORT_DEPTH, Location.here).stack ?? takeStack(STACK_DEPTH, Location.here).stack) as
      | CallPath
      | undefined;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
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
  private readonly trace: { stack?: unknown } = takeStack(STACK_DEPTH, Location);
  private parsed?: SourceLine[];

  constructor(private readonly loadedFile?: string) {}

  /** Whether the call comes from the generators that are compiled and installed along with the language. */
  get isInPackage(): boolean {
    return HDL_IS_COMPILED && Boolean(this.loadedFile?.startsWith(`${dirname(HDL_FOLDER)}${sep}`));
  }

  /** Calls from one place, as in a loop, share a location: formatting a stack costs many times more than taking it. */
  static here(): Location {
    if (Location.standIn) return Location.standIn;
    const path = takeCallPath();
    if (!path) return new Location();
    const location = locations.get(path.key) ?? new Location(path.file);
    locations.set(path.key, location);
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
    this.parsed ??= `${this.trace.stack}`.split("\n").flatMap((frame) => {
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
