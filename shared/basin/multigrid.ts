/**
 * Solves Σ conductance × (x − neighbour) + ground × x = b on a grid with holes, by conjugate gradients with a
 * multigrid cycle over blocks of 2 × 2 cells as preconditioner.
 */

/** Each cell's conductance to its east and north neighbours, and to a fixed value of 0. */
export interface Conductances {
  columns: number;
  rows: number;
  east: Float64Array;
  north: Float64Array;
  ground: Float64Array;
}

const MOST_ITERATIONS = 2000;
/** A block's faces are twice as long as a cell's and twice as far apart, so their summed conductance is about halved. */
const COARSENING = 0.55;

function coarsen({ columns, rows, east, north, ground }: Conductances): Conductances {
  const [wide, high] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
  const empty = (): Float64Array => new Float64Array(wide * high);
  const coarse = { columns: wide, rows: high, east: empty(), north: empty(), ground: empty() };
  for (let j = 0, cell = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++, cell++) {
      const block = (j >> 1) * wide + (i >> 1);
      if (i & 1) coarse.east[block] += COARSENING * east[cell];
      if (j & 1) coarse.north[block] += COARSENING * north[cell];
      coarse.ground[block] += COARSENING * ground[cell];
    }
  }
  return coarse;
}

/** One grid of the hierarchy. Its arrays have an empty row at each end, so that every cell has four neighbours. */
class Level {
  readonly columns: number;
  readonly x: Float64Array;
  readonly b: Float64Array;
  private readonly rows: number;
  private readonly east: Float64Array;
  private readonly north: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly coarse: Level | undefined;

  constructor(conductances: Conductances) {
    const { columns, rows } = conductances;
    const padded = (values: ArrayLike<number> = []): Float64Array => {
      const array = new Float64Array((rows + 2) * columns);
      array.set(values, columns);
      return array;
    };
    this.columns = columns;
    this.rows = rows;
    this.x = padded();
    this.b = padded();
    const east = (this.east = padded(conductances.east));
    const north = (this.north = padded(conductances.north));
    this.diagonal = padded(conductances.ground);
    for (let k = columns; k < (rows + 1) * columns; k++) {
      this.diagonal[k] += east[k] + east[k - 1] + north[k] + north[k - columns];
    }
    this.coarse = columns * rows > 1 ? new Level(coarsen(conductances)) : undefined;
  }

  private pull(x: Float64Array, k: number): number {
    const { east, north, columns } = this;
    return (
      east[k] * x[k + 1] + east[k - 1] * x[k - 1] + north[k] * x[k + columns] + north[k - columns] * x[k - columns]
    );
  }

  multiply(x: Float64Array, into: Float64Array): void {
    const { diagonal, columns } = this;
    for (let k = columns; k < x.length - columns; k++) into[k] = diagonal[k] * x[k] - this.pull(x, k);
  }

  /** Gauss-Seidel on the cells of one colour of a chessboard. */
  private relax(colour: number): void {
    const { x, b, diagonal, columns } = this;
    for (let j = 0; j < this.rows; j++) {
      for (let k = (j + 1) * columns + ((j + colour) & 1); k < (j + 2) * columns; k += 2) {
        if (diagonal[k] > 0) x[k] = (b[k] + this.pull(x, k)) / diagonal[k];
      }
    }
  }

  /** Improves `x`. The cycle is a W, and symmetric, as conjugate gradients require. */
  cycle(): void {
    const { x, b, diagonal, columns, rows, coarse } = this;
    this.relax(0);
    if (!coarse) return;
    this.relax(1);
    coarse.b.fill(0);
    coarse.x.fill(0);
    // Only the first colour has a residual now, and relaxing the second will overwrite its correction.
    for (let j = 0; j < rows; j++) {
      for (let i = j & 1, k = (j + 1) * columns + i; i < columns; i += 2, k += 2) {
        coarse.b[((j >> 1) + 1) * coarse.columns + (i >> 1)] += b[k] + this.pull(x, k) - diagonal[k] * x[k];
      }
    }
    // A single pass would compound the over-correction from level to level, and the cycle would not stay positive.
    coarse.cycle();
    coarse.cycle();
    for (let j = 0; j < rows; j++) {
      for (let i = j & 1, k = (j + 1) * columns + i; i < columns; i += 2, k += 2) {
        x[k] += coarse.x[((j >> 1) + 1) * coarse.columns + (i >> 1)];
      }
    }
    this.relax(1);
    this.relax(0);
  }
}

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export class Multigrid {
  private readonly finest: Level;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;

  /** Every group of joined cells needs some conductance to ground. */
  constructor(conductances: Conductances) {
    this.finest = new Level(conductances);
    this.direction = new Float64Array(this.finest.x.length);
    this.product = new Float64Array(this.finest.x.length);
  }

  /** Gives x once the norm of the residual is within `tolerance`, or undefined if it never is. */
  solve(b: Float64Array, tolerance: number): Float64Array | undefined {
    const { finest, direction, product } = this;
    const { b: residual, x: smoothed, columns } = finest;
    const solution = new Float64Array(residual.length);
    residual.set(b, columns);
    for (let iteration = 0, previous = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      if (innerProduct(residual, residual) <= tolerance ** 2) return solution.subarray(columns, columns + b.length);
      smoothed.fill(0);
      finest.cycle();
      const alignment = innerProduct(residual, smoothed);
      const kept = alignment / previous;
      for (let k = 0; k < direction.length; k++) direction[k] = smoothed[k] + kept * direction[k];
      finest.multiply(direction, product);
      const length = alignment / innerProduct(direction, product);
      for (let k = 0; k < direction.length; k++) {
        solution[k] += length * direction[k];
        residual[k] -= length * product[k];
      }
      previous = alignment;
    }
    return undefined;
  }
}
