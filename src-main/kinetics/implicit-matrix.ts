import type { Batch } from './batch.ts';
import { lanes } from './block.ts';
import type { Jacobian } from './jacobian.ts';

/** A smaller pivot means that something grows too fast for the step, and a shorter step takes the matrix toward I. */
const LEAST_PIVOT = 0.25;

/** out −= a × b. */
function subtractProduct(count: number, out: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < count; i++) out[i] -= a[i] * b[i];
}

function divide(count: number, out: Float64Array, by: Float64Array): void {
  for (let i = 0; i < count; i++) out[i] /= by[i];
}

/** I − step × Jacobian, factorised as LU for every cell of a block at once. Entries that stay 0 are not stored. */
export class ImplicitMatrix {
  private readonly batch: Batch;
  private readonly jacobian: Jacobian;
  private readonly entries: (Float64Array | undefined)[][];
  private readonly pivots: Float64Array[];

  constructor(batch: Batch, jacobian: Jacobian) {
    const { terms } = batch.stoichiometry;
    const filled = terms.map((row, r) =>
      terms.map((_, c) => r === c || row.some(({ reaction }) => jacobian.slopes[reaction][c])),
    );
    filled.forEach((pivotRow, p) => {
      for (const row of filled.slice(p + 1)) if (row[p]) pivotRow.forEach((used, c) => (row[c] ||= used && c > p));
    });
    this.batch = batch;
    this.jacobian = jacobian;
    this.entries = filled.map((row) => row.map((used) => (used ? lanes() : undefined)));
    this.pivots = this.entries.map((row, r) => row[r]!);
  }

  /** False if the step is too long for it. */
  factorise(step: number): boolean {
    const { entries, pivots } = this;
    const { count } = this.batch;
    for (let r = 0; r < entries.length; r++) {
      const row = entries[r];
      for (let c = 0; c < row.length; c++) {
        const entry = row[c]?.fill(r === c ? 1 : 0);
        if (entry) this.jacobian.addEntry(r, c, -step, entry);
      }
      for (let p = 0; p < r; p++) {
        const multiplier = row[p];
        if (!multiplier) continue;
        divide(count, multiplier, pivots[p]);
        for (let c = p + 1; c < row.length; c++) {
          const above = entries[p][c];
          if (above) subtractProduct(count, row[c]!, multiplier, above);
        }
      }
      for (let i = 0; i < count; i++) if (!(pivots[r][i] >= LEAST_PIVOT)) return false;
    }
    return true;
  }

  /** Replaces the right-hand side by the solution. */
  solve(values: readonly Float64Array[]): void {
    const size = values.length;
    for (let r = 1; r < size; r++) this.eliminate(values, r, 0, r);
    for (let r = size - 1; r >= 0; r--) {
      this.eliminate(values, r, r + 1, size);
      divide(this.batch.count, values[r], this.pivots[r]);
    }
  }

  private eliminate(values: readonly Float64Array[], row: number, from: number, to: number): void {
    for (let c = from; c < to; c++) {
      const entry = this.entries[row][c];
      if (entry) subtractProduct(this.batch.count, values[row], entry, values[c]);
    }
  }
}
