import { InputError } from "../config/errors.js";

/** The message says only what is wrong, with no full stop. The plan tries cures, and adds those that work. */
export class Curable extends InputError {}

/** The design cannot keep up. */
export class TooSlow extends Curable {}

/** The frame does not fit its memory. */
export class TooLarge extends Curable {}

/** The design works, but not at the rate asked of its input. The message has the cure. */
export class InputTooFast extends InputError {}
