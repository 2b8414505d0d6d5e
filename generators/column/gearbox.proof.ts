import { bitsFor, cat, type Module, mux, select, type Value } from "../../hdl/index.js";
import type { Flow } from "../flow.js";
import { anyIndex } from "../proof.js";

type Ports = Module & { readonly start: Value; readonly codes: Flow; readonly entries: Flow };

interface GearboxState {
  readonly codeBits: number;
  readonly unitBits: number;
  readonly window: Value;
  readonly waiting: Value;
}

/** Counts the units that come in, and follows the one that belongs in any one place of each entry. */
export function proveGearbox(module: Ports, { codeBits, unitBits, window, waiting }: GearboxState): void {
  const { start, codes, entries } = module;
  const [beatUnits, entryUnits] = [codes.data.width / unitBits, entries.data.width / unitBits];
  const arrives = codes.valid.and(start.not());
  const count = module.reg("units_in", bitsFor(entryUnits - 1), { reset: 0 });
  const total = count.add(beatUnits);
  const next = mux(total.ge(entryUnits), total.dec(entryUnits), total).resize(count.width);
  module.when(start, () => count.set(0)).elseWhen(arrives, () => count.set(next));
  module.invariant("waiting_follows", waiting.eq(count).and(count.lt(entryUnits)));

  const place = anyIndex(module, "any_place", entryUnits);
  const leftmostFirst = (units: Value): Value[] => units.split(unitBits).reverse();
  const beat = leftmostFirst(cat(...codes.data.split(codeBits)));
  const isAhead = place.ge(count);
  const distance = mux(isAhead, place, place.add(entryUnits)).sub(count).asUnsigned();
  const incoming = select(distance, beat);
  const latest = module.delay("latest", incoming, { enable: arrives.and(distance.lt(beatUnits)) });
  const kept = select(count.sub(place).asUnsigned().dec(), window.split(unitBits));
  module.invariant("unit_waits", isAhead.or(kept.eq(latest)));

  const expected = module.delay("expected", mux(isAhead, incoming, latest));
  module.when(module.delay("completed", arrives.and(total.ge(entryUnits)), { reset: false }), () =>
    module.assert(
      "columns_keep_their_order",
      entries.valid.and(select(place, leftmostFirst(entries.data)).eq(expected)),
      "Each entry holds the next columns of the row, in their order",
    ),
  );
}
