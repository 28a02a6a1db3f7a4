function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtract(from: Float64Array, factor: number, part: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= factor * part[i];
}

interface Pair {
  residual: Float64Array;
  values: Float64Array;
}

/** Anderson acceleration: the next iterate is the blend of the last few whose residual would be least. */
export class Anderson {
  private readonly depth: number;
  /** Differences between iterates, combined so that those of the residuals are orthonormal. */
  private history: Pair[] = [];
  private last: Pair | undefined;

  constructor(depth: number) {
    this.depth = depth;
  }

  /** `values` have just taken a plain step along `residual`, and are moved on from there. */
  improve(values: Float64Array, residual: Float64Array): void {
    if (this.history.length >= this.depth) this.history = [];
    if (this.last) this.remember(this.last, values, residual);
    this.last = { residual: residual.slice(), values: values.slice() };
    for (const pair of this.history) subtract(values, inner(pair.residual, residual), pair.values);
  }

  private remember(pair: Pair, values: Float64Array, residual: Float64Array): void {
    subtract(pair.residual, 1, residual);
    subtract(pair.values, 1, values);
    const whole = inner(pair.residual, pair.residual);
    for (const earlier of this.history) {
      const overlap = inner(earlier.residual, pair.residual);
      subtract(pair.residual, overlap, earlier.residual);
      subtract(pair.values, overlap, earlier.values);
    }
    const fresh = inner(pair.residual, pair.residual);
    if (!(fresh > 1e-12 * whole)) return void (this.history = []);
    const scale = 1 / Math.sqrt(fresh);
    for (const part of [pair.residual, pair.values]) for (let i = 0; i < part.length; i++) part[i] *= scale;
    this.history.push(pair);
  }
}
