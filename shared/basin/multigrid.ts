/**
 * Solves Σ conductance × (x − neighbour) + ground × x = b on a grid with holes, by conjugate gradients with a
 * multigrid cycle over blocks of 2 × 2 cells as preconditioner.
 */

/**
 * Each cell's conductance to its east and north neighbours, and to a fixed value of 0. Every array here has an empty row
 * at each end, so that every cell has four neighbours: cell k is at k + columns.
 */
export interface Conductances {
  columns: number;
  rows: number;
  east: Float64Array;
  north: Float64Array;
  ground: Float64Array;
}

export function noConductances(columns: number, rows: number): Conductances {
  const [east, north, ground] = [0, 1, 2].map(() => new Float64Array((rows + 2) * columns));
  return { columns, rows, east, north, ground };
}

const MOST_ITERATIONS = 2000;
/** A block's faces are twice as long as a cell's and twice as far apart, so their summed conductance is about halved. */
const COARSENING = 0.55;

function coarsen({ columns, rows, east, north, ground }: Conductances): Conductances {
  const coarse = noConductances(Math.ceil(columns / 2), Math.ceil(rows / 2));
  for (let j = 0, cell = columns; j < rows; j++) {
    for (let i = 0; i < columns; i++, cell++) {
      const block = ((j >> 1) + 1) * coarse.columns + (i >> 1);
      if (i & 1) coarse.east[block] += COARSENING * east[cell];
      if (j & 1) coarse.north[block] += COARSENING * north[cell];
      coarse.ground[block] += COARSENING * ground[cell];
    }
  }
  return coarse;
}

/** One grid of the hierarchy. It takes over the arrays of its conductances. */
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
    const { columns, rows, east, north, ground } = conductances;
    this.coarse = columns * rows > 1 ? new Level(coarsen(conductances)) : undefined;
    this.columns = columns;
    this.rows = rows;
    this.x = new Float64Array(ground.length);
    this.b = new Float64Array(ground.length);
    this.east = east;
    this.north = north;
    this.diagonal = ground;
    for (let k = columns; k < (rows + 1) * columns; k++) {
      this.diagonal[k] += east[k] + east[k - 1] + north[k] + north[k - columns];
    }
  }

  arrays(): Float64Array[] {
    return [this.x, this.b, this.east, this.north, this.diagonal, ...(this.coarse?.arrays() ?? [])];
  }

  private pull(x: Float64Array, k: number): number {
    const { east, north, columns } = this;
    return (
      east[k] * x[k + 1] + east[k - 1] * x[k - 1] + north[k] * x[k + columns] + north[k - columns] * x[k - columns]
    );
  }

  /** Gives the inner product of `x` and the result. */
  multiply(x: Float64Array, into: Float64Array): number {
    const { diagonal, columns } = this;
    let sum = 0;
    for (let k = columns; k < x.length - columns; k++) sum += x[k] * (into[k] = diagonal[k] * x[k] - this.pull(x, k));
    return sum;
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
  private readonly solution: Float64Array;

  /** Every group of joined cells needs some conductance to ground. */
  constructor(conductances: Conductances) {
    this.finest = new Level(conductances);
    this.direction = new Float64Array(this.finest.x.length);
    this.solution = new Float64Array(this.finest.x.length);
  }

  arrays(): Float64Array[] {
    return [this.direction, this.solution, ...this.finest.arrays()];
  }

  /** Gives x once the norm of the residual is within `tolerance`, or undefined if it never is. The next call reuses x. */
  solve(b: Float64Array, tolerance: number): Float64Array | undefined {
    const { finest, direction, solution } = this;
    const { b: residual, x: scratch, columns } = finest;
    solution.fill(0);
    residual.set(b, columns);
    let remaining = innerProduct(residual, residual);
    for (let iteration = 0, previous = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      if (remaining <= tolerance ** 2) return solution.subarray(columns, columns + b.length);
      scratch.fill(0);
      finest.cycle();
      const alignment = innerProduct(residual, scratch);
      const kept = alignment / previous;
      for (let k = 0; k < direction.length; k++) direction[k] = scratch[k] + kept * direction[k];
      const length = alignment / finest.multiply(direction, scratch);
      remaining = 0;
      for (let k = 0; k < direction.length; k++) {
        solution[k] += length * direction[k];
        residual[k] -= length * scratch[k];
        remaining += residual[k] * residual[k];
      }
      previous = alignment;
    }
    return undefined;
  }
}
