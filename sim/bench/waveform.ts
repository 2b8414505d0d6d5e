/** The inner signals of a design on a bench: their present values and, if it is asked for, their history as a VCD. */

import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../config/errors.js";
import { explainingFileErrors } from "../../config/user-file.js";
import { MAX_VCD_BYTES } from "../backends/schedule.js";
import type { Change, InnerSignal, Session } from "../backends/session.js";
import { SimulationError } from "../simulator.js";

const MAX_NAMES_LISTED = 40;

export class Waveform {
  private readonly values = new Map<string, string>();
  private byPath?: Map<string, InnerSignal>;
  private writtenBytes = 0;
  private writtenNs = -1;

  constructor(
    private readonly session: Session,
    private readonly top: string,
    private readonly file?: string,
  ) {}

  /** Brings the file up to date, so that it is whole even if the test ends here. */
  save(): void {
    if (this.file !== undefined) this.catchUp();
  }

  peek(path: string): number | bigint {
    this.catchUp();
    this.byPath ??= new Map(this.session.signals().map((signal) => [signal.path, signal]));
    const signal = this.byPath.get(path);
    if (!signal) throw new InputError(`${this.top} has no signal ${path}. ${this.listNear(path)}`);
    const bits = this.values.get(signal.id) ?? "x";
    if (/[xz]/.test(bits)) throw new SimulationError(`${path} of ${this.top} is X or Z: is a reset missing?`);
    return signal.width > 32 ? BigInt(`0b${bits}`) : Number(`0b${bits}`);
  }

  /** Names the signals of the instance that `path` points into, or else those of the top. */
  private listNear(path: string): string {
    const paths = this.session.signals().map((signal) => signal.path);
    const asked = path.slice(0, path.lastIndexOf(".") + 1);
    const scope = paths.some((known) => known.startsWith(asked)) ? asked : "";
    const inScope = paths.filter((known) => known.startsWith(scope));
    const names = [...new Set(inScope.map((known) => scope + known.slice(scope.length).replace(/\..*/, ".*")))].sort();
    return `It has: ${names.slice(0, MAX_NAMES_LISTED).join(", ")}${names.length > MAX_NAMES_LISTED ? " and more" : ""}.`;
  }

  private catchUp(): void {
    // Simulators pad differently: leading zeros say nothing, unless an x or a z follows.
    const changes = this.session
      .takeChanges()
      .map((change) => ({ ...change, bits: change.bits.replace(/^0+(?=[01])/, "") }));
    for (const { id, bits } of changes) this.values.set(id, bits);
    const { file } = this;
    if (file === undefined || this.writtenBytes >= MAX_VCD_BYTES) return;
    explainingFileErrors(`write the waveform ${file}`, () => {
      if (this.writtenBytes === 0) {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, header(this.top, this.session.signals()));
      }
      const text = changes.map((change) => this.lineOf(change)).join("");
      appendFileSync(file, text);
      this.writtenBytes += text.length;
    });
  }

  private lineOf({ timeNs, id, bits }: Change): string {
    const stamp = timeNs > this.writtenNs ? `#${timeNs}\n` : "";
    this.writtenNs = timeNs;
    return `${stamp}b${bits} ${id}\n`;
  }
}

function header(top: string, signals: readonly InnerSignal[]): string {
  return ["$timescale 1ns $end", ...scopeLines(top, signals), "$enddefinitions $end", ""].join("\n");
}

/** `signals` have their paths from this scope. */
function scopeLines(name: string, signals: readonly InnerSignal[]): string[] {
  const lines = [`$scope module ${name} $end`];
  const children = new Map<string, InnerSignal[]>();
  for (const { path, width, id } of signals) {
    const [first, ...rest] = path.split(".");
    if (rest.length === 0) lines.push(`$var wire ${width} ${id} ${first} $end`);
    else children.set(first, [...(children.get(first) ?? []), { path: rest.join("."), width, id }]);
  }
  return [...lines, ...[...children].flatMap(([child, below]) => scopeLines(child, below)), "$upscope $end"];
}
