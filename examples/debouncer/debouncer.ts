import { counter, Module, Synchronizer } from "orthoscan/hdl";

/** Follows a push button, once it has stopped bouncing. */
export class Debouncer extends Module {
  constructor(steadyClocks: number) {
    super();
    /** Straight from the contact, high while it is closed. It may change at any time. */
    const button = this.input("button");
    const { synced } = this.instance("sync", new Synchronizer(), { foreign: button });
    /** High while the button is down, once it has been steady for long enough. */
    const pressed = this.outputReg("pressed", 1, { reset: 0 });
    const differs = this.wire("differs", synced.ne(pressed));
    const steady = counter(this, "steady", steadyClocks, { step: differs, clear: differs.not() });
    /** The number of presses since reset. It wraps after 255. */
    const presses = this.outputReg("presses", 8, { reset: 0 });
    this.when(steady.wraps, () => {
      pressed.set(synced);
      presses.set(presses.inc(synced));
    });
  }
}
