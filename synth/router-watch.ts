/** With some seeds, nextpnr's router rips up the same few wires for ever (its issues 179 and 1341). This notices that. */

export class RouterStalled extends Error {}

/** The router reports every 1,000 steps. One that is going to finish does not repeat itself this often. */
const MOST_EQUAL_REPORTS = 100;

/** The columns are: steps | arcs routed with and without a rip-up | the same since the last report | arcs remaining. */
const PROGRESS = /^Info: +\d+ \| +\d+ +(\d+) \| +\d+ +\d+ \| +(\d+)/;

/** Gives a function to call with each line of one run's log. It throws `RouterStalled`. */
export function watchRouter(): (line: string) => void {
  let [latest, repeats] = ["", 0];
  return (line: string): void => {
    const progress = PROGRESS.exec(line)?.slice(1).join();
    if (progress === undefined) return;
    repeats = progress === latest ? repeats + 1 : 0;
    latest = progress;
    if (repeats >= MOST_EQUAL_REPORTS) throw new RouterStalled("nextpnr's router has stopped making progress");
  };
}
