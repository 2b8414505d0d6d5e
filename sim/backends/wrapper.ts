/**
 * Wraps a design in a module whose ports are single words with plain names, so that the harnesses need not know how
 * each simulator spells a name or stores a wide value.
 */

import { InputError } from "../../config/errors.js";
import { renderTemplate } from "../../toolchain/templates.js";
import type { SimDesign, SimPort } from "../simulator.js";
import { portWords } from "./rows.js";

export const WRAPPER = "orthoscan_wrapper";

/** One word of a row. */
interface Word {
  /** The wrapper's port. */
  readonly name: string;
  readonly index: number;
  readonly width: number;
  /** The design's port, and the word's lowest bit in it. */
  readonly port: string;
  readonly low: number;
}

/** What the templates are filled with. */
export interface Layout {
  readonly wrapper: string;
  readonly waveform: boolean;
  readonly clocks: readonly { readonly id: number; readonly drives: Word[]; readonly samples: Word[] }[];
}

export interface Wrapped {
  /** All the Verilog, by names that are safe in a script or a command. */
  readonly files: Readonly<Record<string, string>>;
  readonly layout: Layout;
}

export function wrap(design: SimDesign): Wrapped {
  if (design.clocks.length === 0) throw new InputError(`To simulate ${design.top}, give it at least one clock.`);
  const topPorts = headerNames(design);
  const layout: Layout = {
    wrapper: WRAPPER,
    waveform: design.waveform ?? false,
    clocks: design.clocks.map((clock, id) => ({
      id,
      drives: words(`c${id}in`, clock.drives),
      samples: words(`c${id}out`, clock.samples),
    })),
  };
  const clocks = design.clocks.map((clock, id) => ({
    ...layout.clocks[id],
    port: topPorts.has(clock.name) && clock.name,
    sampleWhen: clock.sampleWhen ?? false,
    advanceWhen: clock.advanceWhen ?? false,
  }));
  const flags = [design.stopWhen, ...clocks.flatMap((clock) => [clock.port, clock.sampleWhen, clock.advanceWhen])];
  const widths = new Map(flags.filter((name) => typeof name === "string").map((name) => [name, 1]));
  for (const port of design.clocks.flatMap((clock) => [...clock.drives, ...clock.samples])) {
    if (port.width > 0) widths.set(port.name, port.width);
  }
  const ports = [...widths].map(([name, width]) => ({ name, width }));
  const absent = ports.find(({ name }) => !topPorts.has(name));
  if (absent) throw new InputError(`Module ${design.top} has no port named ${absent.name}.`);
  const data = { wrapper: WRAPPER, top: design.top, clocks, ports, stopWhen: design.stopWhen ?? false };
  return { layout, files: { ...safelyNamed(design.sources), "wrapper.v": renderTemplate("sim/wrapper.v", data) } };
}

function words(prefix: string, ports: readonly SimPort[]): Word[] {
  return ports
    .flatMap((port) =>
      Array.from({ length: portWords(port) }, (_, word) => ({
        port: port.name,
        low: 32 * word,
        width: Math.min(32, port.width - 32 * word),
      })),
    )
    .map((word, index) => ({ ...word, index, name: `${prefix}${index}` }));
}

/** The text of each module's header, by the module's name. */
export function moduleHeaders(sources: SimDesign["sources"]): Map<string, string> {
  const code = Object.values(sources).map((text) => text.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"/g, " "));
  const found = code.flatMap((text) => [...text.matchAll(/\bmodule\s+\\?([\w$]+)([^;]*)/g)]);
  return new Map(found.map(([, name, header]) => [name, header]));
}

/** Every name in the top module's header, which its ports are among. */
function headerNames({ sources, top }: SimDesign): Set<string> {
  const header = moduleHeaders(sources).get(top);
  if (header !== undefined) return new Set(header.match(/[\w$]+/g));
  throw new InputError(`No module is named ${top} in ${Object.keys(sources).join(", ") || "an empty list of files"}.`);
}

function safelyNamed(sources: SimDesign["sources"]): Record<string, string> {
  const files: Record<string, string> = {};
  for (const [name, text] of Object.entries(sources)) {
    let path = `rtl/${name.replace(/^rtl\/|\.v$/g, "").replace(/[^\w-]/g, "_")}`;
    while (`${path}.v` in files) path += "_";
    files[`${path}.v`] = text;
  }
  return files;
}
