import type { Layout } from '../layout.ts';

/** For each cell: the value, and its first and second divided differences in time. */
export const ORDERS = 3;

/** For each segment, the greatest sizes of one variable and of its derivatives. */
export class Peaks {
  /** C, C″ and C‴, in time. */
  readonly top: Float64Array;
  readonly bend: Float64Array;
  readonly twist: Float64Array;
  /** The first and second differences of C′ from cell to cell. In a travelling curve they are τ C″ and τ² C‴. */
  readonly lean: Float64Array;
  readonly curl: Float64Array;
  /** Over the whole river. The greatest is NaN if any value is no number. */
  least = NaN;
  most = NaN;

  constructor(segments: number) {
    const array = (): Float64Array => new Float64Array(segments);
    [this.top, this.bend, this.twist, this.lean, this.curl] = [array(), array(), array(), array(), array()];
  }
}

/** One variable's last few states. */
export class History {
  private readonly values: Float64Array;
  private readonly layout: Layout;
  private past: Float64Array;
  private next: Float64Array;

  constructor(values: Float64Array, layout: Layout) {
    this.values = values;
    this.layout = layout;
    this.past = new Float64Array(ORDERS * values.length);
    this.next = new Float64Array(ORDERS * values.length);
  }

  /** `perSpan` holds 1 over the time since each of the states that were kept, the latest first; 0 where there is none. */
  differentiate(perSpan: number[], peaks: Peaks): void {
    const { values, past, next } = this;
    const { count, firstCell } = this.layout;
    const overOne = perSpan[0];
    const overTwo = perSpan[1];
    let least = Infinity;
    let most = 0;
    let sum = 0;
    for (let segment = 0; segment < count; segment++) {
      const first = firstCell[segment];
      const last = firstCell[segment + 1] - 1;
      let top = 0;
      let bend = 0;
      let twist = 0;
      let lean = 0;
      let curl = 0;
      let slopeAbove = 0;
      let riseAbove = 0;
      for (let cell = first, at = ORDERS * cell; cell <= last; cell++, at += ORDERS) {
        const value = (next[at] = values[cell]);
        const slope = (next[at + 1] = (value - past[at]) * overOne);
        const second = (next[at + 2] = (slope - past[at + 1]) * overTwo);
        const third = Math.abs(second - past[at + 2]);
        if (value > top) top = value;
        if (value < least) least = value;
        if (Math.abs(second) > bend) bend = Math.abs(second);
        if (third > twist) twist = third;
        sum += value;
        const rise = slope - slopeAbove;
        const turn = Math.abs(rise - riseAbove);
        slopeAbove = slope;
        riseAbove = rise;
        // The ends of a segment hold the layers of its junctions, which do not travel.
        if (cell < first + 3 || cell === last) continue;
        if (Math.abs(rise) > lean) lean = Math.abs(rise);
        if (turn > curl) curl = turn;
      }
      peaks.top[segment] = top;
      peaks.bend[segment] = 2 * bend;
      peaks.twist[segment] = 6 * perSpan[2] * twist;
      // A segment with no cells away from its ends is taken to hold what travels.
      peaks.lean[segment] = last - first > 3 ? lean : Infinity;
      peaks.curl[segment] = last - first > 3 ? curl : Infinity;
      if (top > most) most = top;
    }
    peaks.least = least;
    peaks.most = Number.isFinite(sum) ? most : NaN;
  }

  /** Keeps the state that was last differentiated. */
  keep(): void {
    [this.past, this.next] = [this.next, this.past];
  }
}
