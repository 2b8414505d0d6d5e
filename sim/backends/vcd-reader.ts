import { type Change, INNER_PREFIX, type InnerSignal } from "./session.js";

/** Follows the waveform that Icarus or Verilator writes in a session, and keeps to the design's own signals. */
export class VcdReader {
  readonly signals: InnerSignal[] = [];
  private readonly ids = new Set<string>();
  private timeNs = 0;

  /** Takes the next whole lines of the file. The first call's must hold all of the header. */
  read(text: string): Change[] {
    const bodyStart = text.indexOf("$enddefinitions");
    if (bodyStart >= 0) this.readHeader(text.slice(0, bodyStart));
    // Pausing a dump writes an x for every signal, which is not its value.
    const body = text.slice(Math.max(0, bodyStart)).replace(/^\$dumpoff[\s\S]*?^\$end/gm, "");
    const changes: Change[] = [];
    for (const [, timePs, vector, scalar, id] of body.matchAll(/^(?:#(\d+)|(?:b([01xz]+) |([01xz]))(\S+))\r?$/gm)) {
      if (timePs !== undefined) this.timeNs = Math.floor(Number(timePs) / 1000);
      else if (this.ids.has(id)) changes.push({ timeNs: this.timeNs, id, bits: vector ?? scalar });
    }
    return changes;
  }

  private readHeader(header: string): void {
    const scopes: string[] = [];
    for (const line of header.split("\n")) {
      const [keyword, kind, ...rest] = line.trim().split(/\s+/);
      if (keyword === "$scope") scopes.push(rest[0]);
      else if (keyword === "$upscope") scopes.pop();
      else if (keyword === "$var" && kind !== "parameter") {
        const [width, id, name] = rest;
        const path = [...scopes, name].join(".");
        const start = path.indexOf(INNER_PREFIX);
        // Verilator alone lists the words of small memories.
        if (start < 0 || name.endsWith("]")) continue;
        this.signals.push({ path: path.slice(start + INNER_PREFIX.length), width: Number(width), id });
        this.ids.add(id);
      }
    }
  }
}
