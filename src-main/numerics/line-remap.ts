import { HALO, limitedTilt, WEIGHTS } from './reconstruction.ts';

/** Where a line's cells lie in the arrays of a grid. Its `length` + 1 faces are numbered on from `firstFace`. */
export interface LinePlace {
  first: number;
  stride: number;
  length: number;
  firstFace: number;
}

/**
 * One sweep of 2D advection along a line of cells, in flux form and at any Courant number (Leonard 1993).
 * Each face is traced upstream by the volume that crosses it, to a cut; a cell's new content lies between two cuts.
 * Volume moves with the mass, so a uniform concentration stays uniform although one sweep alone does not balance.
 */
export class LineRemap {
  /** Filled by the caller: concentrations, with cell i at i + HALO and a halo on each side. */
  readonly line: Float64Array;
  /** The volume through each face toward the next cell. */
  readonly swept: Float64Array;
  /** The mass that came in through the first and the last face; negative if it left. */
  enteredBefore = 0;
  enteredAfter = 0;

  private place: LinePlace = { first: 0, stride: 1, length: 0, firstFace: 0 };
  private readonly volume: Float64Array;
  private readonly newVolume: Float64Array;
  private traced = false;
  /** The cell of each face's cut, which is −1 or `length` beyond the ends, and the volume on each side of the cut. */
  private readonly cell: Int32Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  /** The faces whose cut lies in the same cell as that of the face before. */
  private readonly repeats: Int32Array;
  private repeatCount = 0;
  /** The mass to the right of each cut, less what a flat profile would put there. */
  private readonly surplus: Float64Array;
  private readonly weights = new Float64Array(WEIGHTS);

  constructor(longest: number) {
    const array = (): Float64Array => new Float64Array(longest + 1 + 2 * HALO);
    this.line = array();
    this.swept = array();
    this.volume = array();
    this.newVolume = array();
    this.cell = new Int32Array(longest + 1);
    this.left = array();
    this.right = array();
    this.repeats = new Int32Array(longest + 1);
    this.surplus = array();
  }

  /** Moves the water of a line for `duration`, which must leave all its `volumes` positive. Says whether any moved. */
  begin(place: LinePlace, volumes: Float64Array, flows: Float64Array, duration: number): boolean {
    const { volume, swept, newVolume } = this;
    const { first, stride, length, firstFace } = place;
    this.place = place;
    this.traced = false;
    let entering = (swept[0] = flows[firstFace] * duration);
    let moving = entering !== 0;
    for (let i = 0, at = first; i < length; i++, at += stride) {
      const leaving = (swept[i + 1] = flows[firstFace + i + 1] * duration);
      const held = (volume[i] = volumes[at]);
      volumes[at] = newVolume[i] = held + (entering - leaving);
      if (leaving !== 0) moving = true;
      entering = leaving;
    }
    return moving;
  }

  /** Finds the cuts, which all constituents share. */
  private trace(): void {
    const { volume, swept, cell, left, right, repeats } = this;
    const { length } = this.place;
    this.traced = true;
    this.repeatCount = 0;
    for (let face = 0, previous = -2; face <= length; face++) {
      let rest = swept[face];
      let k = face;
      let held = 0;
      if (rest > 0) {
        for (k--; k >= 0 && rest > (held = volume[k]); k--) rest -= held;
        left[face] = k >= 0 ? held - rest : 0;
        right[face] = rest;
      } else {
        for (rest = -rest; k < length && rest > (held = volume[k]); k++) rest -= held;
        left[face] = rest;
        right[face] = k < length ? held - rest : 0;
      }
      if (k === previous) repeats[this.repeatCount++] = face;
      cell[face] = previous = k;
    }
  }

