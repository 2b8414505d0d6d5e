import { TooSlow } from "../errors.js";

/** A part of the datapath needs more time than it has. */
export class Overrun extends TooSlow {
  constructor(
    message: string,
    /** The part, as in "the refresh is limited by ...". */
    readonly limit: string,
    /** The time that it needs over the time that it has. */
    readonly ratio: number,
  ) {
    super(message);
  }
}
