import { type BenchOptions, openBench } from "orthoscan/bench";
import { expect, test } from "vitest";
import { CLOCKS_PER_BIT, Uart } from "./uart.js";

test("bytes come back", async () => {
  const bench = await openBench(new Uart(), { simulator: process.env.SIMULATOR as BenchOptions["simulator"] });
  bench.set({ rst: 1 });
  bench.tick("clk", 2);
  for (const byte of [0x55, 0xa3]) {
    bench.set({ rst: 0, send: 1, to_send: byte });
    bench.tick("clk");
    bench.set({ send: 0 });
    bench.tickUntil("clk", () => bench.get("received") === 1, 11 * CLOCKS_PER_BIT);
    expect(bench.get("data")).toBe(byte);
    bench.tick("clk", CLOCKS_PER_BIT);
  }
}, 300_000);
