/** The glass as a circuit for ngspice: a source and a resistor for each electrode, and a capacitor for each dot. */
import { driverVolts } from "../../model/drivers.js";
import { upTo } from "../../plan/numbers.js";
import { withTempFolder } from "../../toolchain/files.js";
import { runTool } from "../../toolchain/system-tool.js";

/** The first period lets the capacitors settle, and the second is measured. */
const PERIODS = 2;
const EDGE_SHARE = 1e-5;
const POINTS_PER_STEP = 100;

function source(name, volts, stepSeconds) {
  const corners = upTo(PERIODS * volts.length).map((step) => {
    const level = volts[step % volts.length];
    return `+ ${(step + EDGE_SHARE) * stepSeconds} ${level} ${(step + 1) * stepSeconds} ${level}`;
  });
  return [`v${name} ${name}_drive 0 pwl(0 0`, ...corners, "+ )"];
}

/** Each dot's RMS, row by row. */
export async function spiceRms(plan, trace) {
  const { rows, columns, height, halves } = plan.panel;
  const { rowOhms, columnOhms, dotPicofarads } = plan.config.glass.electrodes;
  const { pulseSteps, topCode } = plan.gray;
  const ticks = upTo(pulseSteps || 1);
  const stepSeconds = plan.schedule.slotClocks / plan.clockHz / ticks.length;
  const slots = Array.from(driverVolts(plan, trace), ([, volts]) => volts);
  const rowVolts = (y) =>
    slots.flatMap(({ restVolts, selected }) =>
      ticks.map(() => restVolts + (selected.find(({ row }) => row === y % rows)?.volts ?? 0)),
    );
  const columnVolts = (column) =>
    slots.flatMap(({ topVolts }, slot) => {
      const code = trace.codes[slot * halves * columns + column];
      return ticks.map((tick) => topVolts * (2 * (pulseSteps ? Number(tick < code) : code / topCode) - 1));
    });
  const electrode = (name, volts, ohms) => [
    ...source(name, volts, stepSeconds),
    `r${name} ${name}_drive ${name} ${ohms}`,
  ];
  const dots = upTo(height).flatMap((y) =>
    upTo(columns).map((x) => [`y${y}`, `x${Math.floor(y / rows) * columns + x}`]),
  );
  const period = slots.length * ticks.length * stepSeconds;
  const point = stepSeconds / POINTS_PER_STEP;
  const deck = [
    "glass",
    ...upTo(height).flatMap((y) => electrode(`y${y}`, rowVolts(y), rowOhms)),
    ...upTo(halves * columns).flatMap((x) => electrode(`x${x}`, columnVolts(x), columnOhms)),
    ...dots.map(([row, column], dot) => `c${dot} ${row} ${column} ${dotPicofarads}p`),
    ".control",
    `tran ${point} ${PERIODS * period} 0 ${point}`,
    ...dots.flatMap(([row, column], dot) => [
      `let across${dot} = v(${row}) - v(${column})`,
      `meas tran dot${dot} rms across${dot} from=${(PERIODS - 1) * period} to=${PERIODS * period}`,
    ]),
    "quit",
    ".endc",
    ".end\n",
  ];
  const log = await withTempFolder({ "glass.cir": deck.join("\n") }, (cwd) =>
    runTool("ngspice", ["-b", "glass.cir"], { cwd }),
  );
  return dots.map((_, dot) => Number(new RegExp(`^dot${dot} *= *(\\S+)`, "m").exec(log)?.[1]));
}
