import { type Cell, transmission } from "../../plan/crystal.js";

export interface Light {
  readonly mean: number;
  /** From the least to the most. */
  readonly swing: number;
}

/** The light through a pixel once it has settled under `squares`, repeated. A slot lasts `slotShare` response times. */
export function settledLight(cell: Cell, squares: Float32Array, slotShare: number): Light {
  const pull = -Math.expm1(-slotShare / cell.lag);
  let state = 0;
  for (let slot = 0; slot < squares.length; slot++) state += pull * (squares[slot] - state);
  // The lag is linear, so one pass from rest gives the state that a pass brings back to itself.
  state /= -Math.expm1((-squares.length * slotShare) / cell.lag);
  let [sum, least, most] = [0, 1, 0];
  for (let slot = 0; slot < squares.length; slot++) {
    state += pull * (squares[slot] - state);
    const light = transmission(cell, Math.sqrt(state));
    sum += light;
    least = Math.min(least, light);
    most = Math.max(most, light);
  }
  return { mean: sum / squares.length, swing: most - least };
}
