import type { Period } from '../../../shared/standards/compliance.ts';

/** Past this many periods the last one is lengthened, so that memory does not grow with the run. */
const MOST_PERIODS = 1000;

/** When each of many places is beyond a threshold. Values run straight from one step to the next; NaN is never beyond. */
export class Exceedances {
  /** By place. `first` and `last` are NaN until there is an exceedance. */
  readonly durations: Float64Array;
  readonly first: Float64Array;
  readonly last: Float64Array;
  private readonly signedWorst: Float64Array;
  /** While any place is beyond. */
  readonly periods: Period[] = [];
  anywhere = 0;
  private readonly threshold: number;
  private readonly sign: number;
  private readonly excess: Float64Array;
  private time?: number;

  /** `sign` is 1 for a maximum and −1 for a minimum. */
  constructor(places: number, threshold: number, sign: number) {
    this.threshold = threshold;
    this.sign = sign;
    this.durations = new Float64Array(places);
    this.first = new Float64Array(places).fill(NaN);
    this.last = new Float64Array(places).fill(NaN);
    this.signedWorst = new Float64Array(places).fill(-Infinity);
    this.excess = new Float64Array(places);
  }

  add(time: number, values: Float64Array): void {
    const { excess, signedWorst, durations, first, last, sign } = this;
    const level = sign * this.threshold;
    const start = this.time ?? time;
    const step = time - start;
    // Somewhere is beyond from the start of the step until `until`, and from `since` to its end.
    let [until, since] = [-Infinity, Infinity];
    for (let i = 0; i < values.length; i++) {
      const before = excess[i];
      const now = (excess[i] = sign * values[i] - level);
      if (sign * values[i] > signedWorst[i]) signedWorst[i] = sign * values[i];
      if (!(before > 0 || now > 0)) continue;
      const from = before > 0 ? start : start + (step * before) / (before - now);
      const to = now > 0 ? time : start + (step * before) / (before - now);
      durations[i] += to - from;
      if (Number.isNaN(first[i])) first[i] = from;
      last[i] = to;
      if (before > 0) until = Math.max(until, to);
      else since = Math.min(since, from);
    }
    if (until >= start) this.addPeriod(start, until);
    if (since <= time) this.addPeriod(Math.max(since, until), time);
    this.time = time;
  }

  worst(place: number): number {
    return this.sign * this.signedWorst[place];
  }

  /** For a peak that fell between two steps. */
  addPeak(place: number, time: number, value: number): void {
    this.signedWorst[place] = Math.max(this.signedWorst[place], this.sign * value);
    if (this.sign * (value - this.threshold) > 0 && Number.isNaN(this.first[place])) {
      this.first[place] = this.last[place] = time;
    }
  }

  private addPeriod(from: number, to: number): void {
    const latest = this.periods.at(-1);
    this.anywhere += to - from;
    if (latest && (from <= latest[1] || this.periods.length === MOST_PERIODS)) latest[1] = to;
    else this.periods.push([from, to]);
  }
}
