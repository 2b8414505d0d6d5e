import { type Counter, constant, type Module, mux, type Value } from "../../hdl/index.js";
import type { SramPlan } from "../../plan/memory/sram.js";
import type { ScanPort } from "./port.js";

interface SramState {
  readonly reading: Value;
  readonly writing: Value;
  /** The OE pin, which is active low. */
  readonly quiet: Value;
  readonly drives: Value;
  readonly readTick: Counter;
  readonly writeTick: Counter;
}

export function proveSram(module: Module & { readonly scan: ScanPort }, plan: SramPlan, state: SramState): void {
  const { reading, writing, quiet, drives, readTick, writeTick } = state;
  module.assert("one_task", reading.and(writing).not().and(quiet.ne(reading)), "OE is low only in a read");
  module.assert("no_contention", drives.not().or(writing), "The data pins are driven only in a write");
  const drove = module.delay("drove", drives, { reset: false });
  module.assert("turns_round", drove.implies(quiet), "The data pins are let go a clock before OE falls");
  module.invariant("ticks_rest", reading.or(readTick.value.eq(0)).and(writing.or(writeTick.value.eq(0))));
  if (!module.scan.holds) return;
  const afterWrite = constant(plan.writeAccess.clocks).dec(writeTick.value);
  const afterRead = constant(plan.readAccessClocks - 1).dec(readTick.value);
  module.scan.handOverClocks = module.output("proof_hand_over", mux(writing, afterWrite, mux(reading, afterRead, 0)));
}
