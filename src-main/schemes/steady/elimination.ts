import { refuse } from '../../../shared/problems.ts';
import { countAtOrBelow } from '../../numerics/curve.ts';
import { dissect } from './dissection.ts';

/**
 * The exchange system of numerics/graph-solver.ts, (excess_j + Σ w_ji) x_j − Σ w_ij x_i = b_j, on a grid. That solver
 * lists every operation, which a grid has too many of. This one too never subtracts, and so keeps mass and sign.
 */

/** Each takes 16 bytes in every factorisation. */
const MOST_ENTRIES = 6e7;

/** The order of elimination and its fill, which depend only on which cells are paired. */
export class Fill {
  readonly order: Int32Array;
  /** The later pivots that pivot k touches are `later[starts[k]]` up to `later[starts[k + 1]]`, rising. */
  readonly starts: Int32Array;
  readonly later: Int32Array;
  /** For each pair, where a factorisation keeps its weight in the direction given. The weight back is at `arc ^ 1`. */
  readonly arcs: Int32Array;

  /** `copies` is how many factorisations will be held at once. */
  constructor(volume: Float64Array, columns: number, pairs: { from: number; to: number }[], copies: number) {
    const neighbours = Array.from(volume, (): number[] => []);
    for (const { from, to } of pairs) {
      neighbours[from].push(to);
      neighbours[to].push(from);
    }
    const wet = [...volume.keys()].filter((cell) => volume[cell] > 0);
    this.order = Int32Array.from(dissect(wet, neighbours, columns));
    const rank = new Int32Array(volume.length);
    this.order.forEach((cell, k) => (rank[cell] = k));
    this.starts = new Int32Array(wet.length + 1);
    const touched = this.spread(neighbours, rank, MOST_ENTRIES / copies);
    this.later = new Int32Array(this.starts[wet.length]);
    touched.forEach((list, k) => this.later.set(list, this.starts[k]));
    this.arcs = Int32Array.from(pairs, ({ from, to }) => {
      const [first, second] = [Math.min(rank[from], rank[to]), Math.max(rank[from], rank[to])];
      return 2 * (this.starts[first] + countAtOrBelow(touched[first], second) - 1) + Number(first === rank[to]);
    });
  }

  /** A pivot hands on all that it touches to the first of them. */
  private spread(neighbours: number[][], rank: Int32Array, most: number): Int32Array[] {
    const { order, starts } = this;
    const inherited = Array.from(order, (): Int32Array[] => []);
    const seenBy = new Int32Array(order.length).fill(-1);
    const found = new Int32Array(order.length);
    return Array.from(order, (cell, k) => {
      let count = 0;
      const note = (other: number): void => {
        if (other <= k || seenBy[other] === k) return;
        seenBy[other] = k;
        found[count++] = other;
      };
      for (const other of neighbours[cell]) note(rank[other]);
      for (const list of inherited[k]) for (let i = 0; i < list.length; i++) note(list[i]);
      const touched = found.slice(0, count).sort();
      if (count > 0) inherited[touched[0]].push(touched);
      starts[k + 1] = starts[k] + count;
      if (starts[k + 1] > most)
        refuse('grid', 'The steady state of so many cells needs too much memory. Use larger cells.');
      return touched;
    });
  }
}

export class Elimination {
  /** Set these by `Fill.arcs` before `factor`, which overwrites them. */
  readonly weights: Float64Array;
  private readonly fill: Fill;
  private readonly inverse: Float64Array;
  private readonly work: Float64Array;

  constructor(fill: Fill) {
    this.fill = fill;
    this.weights = new Float64Array(2 * fill.later.length);
    this.inverse = new Float64Array(fill.order.length);
    this.work = new Float64Array(fill.order.length);
  }

  /** Each pivot gathers what the earlier ones that touch it pass on. `excess` is by cell. */
  factor(excess: Float64Array): void {
    const { weights, inverse, work: kept } = this;
    const { order, starts, later } = this.fill;
    const gathered = new Float64Array(2 * order.length);
    // The earlier pivots wait in a list at the next pivot that they touch, which is at `cursor` among their entries.
    const [head, next] = [0, 1].map(() => new Int32Array(order.length).fill(-1));
    const cursor = new Int32Array(order.length);
    const queue = (k: number, entry: number): void => {
      if (entry === starts[k + 1]) return;
      cursor[k] = entry;
      next[k] = head[later[entry]];
      head[later[entry]] = k;
    };
    for (let pivot = 0; pivot < order.length; pivot++) {
      let sum = excess[order[pivot]];
      for (let k = head[pivot]; k >= 0;) {
        const entry = cursor[k];
        const back = weights[2 * entry] * inverse[k];
        const onward = weights[2 * entry + 1] * inverse[k];
        sum += onward * kept[k];
        for (let i = entry + 1, end = starts[k + 1]; i < end; i++) {
          const at = 2 * later[i];
          gathered[at] += onward * weights[2 * i];
          gathered[at + 1] += back * weights[2 * i + 1];
        }
        const following = next[k];
        queue(k, entry + 1);
        k = following;
      }
      kept[pivot] = sum;
      for (let i = starts[pivot]; i < starts[pivot + 1]; i++) {
        const at = 2 * later[i];
        sum += weights[2 * i] += gathered[at];
        weights[2 * i + 1] += gathered[at + 1];
        gathered[at] = gathered[at + 1] = 0;
      }
      inverse[pivot] = sum > 0 ? 1 / sum : 0;
      queue(pivot, starts[pivot]);
    }
  }

  /** Replaces b by x. */
  solve(values: Float64Array): void {
    const { weights, inverse, work } = this;
    const { order, starts, later } = this.fill;
    for (let k = 0; k < order.length; k++) work[k] = values[order[k]];
    for (let k = 0; k < order.length; k++) {
      const share = work[k] * inverse[k];
      for (let i = starts[k], end = starts[k + 1]; i < end; i++) work[later[i]] += weights[2 * i] * share;
    }
    for (let k = order.length - 1; k >= 0; k--) {
      let sum = work[k];
      for (let i = starts[k], end = starts[k + 1]; i < end; i++) sum += weights[2 * i + 1] * work[later[i]];
      values[order[k]] = work[k] = sum * inverse[k];
    }
  }
}
