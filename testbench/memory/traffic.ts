/** A memory alone, with the scan's reader and its chips, under far more traffic than any input brings. */
import { buildMemory } from "../../generators/memory/index.js";
import { readerOptions } from "../../generators/memory/reader-options.js";
import { ScanReader } from "../../generators/memory/scan-reader.js";
import { elaborate, Module, mux, pack } from "../../hdl/index.js";
import { CHIPS } from "../../sim/chips/index.js";
import { chooseSimulator } from "../../sim/simulators.js";
import { runVectors } from "../../sim/vectors.js";
import { SMALL_SIMULATOR } from "../support/cosim.js";

export function withFetch(plan) {
  return { ...plan, input: { ...plan.input, readsMemory: true } };
}

function randomSource(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

export async function runModule(module, rows, prelude, primitives = {}) {
  const { files, top, ports } = elaborate(module);
  const design = { sources: { ...files, ...primitives }, top, ports };
  return runVectors(await chooseSimulator(SMALL_SIMULATOR), design, rows, { prelude });
}

/** The first of `chipPlans` answers the controller. The others only listen. */
function buildRig(plan, chipPlans) {
  const rig = new Module("rig");
  const memory = rig.instance("memory", buildMemory(plan));
  const { scan, write, fetch } = memory;
  const idle = { rowStep: 1, segment: 0, base: 0, hasPicture: true, cycleEnds: false };
  rig.instance("reader", new ScanReader(readerOptions(plan, false)), {
    ...idle,
    start: rig.input("start"),
    fromTop: true,
    scan,
  });
  const taken = ({ valid, ready }) => valid.and(ready);
  /** A request stays as it is until it is taken, and none is made while `mayAsk` is low. */
  const offer = (port, fields, mayAsk) => {
    const moves = port.valid.not().or(port.ready);
    const asked = (signal) => rig.input(`next_${signal.name}`, signal.width);
    port.valid.set(
      rig.delay(`${port.valid.name}_held`, asked(port.valid).and(mayAsk), { enable: moves, reset: false }),
    );
    for (const field of fields.filter(({ width }) => width > 0))
      field.set(rig.output(field.name, rig.delay(`${field.name}_held`, asked(field), { enable: moves, reset: 0 })));
  };
  const fetching = rig.reg("fetching", 1, { reset: false });
  offer(write, [write.address, write.half, write.data], true);
  offer(fetch, [fetch.address, fetch.half], fetching.or(fetch.valid).not());
  fetching.set(taken(fetch).or(fetching.and(fetch.done.not())));
  const arrives = rig.delay("arrives", taken(scan), { clocks: plan.memory.latency, reset: false });
  const outputs = {
    wrote: taken(write),
    fetched: taken(fetch),
    scanned: taken(scan),
    stalled: scan.valid.and(scan.ready.not()),
    scan_address: mux(scan.valid, scan.address, 0),
    scan_data: mux(arrives.and(!plan.memory.packing), scan.data, 0),
    fetch_done: fetch.done,
    fetch_data: mux(fetch.done, fetch.data, 0),
  };
  for (const [name, value] of Object.entries(outputs)) rig.output(name, value);

  const rules = chipPlans.map((chipPlan, index) => {
    const take = (name) => {
      const pin = memory.pins.find((pin) => pin.name === name);
      return index > 0 && pin.direction === "input" ? rig.wire(`ignored_${name}`, pin.width) : pin;
    };
    const rules = CHIPS[plan.memory.kind].place?.(rig, { take }, chipPlan) ?? [];
    if (rules.length === 0) return rules;
    // A rule stays broken, so that one of the start-up is seen too.
    const everBroken = rig.outputReg(`broken${index}`, rules.length, { reset: 0 });
    everBroken.set(everBroken.or(pack(rules.map(({ broken }) => broken))));
    return rules;
  });
  return { rig, rules };
}

/** Every slot reads the first group. Writes and fetches go there, and to some addresses all over the memory. */
export async function runTraffic(plan, { slots = 12, chipPlans = [plan], writeShare = 1 } = {}) {
  const { layout, panel, schedule, memory } = plan;
  const random = randomSource(7);
  const word = () => BigInt(`0b${Array.from({ length: layout.wordBits }, () => random(2)).join("")}`);
  const scanned = Array.from({ length: plan.rows.segments[0].rows * layout.blocks }, (_, address) => address);
  const apart = [14, 15, 16, 17].flatMap((bit) => [2 ** bit, 2 ** bit + 1]).filter((at) => at < layout.depth);
  const places = [...new Set([...scanned, ...apart, layout.depth - 1])].flatMap((address) =>
    [0, 1].slice(0, panel.halves).map((half) => ({ address, half })),
  );
  const ask = (port, { address, half }) => ({
    [`next_${port}_valid`]: 1,
    [`next_${port}_address`]: address,
    ...(panel.halves > 1 && { [`next_${port}_half`]: half }),
  });
  const { writeClocks, rareClocks = 0, startUpClocks = 0 } = memory.port;
  const longestWrite = Math.ceil(memory.cycle ? 2 * writeClocks : writeClocks + rareClocks + 1);
  const first = places.map((place) => ({ ...ask("write", place), next_write_data: word() }));
  const prelude = [
    ...Array(2).fill({ rst: 1 }),
    ...Array(memory.cycle ? 10 * writeClocks : 1 + startUpClocks).fill({}),
    ...first.flatMap((row) => Array(longestWrite).fill(row)),
    ...Array(longestWrite).fill({}),
  ];
  const rows = Array.from({ length: slots * schedule.slotClocks }, (_, clock) => ({
    start: Number(clock % schedule.slotClocks === 0),
    ...(random(100) < 100 * writeShare && { ...ask("write", places[random(places.length)]), next_write_data: word() }),
    ...ask("fetch", places[random(places.length)]),
  }));
  const { rig, rules } = buildRig(plan, chipPlans);
  const outputs = await runModule(rig, rows, prelude, CHIPS[memory.kind].primitives?.(plan));
  const broken = rules.map((list, index) =>
    list
      .filter((_, bit) => outputs.some((row) => (row[`broken${index}`] >> BigInt(bit)) & 1n))
      .map((rule) => rule.message),
  );
  return { first, clocks: rows.map((row, clock) => ({ ...row, ...outputs[clock] })), broken };
}
