import { constant, type Module, mux, type Signal, type Value } from "../../hdl/index.js";
import type { SdramPlan } from "../../plan/memory/sdram.js";
import { chipPin } from "./pin.js";

/** At most one is high, on the clock before its command is on the pins. With none, the chip gets a NOP. */
export type SdramCommands = Record<"precharges" | "refreshes" | "setsMode" | "activates" | "reads" | "writes", Value>;

interface Operands {
  /** From the low bits up: the column, the bank and the row. */
  readonly address: Value;
  readonly data: Value;
  /** The chip has been set up. */
  readonly started: Value;
}

/** The address bit that makes a PRECHARGE close every bank. It is low with a READ or WRITE, which then closes none. */
const ALL_BANKS_BIT = 10;
/** Where the CAS latency stands in the mode register. Its other bits are 0, for bursts of one word. */
const CAS_LATENCY_BIT = 4;

/** Puts commands on an SDRAM's pins, through a register for each. Gives those outputs. */
export function driveSdram(
  module: Module,
  { bankBits, rowBits, columnBits, casLatency }: Pick<SdramPlan, "bankBits" | "rowBits" | "columnBits" | "casLatency">,
  { precharges, refreshes, setsMode, activates, reads, writes }: SdramCommands,
  { address, data, started }: Operands,
): Signal[] {
  const pin = (name: string, rest: number, next: Value, doc: string): Signal => {
    const register = chipPin(module, `sdram_${name}`, rest, doc, next.width);
    register.set(next);
    return register;
  };
  const accesses = reads.or(writes);
  const ras = activates.or(precharges, refreshes, setsMode);
  const cas = accesses.or(refreshes, setsMode);
  const we = writes.or(precharges, setsMode);

  const page = address.resize(columnBits + bankBits + rowBits).shr(columnBits);
  const bank = mux(activates.or(accesses), page.truncate(bankBits), 0);
  const addressPins = constant(0, rowBits).or(
    mux(activates, page.shr(bankBits), 0),
    mux(accesses, address.resize(columnBits), 0),
    mux(precharges, module.localparam("ALL_BANKS", 2 ** ALL_BANKS_BIT, rowBits, { base: 16 }), 0),
    mux(setsMode, module.localparam("MODE", casLatency << CAS_LATENCY_BIT, rowBits, { base: 16 }), 0),
  );
  const bytes = data.width / 8;
  return [
    pin("cke", 0, constant(true), "The SDRAM's clock enable. It is low only in reset."),
    pin("cs_n", 1, constant(false), "The SDRAM's chip select, active low. It is high only in reset."),
    pin("ras_n", 1, ras.not(), "The SDRAM's RAS: low for ACTIVE, PRECHARGE, AUTO REFRESH and LOAD MODE."),
    pin("cas_n", 1, cas.not(), "The SDRAM's CAS: low for READ, WRITE, AUTO REFRESH and LOAD MODE."),
    pin("we_n", 1, we.not(), "The SDRAM's WE: low for WRITE, PRECHARGE and LOAD MODE."),
    pin("bank", 0, bank, "The bank of an ACTIVE, READ or WRITE."),
    pin("address", 0, addressPins, "The row of an ACTIVE, the column of a READ or WRITE, or the mode."),
    pin("dqm", 2 ** bytes - 1, started.not().repeat(bytes), "The SDRAM's byte masks: high until it is set up."),
    pin("data_out", 0, mux(writes, data, 0), "What to put on the SDRAM's data pins while sdram_data_oe is high."),
    pin("data_oe", 0, writes, "High, with a WRITE: drive the SDRAM's data pins."),
  ];
}
