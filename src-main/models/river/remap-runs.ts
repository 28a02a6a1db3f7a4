import { Cut } from '../../numerics/reconstruction.ts';
import { flushed } from './network-solver.ts';

/** For each cell of a run: the cut and the dilution of its second source, and that source's share of the cell. */
const CUT = 0;
const DILUTION = 1;
const SHARE = 2;
const STRIDE = 3;

/**
 * Most cells of a remap are made of the last part of one source and the first part of the next. A row of such cells is
 * a run, and takes a short path: no division, each value read once, and the limiter only where a part overshoots.
 */
export class Runs {
  /** Set before `apply`, with the bounds of `cut`: the lateral inflow's concentration, and that of the first part. */
  lateral = NaN;
  carried = NaN;
  /** Set by `apply`: how much more than its share of the last source's mass its first part took. */
  surplus = NaN;
  readonly cut = new Cut();
  private readonly numbers: Float64Array;
  private readonly weightsAt: Int32Array;

  constructor(cells: number) {
    this.numbers = new Float64Array(STRIDE * cells);
    this.weightsAt = new Int32Array(cells);
  }

  plan(cell: number, cut: number, dilution: number, share: number, weightsAt: number): void {
    this.numbers[STRIDE * cell + CUT] = cut;
    this.numbers[STRIDE * cell + DILUTION] = dilution;
    this.numbers[STRIDE * cell + SHARE] = share;
    this.weightsAt[cell] = weightsAt;
  }

  /** Fills the cells from `first` up to `end`. The first one's second source is at `i` in the line. */
  apply(line: Float64Array, i: number, weights: Float64Array, values: Float64Array, first: number, end: number): void {
    if (this.lateral !== 0 || this.carried !== 0) return this.fill(line, i, weights, values, first, end);
    // Clean water above and below a cloud stays clean.
    const shift = i - first;
    let from = i - 1;
    let to = end + shift;
    while (from <= to && line[from] === 0) from++;
    while (to >= from && line[to] === 0) to--;
    const start = Math.max(first, from - 1 - shift);
    const stop = Math.max(start, Math.min(end, to + 3 - shift));
    values.fill(0, first, start).fill(0, stop, end);
    this.fill(line, start + shift, weights, values, start, stop);
  }

  private fill(
    line: Float64Array,
    i: number,
    weights: Float64Array,
    values: Float64Array,
    first: number,
    end: number,
  ): void {
    const { numbers, weightsAt, cut, lateral } = this;
    const { floor, ceiling } = cut;
    let { carried } = this;
    let surplus = 0;
    let third = line[i - 4];
    let second = line[i - 3];
    let previous = line[i - 2];
    let average = line[i - 1];
    let next = line[i];
    let secondOn = line[i + 1];
    let thirdOn = line[i + 2];
    let farOn = line[i + 3];
    for (let cell = first, at = STRIDE * first; cell < end; cell++, i++, at += STRIDE) {
      const far = third;
      third = second;
      second = previous;
      previous = average;
      average = next;
      next = secondOn;
      secondOn = thirdOn;
      thirdOn = farOn;
      farOn = line[i + 4];
      let left = average;
      let right = average;
      surplus = 0;
      if (previous !== average || next !== average) {
        const fraction = numbers[at + CUT];
        const w = weightsAt[cell];
        const tilt =
          weights[w] * (far - average) +
          weights[w + 1] * (third - average) +
          (weights[w + 2] * (second - average) + weights[w + 3] * (previous - average)) +
          (weights[w + 4] * (next - average) + weights[w + 5] * (secondOn - average)) +
          (weights[w + 6] * (thirdOn - average) + weights[w + 7] * (farOn - average));
        right = average + fraction * tilt;
        left = right - tilt;
        const isTame =
          tilt > 0
            ? right <= next && left >= previous && right <= ceiling && left >= floor
            : right >= next && left <= previous && left <= ceiling && right >= floor;
        if (!isTame) {
          cut.fraction = fraction;
          cut.tilt = tilt;
          cut.limit(line, i);
          right = Math.max(floor, Math.min(ceiling, average + fraction * cut.tilt));
          left = Math.max(floor, Math.min(ceiling, average + (fraction - 1) * cut.tilt));
        }
        surplus = (left - average) * fraction;
      } else if (average === lateral && carried === lateral) {
        values[cell] = average;
        continue;
      }
      const dilution = numbers[at + DILUTION];
      left += dilution * (lateral - left);
      values[cell] = flushed(carried + numbers[at + SHARE] * (left - carried));
      carried = right + dilution * (lateral - right);
    }
    this.surplus = surplus;
  }
}
