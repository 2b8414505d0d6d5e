import { cat, constant, counter, fires, Module, mux, type Signal, type Value } from "../../hdl/index.js";
import { type SdramPlan, START_REFRESHES } from "../../plan/memory/sdram.js";
import { holdOff } from "./hold-off.js";
import { chipPin } from "./pin.js";
import { type FetchPort, memoryPorts, type PortOptions, type ScanPort, type WritePort } from "./port.js";
import { proveSdram } from "./sdram.proof.js";

/** The address bit that makes a PRECHARGE close every bank. It is low with a READ or WRITE, which then closes none. */
const ALL_BANKS_BIT = 10;
/** Where the CAS latency stands in the mode register. Its other bits are 0, for bursts of one word. */
const CAS_LATENCY_BIT = 4;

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
    const { bankBits, rowBits, columnBits, waits, latency } = plan;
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

    const pin = (name: string, rest: number, doc: string, next: Value): Signal => {
      const register = chipPin(this, `sdram_${name}`, rest, doc, next.width);
      register.set(next);
      return register;
    };
    const page = address.resize(columnBits + bankBits + rowBits).shr(columnBits);
    const mode = this.localparam("MODE", plan.casLatency << CAS_LATENCY_BIT, rowBits, { base: 16 });
    const column = cat(precharges, address.resize(columnBits).extend(ALL_BANKS_BIT)).extend(rowBits);
    const lanes = options.wordBits / 8;
    /** The SDRAM's data pins, as read. They are taken at the edge that comes the CAS latency after the chip took a READ. */
    const dataIn = this.input("sdram_data_in", options.wordBits);
    const drives = pin("data_oe", 0, "High, with a WRITE: drive the SDRAM's data pins.", writes);
    this.pins = [
      pin("cke", 0, "The SDRAM's clock enable. It is low only in reset.", constant(true)),
      pin("cs_n", 1, "The SDRAM's chip select, active low. It is high only in reset.", constant(false)),
      pin(
        "ras_n",
        1,
        "The SDRAM's RAS: low for ACTIVE, PRECHARGE, AUTO REFRESH and LOAD MODE.",
        activates.or(precharges, refreshes, setsMode).not(),
      ),
      pin(
        "cas_n",
        1,
        "The SDRAM's CAS: low for READ, WRITE, AUTO REFRESH and LOAD MODE.",
        reads.or(writes, refreshes, setsMode).not(),
      ),
      pin("we_n", 1, "The SDRAM's WE: low for WRITE, PRECHARGE and LOAD MODE.", writes.or(precharges, setsMode).not()),
      pin(
        "bank",
        0,
        "The bank of an ACTIVE, READ or WRITE.",
        mux(activates.or(reads, writes), page.truncate(bankBits), 0),
      ),
      pin(
        "address",
        0,
        "The row of an ACTIVE, the column of a READ or WRITE, or the mode.",
        mux(
          activates,
          page.shr(bankBits),
          mux(setsMode, mode, mux(reads.or(writes), column, column.and(2 ** ALL_BANKS_BIT))),
        ),
      ),
      pin(
        "dqm",
        2 ** lanes - 1,
        "The SDRAM's byte masks: high until it has been set up, and then low.",
        started.not().repeat(lanes),
      ),
      pin(
        "data_out",
        0,
        "What to put on the SDRAM's data pins while sdram_data_oe is high.",
        mux(writes, write.data, 0),
      ),
      drives,
      dataIn,
    ];

    const word = this.delay("word", dataIn);
    scan.data.set(word);
    fetch?.data.set(word);
    fetch?.done.set(this.delay("fetched", fires(fetch), { clocks: latency, reset: false }));
    const commands = { precharges, refreshes, setsMode, activates, reads, writes };
    this.formal(() => proveSdram(this, waits, { ...commands, pageIsOpen, scanHits, started }));
  }
}
