/** First-order lags on waveforms that repeat, and are constant within each of their equal steps. Time is in steps. */

/** How a waveform goes on after its last step: as it began (1), or with the opposite sign (−1). */
export type Repeat = 1 | -1;

/** A waveform that is zero but in a few steps, which are in rising order. */
export interface Pulses {
  readonly steps: Uint32Array;
  readonly volts: Float64Array;
}

/** After this many time constants, a lag has forgotten its start to the last bit of a double. */
const FORGOTTEN = 40;

export class Lag {
  /** Of the gap between the output and the drive at a step's start, the shares left at its end and on average. */
  private readonly leftAtEnd: number;
  private readonly leftOnAverage: number;
  /** The lag is linear, so one pass from rest, times this, is the state in which every pass starts. */
  private readonly settling: number;

  constructor(
    readonly tau: number,
    private readonly steps: number,
    repeat: Repeat,
  ) {
    this.leftAtEnd = Math.exp(-1 / tau);
    this.leftOnAverage = -Math.expm1(-1 / tau) * tau;
    this.settling = repeat / (1 - repeat * Math.exp(-steps / tau));
  }

  /** Writes the output's mean over each step. With `direction` −1, time runs backwards. */
  means(drive: Float64Array, direction: 1 | -1, means: Float64Array): Float64Array {
    const { steps, leftAtEnd, leftOnAverage } = this;
    const [first, end] = direction > 0 ? [0, steps] : [steps - 1, -1];
    const taken = 1 - leftAtEnd;
    let volts = 0;
    for (let step = end - direction * Math.min(steps, Math.ceil(FORGOTTEN * this.tau)); step !== end; step += direction)
      volts = volts * leftAtEnd + drive[step] * taken;
    volts *= this.settling;
    for (let step = first; step !== end; step += direction) {
      const wanted = drive[step];
      means[step] = wanted + (volts - wanted) * leftOnAverage;
      volts = volts * leftAtEnd + wanted * taken;
    }
    return means;
  }

  /** The integral of the output's square. As the output repeats, that equals the integral of drive × output. */
  energy({ steps, volts }: Pulses): number {
    const pass = (start: number): { end: number; energy: number } => {
      let [output, time, energy] = [start, 0, 0];
      for (let index = 0; index < steps.length; index++) {
        const gap = output * Math.exp((time - steps[index]) / this.tau) - volts[index];
        energy += volts[index] * (volts[index] + gap * this.leftOnAverage);
        output = volts[index] + gap * this.leftAtEnd;
        time = steps[index] + 1;
      }
      return { end: output * Math.exp((time - this.steps) / this.tau), energy };
    };
    return pass(pass(0).end * this.settling).energy;
  }
}
