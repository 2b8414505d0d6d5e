/** Finds the cheapest way from the memory to the panel's bus that works: first directly, and then with a line buffer. */
import { InputError } from "../../config/errors.js";
import type { Config } from "../../config/schema.js";
import { Curable, InputTooFast, TooSlow } from "../errors.js";
import { askedRefreshHz } from "../refresh.js";
import { MEMORY_KINDS, type MemoryPlan } from "./index.js";
import type { MemoryDemand } from "./kind.js";
import { Overrun } from "./overrun.js";
import { packedWidths } from "./packing.js";

export interface Route {
  readonly pixelsPerWord: number;
  readonly lineBuffer: boolean;
  readonly planMemory: (demand: MemoryDemand) => MemoryPlan;
}

export interface Search<Result> {
  readonly config: Config;
  /** The stored bits of one pixel, of all its colors. */
  readonly pixelBits: number;
  /** Throws an `InputError` if the design cannot work that way. */
  readonly attempt: (route: Route, refreshHz: number) => Result;
}

type Outcome<Result> = Result | InputError;

const USUAL_WIDTHS = [4, 8, 16, 32, 2, 1];
const LEAST_DEFAULT_REFRESH_HZ = 50;

function tryRoute<Result>({ attempt }: Search<Result>, route: Route, hz: number): Outcome<Result> {
  try {
    return attempt(route, hz);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The first outcome that works, or the reason of the one that came nearest. */
function firstWorking<Choice, Result>(
  choices: readonly Choice[],
  run: (choice: Choice) => Outcome<Result>,
): Outcome<Result> {
  const errors: InputError[] = [];
  for (const choice of choices) {
    const outcome = run(choice);
    if (!(outcome instanceof Curable || outcome instanceof InputTooFast)) return outcome;
    errors.push(outcome);
  }
  const overruns = errors.filter((error) => error instanceof Overrun).sort((a, b) => a.ratio - b.ratio);
  const slow = overruns[0] ?? errors.find((error) => error instanceof TooSlow);
  return errors.find((error) => error instanceof InputTooFast) ?? slow ?? errors[0];
}

function bufferedRoutes({ config, pixelBits }: Omit<Search<unknown>, "attempt">, given?: number): Route[] {
  const { plan, packers } = MEMORY_KINDS[config.memory.kind];
  const routes = (widths: readonly number[], planMemory: Route["planMemory"]): Route[] =>
    widths.map((pixelsPerWord) => ({ pixelsPerWord, lineBuffer: true, planMemory }));
  if (!packers) return plan ? routes(given ? [given] : USUAL_WIDTHS, plan) : [];
  return packers(config).flatMap((packer) =>
    routes(given ? [given] : packedWidths(config.panel.width, pixelBits, packer.accessBits), packer.plan),
  );
}

function buffered<Result>(
  search: Search<Result>,
  hz: number,
  given = search.config.memory.pixelsPerWord,
): Outcome<Result> {
  return firstWorking(bufferedRoutes(search, given), (route) => tryRoute(search, route, hz));
}

function direct<Result>(search: Search<Result>, hz: number): Outcome<Result> {
  const { kind, pixelsPerWord: given, lineBuffer } = search.config.memory;
  const { plan, planForPorts } = MEMORY_KINDS[kind];
  if (!plan)
    return new InputError(`memory.kind "${kind}" is read in bursts, into a line buffer: remove memory.lineBuffer.`);
  return firstWorking(given ? [given] : USUAL_WIDTHS, (pixelsPerWord) => {
    const run = (planMemory: Route["planMemory"]): Outcome<Result> =>
      tryRoute(search, { pixelsPerWord, lineBuffer: false, planMemory }, hz);
    const outcome = run(plan);
    if (!(outcome instanceof InputError) || lineBuffer === false) return outcome;
    return planForPorts && !(run(planForPorts) instanceof InputError) ? buffered(search, hz, pixelsPerWord) : outcome;
  });
}

/** The whole number nearest to `bad` for which `works` holds, searching by halves from `good`. */
export function boundary(good: number, bad: number, works: (value: number) => boolean): number | undefined {
  if (!works(good)) return undefined;
  let [working, failing] = [good, bad];
  while (Math.abs(working - failing) > 1) {
    const middle = Math.round((working + failing) / 2);
    if (works(middle)) working = middle;
    else failing = middle;
  }
  return working;
}

/** At the rate that was asked for. If that is only the default, at the highest rate below it that works. */
function atBestRate<Result>(config: Config, atRate: (hz: number) => Outcome<Result>): Outcome<Result> {
  const askedHz = askedRefreshHz(config);
  const outcome = atRate(askedHz);
  const mayFall = config.drive.refreshHz === undefined && askedHz > LEAST_DEFAULT_REFRESH_HZ;
  if (!(outcome instanceof TooSlow) || !mayFall) return outcome;
  const reached = boundary(LEAST_DEFAULT_REFRESH_HZ, Math.ceil(askedHz), (hz) => !(atRate(hz) instanceof InputError));
  return reached ? atRate(reached) : outcome;
}

/** Throws an `InputError` if no route works. */
export function searchRoutes<Result>(search: Search<Result>): Result {
  const { config } = search;
  const { kind, lineBuffer } = config.memory;
  const ways =
    lineBuffer === undefined && MEMORY_KINDS[kind].plan
      ? [direct, buffered]
      : [lineBuffer === false ? direct : buffered];
  const outcome = firstWorking(ways, (way) => atBestRate(config, (hz) => way(search, hz)));
  if (outcome instanceof InputError) throw outcome;
  return outcome;
}
