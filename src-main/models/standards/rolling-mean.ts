/** The past is kept at up to this many moments in a window, and at fewer where that would pass `MOST_VALUES`. */
const MOST_MOMENTS = 256;
const FEWEST_MOMENTS = 8;
const MOST_VALUES = 4_000_000;

interface Moment {
  time: number;
  values: Float64Array;
  /** From time 0. */
  integrals: Float64Array;
}

/** The mean over the last `window` seconds at many places, of values that run straight from one step to the next. */
export class RollingMean {
  private readonly window: number;
  private readonly spacing: number;
  private readonly means: Float64Array;
  /** Oldest first. The last is the present. */
  private readonly moments: Moment[];
  private readonly spare: Moment[] = [];

  constructor(window: number, initial: Float64Array) {
    this.window = window;
    this.spacing = window / Math.max(FEWEST_MOMENTS, Math.min(MOST_MOMENTS, MOST_VALUES / initial.length));
    this.means = new Float64Array(initial.length);
    this.moments = [{ time: 0, values: initial.slice(), integrals: new Float64Array(initial.length) }];
  }

  add(time: number, values: Float64Array): void {
    const { moments, spare } = this;
    const last = moments.at(-1)!;
    while (moments[1]?.time <= last.time - this.window) spare.push(moments.shift()!);
    const next = spare.pop() ?? { time, values: values.slice(), integrals: values.slice() };
    const half = (time - last.time) / 2;
    for (let i = 0; i < values.length; i++) next.integrals[i] = last.integrals[i] + half * (last.values[i] + values[i]);
    next.values.set(values);
    next.time = time;
    const [earlier, before] = [moments.at(-3), moments.at(-2)];
    if (earlier && before && last.time - earlier.time < this.spacing) spare.push(...moments.splice(-2, 1));
    moments.push(next);
  }

  /** `time` lies in the latest step, and is at least the window. The array is used again by the next call. */
  at(time: number): Float64Array {
    this.means.fill(0);
    this.addIntegral(time, 1 / this.window);
    this.addIntegral(time - this.window, -1 / this.window);
    return this.means;
  }

  /** Hermite's cubic, which is exact between one step and the next, and is held between its ends where steps were dropped. */
  private addIntegral(time: number, factor: number): void {
    const { moments, means } = this;
    const index = Math.max(
      0,
      moments.findLastIndex((moment) => moment.time <= time),
    );
    const [from, to] = [moments[index], moments[index + 1]];
    if (!to) return from.integrals.forEach((integral, i) => (means[i] += factor * integral));
    const span = to.time - from.time;
    const s = (time - from.time) / span;
    for (let i = 0; i < means.length; i++) {
      const gain = to.integrals[i] - from.integrals[i];
      const cubic =
        s * (gain + (1 - s) * ((span * from.values[i] - gain) * (1 - s) - (span * to.values[i] - gain) * s));
      means[i] += factor * (from.integrals[i] + Math.max(Math.min(0, gain), Math.min(Math.max(0, gain), cubic)));
    }
  }
}
