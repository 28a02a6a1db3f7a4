import { gaussMean } from './gauss-legendre.ts';

/** Samples between two knots when looking for extremes and slopes. */
const SURVEY_POINTS = 8;

/** How many of the sorted `values` are at or below x. */
export function countAtOrBelow(values: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `countAtOrBelow` for a caller that mostly asks near where it last did. */
export class Bookmark {
  private readonly values: ArrayLike<number>;
  private count = 0;
  private low = Infinity;
  private high = -Infinity;

  constructor(values: ArrayLike<number>) {
    this.values = values;
  }

  countAtOrBelow(x: number): number {
    if (x >= this.low && x < this.high) return this.count;
    const count = (this.count = countAtOrBelow(this.values, x));
    this.low = count > 0 ? this.values[count - 1] : -Infinity;
    this.high = count < this.values.length ? this.values[count] : Infinity;
    return count;
  }
}

/** A function of time or distance that is smooth between its knots, so that its integrals miss nothing. */
export class Curve {
  readonly at: (x: number) => number;
  readonly knots: ArrayLike<number>;
  readonly jumps: readonly number[];
  /** The extremes found at and between the knots. */
  readonly min: number;
  readonly max: number;
  /** The least distance in which it would cross its whole range, jumps aside. */
  readonly changeScale: number;
  readonly isConstant: boolean;
  private readonly bookmark: Bookmark;

  /** `knots` are sorted, and span the range of interest. Without any, the curve is constant. */
  constructor(at: (x: number) => number, knots: ArrayLike<number> = [], jumps: readonly number[] = []) {
    this.at = at;
    this.knots = knots;
    this.jumps = jumps;
    this.isConstant = knots.length === 0;
    this.bookmark = new Bookmark(knots);
    let min = at(knots.length > 0 ? knots[0] : 0);
    let max = min;
    let steepest = 0;
    let summit = { x: 0, within: 0 };
    for (let i = 1; i < knots.length; i++) {
      const width = knots[i] - knots[i - 1];
      const sliver = width < 1e-10 * (knots[knots.length - 1] - knots[0]);
      // Just inside each end, so that a jump on a knot is not taken for a slope.
      const inset = sliver ? 0 : 1e-6 * width;
      for (let k = 0, previous = 0; k <= SURVEY_POINTS; k++) {
        const x = knots[i - 1] + inset + ((width - 2 * inset) * k) / SURVEY_POINTS;
        const value = at(x);
        if (value > max) summit = { x, within: width / SURVEY_POINTS };
        if (k > 0 && !sliver) steepest = Math.max(steepest, (Math.abs(value - previous) * SURVEY_POINTS) / width);
        min = Math.min(min, value);
        max = Math.max(max, value);
        previous = value;
      }
    }
    // The top of a smooth peak lies between the samples.
    for (let { x, within } = summit, halving = 0; within > 0 && halving < 24; halving++, within /= 2) {
      for (const near of [Math.max(knots[0], x - within / 2), Math.min(knots[knots.length - 1], x + within / 2)]) {
        if (at(near) > max) [x, max] = [near, at(near)];
      }
    }
    this.min = min;
    this.max = max;
    this.changeScale = steepest > 0 && max - min > 1e-9 * Math.max(max, -min) ? (max - min) / steepest : Infinity;
  }

  /** The first knot after x. */
  knotAfter(x: number): number {
    const index = this.bookmark.countAtOrBelow(x);
    return index < this.knots.length ? this.knots[index] : Infinity;
  }

  mean(from: number, to: number): number {
    return this.isConstant ? this.min : meanBetweenKnots(this.at, this, this, from, to);
  }

  /** The mean of this curve times another, such as flow times concentration. */
  meanProduct(other: Curve, from: number, to: number): number {
    if (this.isConstant) return this.min * other.mean(from, to);
    if (other.isConstant) return other.min * this.mean(from, to);
    return meanBetweenKnots((x) => this.at(x) * other.at(x), this, other, from, to);
  }
}

/** A curve that is straight between its knots. */
export class Polyline extends Curve {
  override mean(from: number, to: number): number {
    return this.knotAfter(from) >= to ? this.at(0.5 * (from + to)) : super.mean(from, to);
  }
}

function meanBetweenKnots(f: (x: number) => number, first: Curve, second: Curve, from: number, to: number): number {
  let sum = 0;
  for (let start = from; start < to;) {
    const end = Math.min(to, first.knotAfter(start), second.knotAfter(start));
    const mean = gaussMean(f, start, end);
    if (start === from && end === to) return mean;
    sum += mean * (end - start);
    start = end;
  }
  return to > from ? sum / (to - from) : f(from);
}

export const constantCurve = (value: number): Curve => new Curve(() => value);

export const ZERO = constantCurve(0);
