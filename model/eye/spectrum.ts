/** The power in each bin of the 3-D Fourier transform of a square patch that changes with time. */
export const SIDE = 32;

const angles = Array.from({ length: SIDE / 2 }, (_, turn) => (2 * Math.PI * turn) / SIDE);
const [COSINES, SINES] = [Float64Array.from(angles, Math.cos), Float64Array.from(angles, Math.sin)];

/** A radix-2 FFT, in place, of SIDE samples that lie `stride` apart. It leaves the bins in bit-reversed order. */
function transform(real: Float64Array, imaginary: Float64Array, first: number, stride: number): void {
  for (let span = SIDE / 2; span >= 1; span >>= 1) {
    for (let start = 0; start < SIDE; start += 2 * span) {
      for (let offset = 0; offset < span; offset++) {
        const a = first + (start + offset) * stride;
        const b = a + span * stride;
        const turn = offset * (SIDE / 2 / span);
        const realGap = real[a] - real[b];
        const imaginaryGap = imaginary[a] - imaginary[b];
        real[a] += real[b];
        imaginary[a] += imaginary[b];
        real[b] = realGap * COSINES[turn] + imaginaryGap * SINES[turn];
        imaginary[b] = imaginaryGap * COSINES[turn] - realGap * SINES[turn];
      }
    }
  }
}

/** How often the wave at a place in a row or a column of `harmonicPower` goes round across the patch. */
export function turnsAt(place: number): number {
  return Number.parseInt([...place.toString(2).padStart(Math.log2(SIDE), "0")].reverse().join(""), 2);
}

/** The squared transform of `frames`, SIDE × SIDE each, at one harmonic of their period. It is not normalized. */
export function harmonicPower(frames: readonly Float64Array[], harmonic: number): Float64Array {
  const [real, imaginary] = [new Float64Array(SIDE * SIDE), new Float64Array(SIDE * SIDE)];
  for (const [time, frame] of frames.entries()) {
    const angle = (2 * Math.PI * harmonic * time) / frames.length;
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    for (let dot = 0; dot < frame.length; dot++) {
      real[dot] += frame[dot] * cosine;
      imaginary[dot] -= frame[dot] * sine;
    }
  }
  for (let row = 0; row < SIDE; row++) transform(real, imaginary, row * SIDE, 1);
  for (let column = 0; column < SIDE; column++) transform(real, imaginary, column, SIDE);
  for (let bin = 0; bin < real.length; bin++) real[bin] = real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
  return real;
}
