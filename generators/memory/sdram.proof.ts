import { type Module, pack, popCount, type Value } from "../../hdl/index.js";
import type { SdramWaits } from "../../plan/memory/sdram.js";
import type { ScanPort } from "./port.js";
import type { SdramCommands } from "./sdram-pins.js";

type SdramState = SdramCommands & Record<"pageIsOpen" | "scanHits" | "started", Value>;

/** Whatever is asked of the controller, its commands come in a legal order and far enough apart. */
export function proveSdram(module: Module & { readonly scan: ScanPort }, waits: SdramWaits, state: SdramState): void {
  const { precharges, refreshes, setsMode, activates, reads, writes, pageIsOpen, scanHits, started } = state;
  const commands = pack([precharges, refreshes, setsMode, activates, reads, writes]);
  const accesses = reads.or(writes);
  const { valid, holds = valid } = module.scan;
  module.assume("scan_holds_chip", valid.implies(holds), "The scan reads the SDRAM only while it holds it");
  module.invariant("scan_hits_open_page", scanHits.implies(pageIsOpen.and(started)));
  module.assert("one_command", popCount(commands).le(1), "The SDRAM is given one command at a time");
  const inOrder = accesses
    .implies(pageIsOpen.and(started))
    .and(activates.or(refreshes, setsMode).implies(pageIsOpen.not()));
  module.assert(
    "commands_in_order",
    inOrder,
    "Only an open page is read or written, and a page is closed before any other work",
  );

  const apart = (name: string, first: Value, second: Value, clocks: number): Value => {
    const recent = module.reg(`${name}_recent`, clocks - 1, { reset: 0 });
    recent.set(pack([first, recent]).truncate(recent.width));
    return second.implies(recent.eq(0));
  };
  const kept = apart("active", activates, accesses, waits.rasToCas).and(
    apart("opened", activates, precharges, waits.open),
    apart("precharge", precharges, commands.any(), waits.precharge),
    apart("write", writes, precharges, waits.writeRecovery),
    apart("refresh", refreshes, commands.any(), waits.refresh),
    apart("mode", setsMode, commands.any(), waits.mode),
    apart("read", reads, writes, waits.turnaround),
  );
  module.assert("waits_kept", kept, "Commands keep tRCD, tRAS, tRP, tWR, tRFC, tMRD and the bus turnaround");
}
