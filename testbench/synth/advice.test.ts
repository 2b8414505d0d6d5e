import { expect, test } from "vitest";
import { synthesize } from "../../api/synthesize.js";
import { findDevice } from "../../synth/devices.js";
import { checkOutside } from "../../synth/outside-timing.js";
import { padDelays } from "../../synth/pad-delays.js";
import { sizeProblems } from "../../synth/problems.js";
import { tempFolder } from "../support/tools.js";

test("only devices that have room are offered", () => {
  const advice = (logicCells) => sizeProblems({ logicCells, ramBlocks: 0, spramBlocks: 0 }, findDevice("hx8k"))[0];
  expect(advice(9000)).toMatch(/have room for it: lfe5u-12f, lfe5u-85f, gw2ar-18\.$/);
  expect(advice(90_000)).not.toMatch(/room|larger/);
});

test("a design that the plan finds too large for its board is a failed result, with no tool run", async () => {
  const steps = [];
  const options = {
    board: "upduino",
    set: ["memory.kind=bram"],
    out: tempFolder(),
    onProgress: (step) => steps.push(step),
  };
  const result = await synthesize("qvga-mono", options);
  expect(result).toMatchObject({ ok: false, device: "up5k", files: [], capacity: { ramBlocks: 30 } });
  expect([result.ramBlocks > 30, steps]).toEqual([true, []]);
});

test("a read is the slowest way out, the chip, and the slowest way in", () => {
  const sdf = String.raw`
    (INTERCONNECT first/O a\[0\]\$sb_io/D_OUT_0 (900:950:1000) (900:950:1000))
    (INTERCONNECT second/O gate/I0 (500:500:500) (500:500:500))
    (INTERCONNECT gate/O a\[1\]\$sb_io/D_OUT_0 (2000:2000:2000) (2000:2000:2000))
    (INTERCONNECT q\$sb_io/D_IN_0 first/I1 (1250:1250:1250) (1250:1250:1250))
    (INSTANCE first)
      (IOPATH CLK O (540:540:540) (540:540:540))
      (SETUPHOLD (posedge I1) (posedge CLK) (500:500:500) (0:0:0))
    (INSTANCE second)
      (IOPATH CLK O (540:540:540) (540:540:540))
    (INSTANCE gate)
      (IOPATH I0 O (460:460:460) (460:460:460))`;
  const delays = padDelays(sdf, { ports: {}, cells: {} }, findDevice("hx8k"));
  const pads = [
    { name: "a", width: 2 },
    { name: "q", width: 1 },
  ];
  const read = (clocks) =>
    checkOutside(
      { clocks, leastNs: 20, from: ["a"], toInputs: ["q"] },
      { pads, delays, clockPadNs: 0, clockHz: 50.25e6 },
    );
  // 3.5 ns out and 1.75 ns in, and the buffers' 4.6 and 1.2.
  expect(read(1)).toMatchObject({ ok: false, allowedNs: expect.closeTo(19.9), padsNs: expect.closeTo(11.05) });
  expect(read(2).ok).toBe(true);
});
