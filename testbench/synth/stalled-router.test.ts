import { expect, test, vi } from "vitest";
import { findDevice } from "../../synth/devices.js";
import { placeDesign } from "../../synth/placement.js";

/** A line of nextpnr's table of progress. */
const report = (step, remaining) => `Info:  ${1000 * step} |  ${1000 * step - 601}   601 | 1000     0 |  ${remaining}|`;

// With seed 1 this nextpnr gets no further. With any other it is slow, but finishes.
vi.mock("../../toolchain/nextpnr.js", () => ({
  NEXTPNR_ICE40_PACKAGE: "nextpnr",
  async runProgram(_, { args, onLine }) {
    const stalls = args[args.indexOf("--seed") + 1] === "1";
    for (let step = 1; step <= 1000; step++) onLine(report(step, stalls ? 6114 : 100 - Math.floor(step / 10)));
    const summary = JSON.stringify({ utilization: {}, fmax: {}, critical_paths: [] });
    return { log: "", files: { "report.json": summary, "delays.sdf": "", routed: "" } };
  },
}));

const job = {
  netlist: { ports: {}, cells: {}, netnames: {} },
  device: findDevice(),
  constraints: { clocks: [], pins: [] },
};

test("a router that stalls is stopped, and the next seed is tried", async () => {
  expect(await placeDesign(job, { seeds: [1, 2, 3], outside: [] })).toMatchObject({ seed: 2, problems: [] });
});

test("with no other seed to try, the problem names the cure", async () => {
  const { problems } = await placeDesign(job, { seeds: [1], outside: [] });
  expect(problems).toEqual([expect.stringContaining("try another --seed")]);
});
