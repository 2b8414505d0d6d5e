import { counter, fires, Module, mux, type Signal } from "../../hdl/index.js";
import { type SdramPlan, START_REFRESHES } from "../../plan/memory/sdram.js";
import { holdOff } from "./hold-off.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";
import { proveSdram } from "./sdram.proof.js";
import { driveSdram } from "./sdram-pins.js";

/**
 * The frame in a single-data-rate SDRAM that runs on clk. One page is open at a time, and a READ or WRITE of one word may
 * go to it on every clock. From the low bits up, an address is the column, the bank and the row. Refresh comes first, then
 * the scan, which keeps the chip for all of a slot's reads, then a write, then a fetch.
 *
 * A burst that runs off the end of its page, with tRP, tRCD and the CAS latency at 2 clocks:
 *
 *     scan_ready      1    1    .    .    .    .    1    1
 *     command         .   READ READ PRE   .   ACT   .   READ READ
 *     sdram_data_in   .    .    .    a    b    .    .    .    .    c    d
 */
export class SdramController extends Module {
  readonly scan: ScanPort;
  readonly write: WritePort;
  readonly fetch?: FetchPort;
  /** High once the chip has been set up after reset. Until then the scan reads nothing, and writes wait. */
  readonly started: Signal;
  readonly pins: readonly Signal[];

  constructor(options: PortOptions, plan: SdramPlan) {
    super();
    const { columnBits, waits, latency } = plan;
    ({ scan: this.scan, write: this.write, fetch: this.fetch } = memoryPorts(this, options));
    this.started = this.outputReg("started", 1, { reset: false });
    const { scan, write, fetch, started } = this;
    const scanHolds = scan.holds ?? scan.valid;

    // Reset leaves things as if a page were open and a refresh were late, so start-up begins with PRECHARGE and refresh.
    const pageIsOpen = this.reg("page_is_open", 1, { reset: true });
    const needsRefresh = this.reg("needs_refresh", 1, { reset: true });
    const refreshPeriod = counter(this, "refresh_period", plan.refreshClocks);
    const powerUp = counter(this, "power_up", plan.powerUpPeriods, { step: refreshPeriod.wraps });
    const poweredUp = this.delay("powered_up", true, { enable: powerUp.wraps, reset: false });

    // Each is high on the clock before its command is on the pins.
    const [precharges, refreshes, setsMode] = ["precharges", "refreshes", "sets_mode"].map((name) => this.wire(name));
    const [activates, reads, writes] = ["activates", "reads", "writes"].map((name) => this.wire(name));
    const lastRefresh = counter(this, "start_refresh", START_REFRESHES, { step: refreshes }).wraps;
    const refreshedEnough = this.delay("refreshed_enough", true, { enable: lastRefresh, reset: false });
    const pausing = holdOff(
      this,
      "pausing",
      [precharges, waits.precharge],
      [refreshes, waits.refresh],
      [setsMode, waits.mode],
      [activates, waits.rasToCas],
    );
    const mustStayOpen = holdOff(this, "must_stay_open", [activates, waits.open], [writes, waits.writeRecovery]);
    const turningBus = holdOff(this, "turning_bus", [reads, waits.turnaround]);

    const hostAsks = write.valid.or(fetch?.valid ?? false);
    const hostAddress = fetch ? mux(write.valid, write.address, fetch.address) : write.address;
    const address = this.wire("address", mux(scanHolds, scan.address, hostAddress));
    const openPage = this.delay("open_page", address.shr(columnBits), { enable: activates });
    const hostHits = this.wire("host_hits", pageIsOpen.and(hostAddress.shr(columnBits).eq(openPage)));
    /** The open page is the scan's. Its addresses only count up, so this needs no comparison. */
    const scanHits = this.reg("scan_hits", 1, { reset: false });
    const leavesPage = fires(scan).and(scan.address.resize(columnBits).all());
    scanHits.set(scanHolds.and(activates.or(scanHits.and(precharges.or(leavesPage).not()))));

    const mayAccess = this.wire("may_access", started.and(pausing.or(needsRefresh).not()));
    const hostMayAccess = mayAccess.and(hostHits, scanHolds.not());
    scan.ready.set(mayAccess.and(scanHits).or(started.not()));
    write.ready.set(hostMayAccess.and(turningBus.not()));
    fetch?.ready.set(hostMayAccess.and(write.valid.not()));
    const wantsPage = this.wire(
      "wants_page",
      mux(scanHolds, scan.valid.and(scanHits.not()), hostAsks.and(hostHits.not())),
    );
    const isClosed = pageIsOpen.or(pausing).not();
    precharges.set(pageIsOpen.and(poweredUp, pausing.or(mustStayOpen).not(), needsRefresh.or(wantsPage)));
    refreshes.set(isClosed.and(needsRefresh));
    setsMode.set(isClosed.and(needsRefresh.or(started).not()));
    activates.set(mayAccess.and(pageIsOpen.not(), mux(scanHolds, scan.valid, hostAsks)));
    reads.set(
      fires(scan)
        .and(started)
        .or(fetch ? fires(fetch) : false),
    );
    writes.set(fires(write));

    this.when(activates.or(precharges), () => pageIsOpen.set(activates));
    this.when(refreshes.and(refreshedEnough.or(lastRefresh)), () => needsRefresh.set(false));
    this.when(refreshPeriod.wraps, () => needsRefresh.set(true));
    this.when(setsMode, () => started.set(true));

    const commands = { precharges, refreshes, setsMode, activates, reads, writes };
    /** The SDRAM's data pins, as read. They are taken at the edge that comes the CAS latency after the chip took a READ. */
    const dataIn = this.input("sdram_data_in", options.wordBits);
    this.pins = [...driveSdram(this, plan, commands, { address, data: write.data, started }), dataIn];
    const word = this.delay("word", dataIn);
    scan.data.set(word);
    fetch?.data.set(word);
    fetch?.done.set(this.delay("fetched", fires(fetch), { clocks: latency, reset: false }));
    this.formal(() => proveSdram(this, waits, { ...commands, pageIsOpen, scanHits, started }));
  }
}