  /**
   * Most of a run's time is spent here. The weights are those of `writeTiltWeights`, kept out of memory and found
   * without dividing: the edges m and 1 − m of its interpolation pair into the factor f (f − 1) − m (m − 1).
   */
  private findSurpluses(floor: number, ceiling: number): void {
    const { line, cell, left, right, weights, surplus } = this;
    for (let face = 0, last = this.place.length; face <= last; face++) {
      const onLeft = left[face];
      const onRight = right[face];
      const i = cell[face] + HALO;
      const value = line[i];
      const behind = line[i - 1] - value;
      const ahead = line[i + 1] - value;
      if (onLeft === 0 || onRight === 0 || (behind === 0 && ahead === 0)) {
        surplus[face] = 0;
        continue;
      }
      const f = onLeft / (onLeft + onRight);
      const s = f * (f - 1);
      const inner = (s - 2) * (s - 6);
      const outer = (s - 12) * (s - 20);
      const pair4 = inner * (s - 12) * (1 / 362880);
      const pair3 = inner * (s - 20) * (-1 / 40320);
      const pair2 = outer * (s - 2) * (1 / 10080);
      const pair1 = outer * (s - 6) * (-1 / 4320);
      const low4 = pair4 * (f - 5);
      const low3 = low4 + pair3 * (f - 4);
      const low2 = low3 + pair2 * (f - 3);
      const low1 = low2 + pair1 * (f - 2);
      const high4 = pair4 * (f + 4);
      const high3 = high4 + pair3 * (f + 3);
      const high2 = high3 + pair2 * (f + 2);
      const high1 = high2 + pair1 * (f + 1);
      let tilt =
        low4 * (line[i - 4] - value) +
        high4 * (line[i + 4] - value) +
        (low3 * (line[i - 3] - value) + high3 * (line[i + 3] - value)) +
        (low2 * (line[i - 2] - value) + high2 * (line[i + 2] - value)) +
        (low1 * behind + high1 * ahead);
      // Most cuts leave both parts between the cell and its neighbours, and need no limiter.
      const rise = f * tilt;
      const fall = rise - tilt;
      if (tilt > 0 ? rise > ahead || fall < behind : rise < ahead || fall > behind) {
        weights[0] = low4;
        weights[1] = low3;
        weights[2] = low2;
        weights[3] = low1;
        weights[4] = high1;
        weights[5] = high2;
        weights[6] = high3;
        weights[7] = high4;
        tilt = limitedTilt(line, i, f, weights, 0, floor, ceiling);
      }
      surplus[face] = onRight * f * tilt;
    }
  }

  private limitRepeatedCuts(floor: number, ceiling: number): void {
    const { repeats, repeatCount } = this;
    for (let k = 0; k < repeatCount; k++) {
      const first = repeats[k] - 1;
      while (k + 1 < repeatCount && repeats[k + 1] === repeats[k] + 1) k++;
      this.limitBetweenCuts(first, repeats[k], floor, ceiling);
    }
  }

  /** Where a cell is cut more than once, flattens its profile until the parts between the cuts are bounded too. */
  private limitBetweenCuts(first: number, last: number, floor: number, ceiling: number): void {
    const { line, left, right, surplus, newVolume } = this;
    const i = this.cell[first] + HALO;
    let kept = 1;
    for (let face = first; face < last; face++) {
      const departure = (surplus[face] - surplus[face + 1]) / newVolume[face];
      if (departure === 0) continue;
      const sign = Math.sign(departure);
      const local = Math.max(
        sign * (line[i - 1] - line[i]),
        sign * (line[i + 1] - line[i]),
        // A parabola's top is 1/24 of its second difference above the cell's mean.
        (sign * (2 * line[i] - line[i - 1] - line[i + 1])) / 12,
        surplus[face] === 0 ? 0 : (sign * surplus[face]) / right[face],
        surplus[face + 1] === 0 ? 0 : (-sign * surplus[face + 1]) / left[face + 1],
      );
      const room = Math.max(0, Math.min(local, sign > 0 ? ceiling - line[i] : line[i] - floor));
      kept = Math.min(kept, room / (sign * departure));
    }
    if (kept < 1) for (let face = first; face <= last; face++) surplus[face] *= kept;
  }

  /** Moves `line` with the water, into its place in `values`. Water that enters the ends carries `before` and `after`. */
  move(values: Float64Array, before: number, after: number, floor: number, ceiling: number): void {
    if (!this.traced) this.trace();
    this.findSurpluses(floor, ceiling);
    this.limitRepeatedCuts(floor, ceiling);
    const { volume, swept, line, cell, left, right, surplus, newVolume } = this;
    const { first, stride, length } = this.place;
    line[HALO - 1] = before;
    line[HALO + length] = after;
    let from = cell[0];
    let base = line[from + HALO];
    let gained = surplus[0];
    for (let i = 0, at = first; i < length; i++, at += stride) {
      const to = cell[i + 1];
      const next = line[to + HALO];
      const lost = surplus[i + 1];
      let extra = gained - lost + (next - base) * left[i + 1];
      for (let k = from + 1; k < to; k++) extra += (line[k + HALO] - base) * volume[k];
      // The bounds hold already, but for rounding.
      const value = base + extra / newVolume[i];
      values[at] = value < floor ? floor : value > ceiling ? ceiling : value;
      from = to;
      base = next;
      gained = lost;
    }
    this.enteredBefore =
      swept[0] >= 0 ? swept[0] * before : surplus[0] - line[cell[0] + HALO] * left[0] - this.massIn(0, cell[0]);
    const k = cell[length];
    this.enteredAfter =
      swept[length] <= 0
        ? -swept[length] * after
        : -surplus[length] - line[k + HALO] * right[length] - this.massIn(k + 1, length);
  }

  private massIn(from: number, to: number): number {
    let mass = 0;
    for (let k = from; k < to; k++) mass += this.line[k + HALO] * this.volume[k];
    return mass;
  }
}
