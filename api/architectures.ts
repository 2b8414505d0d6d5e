import { type DriverBuilder, elaborateModule, plainDrivers } from "../generators/drivers/design.js";
import { lowPowerDrivers } from "../generators/low-power/drivers.js";
import type { Design } from "../hdl/index.js";
import type { Picture } from "../model/picture.js";
import type { Plan } from "../plan/plan.js";
import { type CosimOptions, cosimulate } from "../sim/cosim/cosimulate.js";
import { cosimulateWithDrivers } from "../sim/drivers/cosimulate.js";
import { cosimulateLowPower, type LowPowerResult } from "../sim/low-power/cosimulate.js";
import { lowPowerTestbench } from "../sim/low-power/standalone.js";
import { standaloneTestbench } from "../sim/standalone.js";

/** What any architecture's co-simulation gives. */
export type CheckedRun = LowPowerResult;

/** What stands between a controller and the glass, and how the whole is checked. */
interface Architecture {
  readonly drivers?: DriverBuilder;
  /** Takes the design that `withDrivers` gives. */
  cosimulate(plan: Plan, whole: Design, options: CosimOptions): Promise<CheckedRun>;
  testbench(
    plan: Plan,
    designs: { controller: Design; whole: Design },
    picture: Picture,
  ): Record<string, string | Uint8Array>;
}

const testsController: Architecture["testbench"] = (plan, { controller }, picture) =>
  standaloneTestbench(plan, controller, picture);
// The low-power controller's pins carry only changed lines, so its picture can only be checked behind the drivers.
const testsModule: Architecture["testbench"] = (plan, { whole }, picture) => lowPowerTestbench(plan, whole, picture);

const ARCHITECTURES = {
  controller: { cosimulate, testbench: testsController },
  drivers: { drivers: plainDrivers, cosimulate: cosimulateWithDrivers, testbench: testsController },
  lowPower: { drivers: lowPowerDrivers, cosimulate: cosimulateLowPower, testbench: testsModule },
} satisfies Record<string, Architecture>;

export function architectureOf({ lowPower, drivers }: Plan): Architecture {
  return ARCHITECTURES[lowPower ? "lowPower" : drivers ? "drivers" : "controller"];
}

/** All that goes in rtl/: the controller and, if the plan has any, its drivers. */
export function withDrivers(plan: Plan, controller: Design): Design {
  const build = architectureOf(plan).drivers;
  return plan.drivers && build ? elaborateModule(plan, plan.drivers, controller, build) : controller;
}
