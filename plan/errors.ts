import { InputError } from "../config/errors.js";

/** The design cannot keep up. A change of clock, width or rate may cure it, and the plan adds those that do. */
export class TooSlow extends InputError {}

/** The design works, but not at the rate asked of its input. The message has the cure. */
export class InputTooFast extends InputError {}
