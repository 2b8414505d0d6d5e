import { bitsFor, Module, type Signal, Synchronizer, type Value } from "../../hdl/index.js";
import { proveStandby } from "./standby.proof.js";

export interface StandbyOptions {
  /** Lines on the glass. */
  readonly rows: number;
  /** The banks of an X driver's RAM. One is served in each cycle, so it takes this many cycles to send every line. */
  readonly banks: number;
  /** The width of an address in video memory, and its words in a line. */
  readonly addressBits: number;
  readonly wordsPerLine: number;
}

/**
 * Decides, as the line clock falls, whether a line is sent. A line goes only just after the X drivers have read it for
 * the last time in a cycle. Its new data therefore first shows in the next cycle, and no cycle mixes old with new.
 */
export class Standby extends Module {
  readonly host: Readonly<Record<"displayOn" | "everyLine" | "start" | "startAsked", Signal>>;
  readonly timing: Readonly<
    Record<"rises" | "lineClock" | "frame" | "line" | "bank" | "sendable" | "cycleEnds", Signal>
  >;
  /** High, while line_clk is, if the X drivers' copy of the line is out of date. */
  readonly changed: Signal;
  /** Takes the level of start_asked when a new start address has been taken, which is between two cycles. */
  readonly startSeen: Signal;
  /** High, with line_clk, if the line will be sent after line_clk falls. */
  readonly sends: Signal;
  /** Changes level once for each line to send, as line_clk falls. */
  readonly request: Signal;
  /** The address of that line's first word in video memory. It changes with request. */
  readonly lineAddress: Signal;
  /** Which line of its group was sent since line_clk last fell, from 0 at the top. Valid as line_clk falls. */
  readonly writeLine: Signal;
  readonly displayOn: Signal;

  constructor({ rows, banks, addressBits, wordsPerLine }: StandbyOptions) {
    super();
    this.host = {
      /** High while the host wants the display on. It comes from the host's clock. */
      displayOn: this.input("display_wanted"),
      /** High while the host wants every line sent, changed or not. It comes from the host's clock. */
      everyLine: this.input("every_line"),
      /** The address of the picture's top line in video memory, in words. It is steady once start_asked has changed. */
      start: this.input("start", addressBits),
      /** Differs from start_seen when the host has written a new start address. It comes from the host's clock. */
      startAsked: this.input("start_asked"),
    };
    this.timing = {
      /** High in the clock before line_clk rises. */
      rises: this.input("rises"),
      /** The line clock, which is high for one clock. */
      lineClock: this.input("line_clk"),
      /** High, with line_clk, when a cycle starts. */
      frame: this.input("frame"),
      /** The number of the line that may be sent after line_clk next falls, from 0 at the top. */
      line: this.input("line", bitsFor(rows - 1)),
      /** The bank of the X drivers' RAM that holds that line. */
      bank: this.input("bank", bitsFor(banks - 1)),
      /** High if that line is on the glass, and is read at that fall for the last time in the cycle. */
      sendable: this.input("sendable"),
      /** High for one clock, with a cycle's last pulse of line_clk. */
      cycleEnds: this.input("cycle_ends"),
    };
    this.changed = this.input("changed");
    const { rises, lineClock: falls, frame, line, bank, sendable, cycleEnds } = this.timing;

    // A new start address is taken between cycles, and every line is sent from it.
    const asked = this.synchronize("start_asked", this.host.startAsked);
    this.startSeen = this.outputReg("start_seen", 1, { reset: false });
    const restarts = this.wire("restarts", cycleEnds.and(asked.xor(this.startSeen)));
    // A clock after start_seen, so that a write which is too late for the copy asks again.
    const copies = this.delay("copies", restarts, { reset: false });
    const start = this.delay("page", this.host.start, { enable: copies, reset: 0, crossing: true });
    const passesLeft = this.reg("passes_left", bitsFor(banks), { reset: 0 });
    const filled = this.reg("filled", 1, { reset: false });
    this.when(restarts, () => {
      this.startSeen.set(asked);
      passesLeft.set(banks);
    }).elseWhen(cycleEnds.and(passesLeft.any()), () => passesLeft.set(passesLeft.dec()));
    // Each cycle serves the next bank, whichever address it is served from.
    const passesDone = this.reg("passes_done", bitsFor(banks), { reset: 0 });
    this.when(cycleEnds, () => {
      this.when(passesDone.eq(banks), () => filled.set(true)).elseWhen(passesLeft.any(), () =>
        passesDone.set(passesDone.inc()),
      );
    });

    const wanted = this.changed.or(passesLeft.any(), this.synchronize("every_line", this.host.everyLine));
    this.sends = this.output("sends", falls.and(sendable, wanted));
    this.request = this.outputReg("request", 1, { reset: false, init: false });
    this.when(this.sends, () => this.request.set(this.request.not()));
    const address = start.add(line.mul(wordsPerLine)).truncate(addressBits);
    this.lineAddress = this.output(
      "line_address",
      this.delay("fetched_from", address, { enable: this.sends, reset: 0 }),
    );
    const sentBank = this.delay("sent_bank", bank, { enable: this.sends, reset: 0 });
    this.writeLine = this.output(
      "write_line",
      this.delay("stored_bank", sentBank, { enable: rises, reset: 0, init: 0 }),
    );

    /** While this is low, the drivers must put no voltage on the glass. It rises once every line has been sent. */
    this.displayOn = this.outputReg("disp_on", 1, { reset: false, init: false });
    const mayShow = this.displayOn.or(filled.and(frame, falls));
    this.displayOn.set(mayShow.and(this.synchronize("display_wanted", this.host.displayOn)));
    this.formal(() => proveStandby(this, { displayOn: this.displayOn, filled }));
  }

  private synchronize(name: string, foreign: Value): Value {
    return this.instance(`${name}_sync`, new Synchronizer({ reset: false }), { foreign }).synced;
  }
}
