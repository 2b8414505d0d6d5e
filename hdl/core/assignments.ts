import { HdlError, type Location } from "./location.js";
import type { Net } from "./netlist.js";

interface Claim {
  /** The bits that it sets. Undefined for the whole net. */
  readonly mask?: bigint;
  readonly location: Location;
}

/** The assignments made so far in one place, kept to refuse a later one that would always override them. */
export class AssignmentLog {
  private readonly claims = new Map<Net, Claim[]>();

  /** Setting a part after the whole is no fault: the first gives the other bits their value. */
  refuseOverride(target: Net, mask: bigint | undefined): void {
    const overridden = this.claims.get(target)?.find((claim) => mask === undefined || (claim.mask ?? 0n) & mask);
    if (!overridden) return;
    throw new HdlError(
      `two drivers: "${target.name}" is already driven at ${overridden.location}; ` +
        "keep one, or put the later one under when()",
    );
  }

  /** Claims from one line are merged, so that setting each bit of a wide net stays linear. */
  record(target: Net, mask: bigint | undefined, location: Location): void {
    const claims = this.claims.get(target) ?? [];
    const last = claims.at(-1);
    if (last?.location === location && mask !== undefined && last.mask !== undefined) {
      claims[claims.length - 1] = { mask: mask | last.mask, location };
    } else claims.push({ mask, location });
    this.claims.set(target, claims);
  }
}
