import { refuse } from '../../../shared/problems.ts';

/** Writes d(state)/dt. */
export type Rates = (state: Float64Array, time: number, rates: Float64Array) => void;

export interface Stepper {
  advance(state: Float64Array, time: number, step: number): void;
  /** Forgets the earlier steps, for a method that uses them. */
  restart?(): void;
}

/** Each stage's time in the step, and the weight of its forward step against the state at the start. */
const SSP_STAGES = [
  [0, 1],
  [1, 1 / 4],
  [1 / 2, 2 / 3],
];

/** The three-stage strong-stability-preserving Runge-Kutta method. */
export function rungeKutta(ratesOf: Rates, size: number): Stepper {
  const [start, rates] = [new Float64Array(size), new Float64Array(size)];
  return {
    advance(state, time, step) {
      start.set(state);
      for (const [fraction, weight] of SSP_STAGES) {
        ratesOf(state, time + fraction * step, rates);
        for (let i = 0; i < size; i++) state[i] = start[i] + weight * (state[i] - start[i] + step * rates[i]);
      }
    },
  };
}

/** When to stop correcting: at a relative change below a tolerance, or after a fixed number. */
export type Corrections = { tolerance: number } | { count: number };

const MOST_CORRECTIONS = 500;

/**
 * Adams-Bashforth 3, corrected by Adams-Moulton 4 (Man and Tsai 2008, eqs. 5-7). The paper gives no start, so the
 * first two steps are classical Runge-Kutta. The step must not change until a `restart`.
 */
export class AdamsStepper implements Stepper {
  private readonly ratesOf: Rates;
  private readonly corrections: Corrections;
  /** The rates now, one step ago and two steps ago. */
  private readonly history: Float64Array[];
  private readonly trial: Float64Array;
  private readonly rates: Float64Array;
  private taken = 0;

  constructor(ratesOf: Rates, size: number, corrections: Corrections = { tolerance: 1e-3 }) {
    const array = (): Float64Array => new Float64Array(size);
    this.ratesOf = ratesOf;
    this.corrections = corrections;
    this.history = [array(), array(), array()];
    [this.trial, this.rates] = [array(), array()];
  }

  restart(): void {
    this.taken = 0;
  }

  advance(state: Float64Array, time: number, step: number): void {
    const { history, trial } = this;
    history.unshift(history.pop()!);
    const [now, before, earlier] = history;
    this.ratesOf(state, time, now);
    if (this.taken++ < 2) return this.start(state, time, step);
    for (let i = 0; i < state.length; i++)
      trial[i] = state[i] + (step / 12) * (23 * now[i] - 16 * before[i] + 5 * earlier[i]);
    const { corrections } = this;
    if ('count' in corrections) for (let k = 0; k < corrections.count; k++) this.correct(state, time, step);
    else {
      for (let k = 0; !(this.correct(state, time, step) < corrections.tolerance); k++) {
        if (k === MOST_CORRECTIONS) refuse('time.step', 'The Adams corrector does not settle. Use a shorter step.');
      }
    }
    state.set(trial);
  }

  /** Returns the relative change. */
  private correct(state: Float64Array, time: number, step: number): number {
    const { trial, rates } = this;
    const [now, before, earlier] = this.history;
    this.ratesOf(trial, time + step, rates);
    let [change, size] = [0, 0];
    for (let i = 0; i < state.length; i++) {
      const value = state[i] + (step / 24) * (9 * rates[i] + 19 * now[i] - 5 * before[i] + earlier[i]);
      change += Math.abs(value - trial[i]);
      size += Math.abs(value);
      trial[i] = value;
    }
    return change === 0 ? 0 : change / size;
  }

  private start(state: Float64Array, time: number, step: number): void {
    const { trial, rates } = this;
    const sum = this.history[0].slice();
    rates.set(sum);
    for (const fraction of [0.5, 0.5, 1]) {
      for (let i = 0; i < state.length; i++) trial[i] = state[i] + fraction * step * rates[i];
      this.ratesOf(trial, time + fraction * step, rates);
      for (let i = 0; i < state.length; i++) sum[i] += rates[i] / fraction;
    }
    for (let i = 0; i < state.length; i++) state[i] += (step / 6) * sum[i];
  }
}
