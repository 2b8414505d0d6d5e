import { compileDesign } from "./cxxrtl.js";
import type { InnerLayout } from "./inner-signals.js";
import { Machine } from "./machine.js";
import { rowWords } from "./rows.js";
import { schedule } from "./schedule.js";
import { type Change, type OpenSession, STEP_NS } from "./session.js";

export const openEmbeddedSession: OpenSession = async (design, tracing) => {
  const { module } = await compileDesign(design, true);
  const tape = new Uint32Array(rowWords(design.clocks[0].drives));
  const machine = new Machine(module, design, schedule(design, { clocks: [{ periodPs: 2, tape }], maxClocks: 1 }));
  const { signals, nets }: InnerLayout = JSON.parse(machine.innerLayout());
  const changes: Change[] = [];
  let reported: Uint32Array | undefined;
  let timeNs = -STEP_NS;

  function noteChanges(): void {
    const words = machine.innerWords();
    for (const [id, net] of nets.entries()) {
      if (net.every((word) => words[word] === reported?.[word])) continue;
      const digits = net.map((word) => words[word].toString(2).padStart(32, "0"));
      changes.push({ timeNs, id: String(id), bits: digits.reverse().join("") });
    }
    reported = words.slice();
  }

  return {
    play(rows, onSample): void {
      for (const row of rows) {
        timeNs += STEP_NS;
        machine.exchange(row);
        if (tracing) noteChanges();
        onSample({ words: machine.samples(0) });
      }
    },
    takeChanges(): Change[] {
      if (!tracing) noteChanges();
      return changes.splice(0);
    },
    signals: () => signals,
    close(): void {},
  };
};
