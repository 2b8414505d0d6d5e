/** Every command that changes what is shown, in random order and with random data, among unknown ones and broken bytes. */
import fc from "fast-check";
import { DCS, type DcsCommand } from "../../plan/input/dcs.js";
import type { Plan } from "../../plan/plan.js";
import { bytesOfWords, dcsCommand, playSpi, SPI_BITS, spiRows } from "../../sim/stimulus/spi.js";
import { type MakeTraffic, sample, usually } from "./traffic.js";

const STEPS = 2500;

function steps({ panel: { width, height } }: Plan): fc.Arbitrary<number[]> {
  const side = Math.max(width, height);
  const command = (name: DcsCommand, data: fc.Arbitrary<number[]>): fc.Arbitrary<number[]> =>
    data.map((bytes) => dcsCommand(DCS[name].code, bytes));
  const bytes = (maxLength: number): fc.Arbitrary<number[]> => fc.array(fc.nat(255), { maxLength, size: "max" });
  const place = usually(fc.nat(side + 2), fc.nat(0xffff), 20);
  const span = fc.tuple(place, place).map((ends) => bytesOfWords(ends.toSorted((a, b) => a - b)));
  const margins = fc.tuple(fc.nat(side >> 2), fc.nat(side >> 2));
  const area = margins.map(([top, bottom]) => bytesOfWords([top, side - top - bottom, bottom]));
  const plain = (["SWRESET", "SLPIN", "DISPOFF", "INVON", "INVOFF", "NORON"] as const).map((name) => DCS[name].code);
  const setting = fc.oneof(
    fc.constantFrom(...plain).map((code) => [code]),
    fc.constant([DCS.SLPOUT.code, DCS.DISPON.code]),
    command("COLMOD", fc.constantFrom([0x55], [0x66])),
    command("VSCRDEF", area),
    command(
      "VSCRSADD",
      fc.nat(side).map((line) => bytesOfWords([line])),
    ),
    ...(["MADCTL", "DISCTRL", "IFCTL", "RAMCTRL"] as const).map((name) => command(name, bytes(4))),
    fc.tuple(fc.nat(255), bytes(6)).map(([code, data]) => dcsCommand(code, data)),
  );
  const drawing = fc.oneof(
    command("CASET", span),
    command("PASET", span),
    command("RAMWR", bytes(4 * side)),
    command("RAMWRC", bytes(4 * side)),
  );
  const whole = usually(drawing, setting, 2).map((sent) => [...spiRows(sent)]);
  // Chip select rises at any bit, and the clock goes on for another device.
  const broken = fc
    .tuple(whole, fc.nat(), bytes(2))
    .map(([rows, cut, other]) => [
      ...rows.slice(0, cut % rows.length),
      ...spiRows([0, ...other]).map((row) => row | SPI_BITS.cs_n),
    ]);
  return usually(whole, broken, 20);
}

export const spiTraffic: MakeTraffic = (plan, seed) => {
  const rows = Uint32Array.from(sample(steps(plan), STEPS, seed).flat());
  const { runs, lastSentClock } = playSpi(plan, spiRows([DCS.SLPOUT.code, DCS.DISPON.code]), rows, []);
  return { run: runs[0], clocks: lastSentClock };
};
