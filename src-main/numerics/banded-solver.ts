/**
 * A x = b by Gaussian elimination with row pivoting, for a matrix with `lower` diagonals below the main one and
 * `upper` above. Fill it with `add`, call `factor` once, then `solve` for each right-hand side.
 */
export class BandedSolver {
  readonly size: number;
  private readonly lower: number;
  /** Pivoting widens the upper band by `lower`. */
  private readonly reach: number;
  private readonly width: number;
  private readonly band: Float64Array;
  private readonly pivots: Int32Array;

  constructor(size: number, lower: number, upper: number) {
    this.size = size;
    this.lower = lower;
    this.reach = lower + upper;
    this.width = 2 * lower + upper;
    this.band = new Float64Array(size * (this.width + 1));
    this.pivots = new Int32Array(size);
  }

  clear(): void {
    this.band.fill(0);
  }

  add(row: number, column: number, value: number): void {
    if (column < Math.max(0, row - this.lower) || column > Math.min(this.size - 1, row + this.reach - this.lower))
      throw new RangeError(`Entry (${row}, ${column}) is outside the band.`);
    this.band[row * this.width + this.lower + column] += value;
  }

  factor(): void {
    const { size, lower, reach, width, band, pivots } = this;
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(size - 1, k + lower);
      const lastColumn = Math.min(size - 1, k + reach);
      let best = k;
      for (let i = k + 1; i <= lastRow; i++)
        if (Math.abs(band[i * width + lower + k]) > Math.abs(band[best * width + lower + k])) best = i;
      pivots[k] = best;
      const top = k * width + lower;
      const other = best * width + lower;
      for (let j = k; best !== k && j <= lastColumn; j++) {
        const kept = band[top + j];
        band[top + j] = band[other + j];
        band[other + j] = kept;
      }
      if (band[top + k] === 0) throw new RangeError('The banded matrix is singular.');
      for (let i = k + 1; i <= lastRow; i++) {
        const row = i * width + lower;
        const multiple = (band[row + k] /= band[top + k]);
        for (let j = k + 1; multiple !== 0 && j <= lastColumn; j++) band[row + j] -= multiple * band[top + j];
      }
    }
  }

  /** Overwrites b with x. */
  solve(b: Float64Array): void {
    const { size, lower, reach, width, band, pivots } = this;
    for (let k = 0; k < size; k++) {
      const value = b[pivots[k]];
      b[pivots[k]] = b[k];
      b[k] = value;
      for (let i = Math.min(size - 1, k + lower); i > k; i--) b[i] -= band[i * width + lower + k] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * width + lower;
      let sum = b[k];
      for (let j = Math.min(size - 1, k + reach); j > k; j--) sum -= band[row + j] * b[j];
      b[k] = sum / band[row + k];
    }
  }
}

/**
 * The same for a band that wraps round: `add` takes any column modulo the size. Numbering the unknowns
 * 0, n - 1, 1, n - 2, ... folds the ring into an ordinary band of twice the width.
 */
export class CyclicBandedSolver {
  readonly size: number;
  private readonly folded: BandedSolver;
  private readonly work: Float64Array;

  constructor(size: number, lower: number, upper: number) {
    const half = 2 * Math.max(lower, upper);
    this.size = size;
    this.folded = new BandedSolver(size, half, half);
    this.work = new Float64Array(size);
  }

  clear(): void {
    this.folded.clear();
  }

  add(row: number, column: number, value: number): void {
    const { size } = this;
    this.folded.add(this.place(row), this.place(((column % size) + size) % size), value);
  }

  factor(): void {
    this.folded.factor();
  }

  /** Overwrites b with x. */
  solve(b: Float64Array): void {
    const { size, work } = this;
    for (let i = 0; i < size; i++) work[this.place(i)] = b[i];
    this.folded.solve(work);
    for (let i = 0; i < size; i++) b[i] = work[this.place(i)];
  }

  private place(i: number): number {
    return 2 * i < this.size ? 2 * i : 2 * (this.size - i) - 1;
  }
}
