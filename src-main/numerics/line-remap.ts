import { HALO, limitedTilt, WEIGHTS, writeTiltWeights } from './reconstruction.ts';

/**
 * One sweep of 2D advection along a line of cells, in flux form and at any Courant number (Leonard 1993).
 * Each face is traced upstream by the volume that crosses it, to a cut; a cell's new content lies between two cuts.
 * Volume moves with the mass, so a uniform concentration stays uniform although one sweep alone does not balance.
 */
export class LineRemap {
  /** Filled by the caller: the cells' volumes, and the volume through each face toward the next cell. */
  readonly volume: Float64Array;
  readonly swept: Float64Array;
  /** Filled by the caller: concentrations, with cell i at i + HALO and a halo on each side. */
  readonly line: Float64Array;
  readonly newVolume: Float64Array;
  readonly result: Float64Array;
  /** The mass that came in through the first and the last face; negative if it left. */
  enteredBefore = 0;
  enteredAfter = 0;

  private length = 0;
  private traced = false;
  /** The cell of each face's cut, which is −1 or `length` beyond the ends, and the volume on each side of the cut. */
  private readonly cell: Int32Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  /** Where each cut lies in its cell, and its weights. The fraction is 0 until a profile needs them. */
  private readonly fraction: Float64Array;
  private readonly weights: Float64Array;
  /** The mass to the right of each cut, less what a flat profile would put there. */
  private readonly surplus: Float64Array;

  constructor(longest: number) {
    const array = (perFace = 1): Float64Array => new Float64Array(perFace * (longest + 1) + 2 * HALO);
    this.volume = array();
    this.swept = array();
    this.line = array();
    this.newVolume = array();
    this.result = array();
    this.cell = new Int32Array(longest + 1);
    this.left = array();
    this.right = array();
    this.fraction = array();
    this.weights = array(WEIGHTS);
    this.surplus = array();
  }

  /** Takes up `volume` and `swept`, which must leave every new volume positive. */
  begin(length: number): void {
    const { volume, swept, newVolume } = this;
    this.length = length;
    this.traced = false;
    for (let i = 0; i < length; i++) newVolume[i] = volume[i] + (swept[i] - swept[i + 1]);
  }

  /** Finds the cuts, which all constituents share. */
  private trace(): void {
    const { volume, swept, cell, left, right, length } = this;
    for (let face = 0; face <= length; face++) {
      const forward = swept[face] > 0;
      let rest = Math.abs(swept[face]);
      let k = forward ? face - 1 : face;
      while (k >= 0 && k < length && rest > volume[k]) rest -= volume[forward ? k-- : k++];
      const other = k >= 0 && k < length ? volume[k] - rest : 0;
      cell[face] = k;
      left[face] = forward ? other : rest;
      right[face] = forward ? rest : other;
    }
    this.fraction.fill(0, 0, length + 1);
    this.traced = true;
  }

  private findSurpluses(floor: number, ceiling: number): void {
    const { volume, line, cell, left, right, fraction, weights, surplus, length } = this;
    for (let face = 0; face <= length; face++) {
      const i = cell[face] + HALO;
      surplus[face] = 0;
      if (left[face] === 0 || right[face] === 0 || (line[i - 1] === line[i] && line[i + 1] === line[i])) continue;
      if (fraction[face] === 0) {
        fraction[face] = left[face] / volume[cell[face]];
        writeTiltWeights(fraction[face], weights, face * WEIGHTS);
      }
      const tilt = limitedTilt(line, i, fraction[face], weights, face * WEIGHTS, floor, ceiling);
      surplus[face] = right[face] * fraction[face] * tilt;
    }
    for (let first = 0, last = 0; first < length; first = ++last) {
      while (last < length && cell[last + 1] === cell[first]) last++;
      if (last > first) this.limitBetweenCuts(first, last, floor, ceiling);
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

  /** Moves `line` into `result`. Water that enters the ends carries `before` and `after`. */
  move(before: number, after: number, floor: number, ceiling: number): void {
    if (!this.traced) this.trace();
    this.findSurpluses(floor, ceiling);
    const { volume, swept, line, cell, left, right, surplus, newVolume, result, length } = this;
    line[HALO - 1] = before;
    line[HALO + length] = after;
    for (let i = 0; i < length; i++) {
      const from = cell[i];
      const to = cell[i + 1];
      const base = line[from + HALO];
      let extra = surplus[i] - surplus[i + 1] + (line[to + HALO] - base) * left[i + 1];
      for (let k = from + 1; k < to; k++) extra += (line[k + HALO] - base) * volume[k];
      // The bounds hold already, but for rounding.
      const value = base + extra / newVolume[i];
      result[i] = value < floor ? floor : value > ceiling ? ceiling : value;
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
