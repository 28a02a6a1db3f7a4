import { BandedSolver, CyclicBandedSolver } from '../../numerics/banded-solver.ts';
import type { DispersionWeights } from './nodal-scheme.ts';

/** Rows of left × x[i − 1] + centre × x[i] + right × x[i + 1], factorised again only when one has changed. */
export class ThreePointSystem {
  readonly count: number;
  private readonly isPeriodic: boolean;
  private readonly rows: Float64Array;
  private readonly solver: BandedSolver | CyclicBandedSolver;
  private isFactored = false;

  constructor(count: number, isPeriodic = false) {
    this.count = count;
    this.isPeriodic = isPeriodic;
    this.rows = new Float64Array(3 * count);
    this.solver = new (isPeriodic ? CyclicBandedSolver : BandedSolver)(count, 1, 1);
  }

  set(row: number, left: number, centre: number, right: number): void {
    const { rows } = this;
    const at = 3 * row;
    if (rows[at] === left && rows[at + 1] === centre && rows[at + 2] === right) return;
    rows[at] = left;
    rows[at + 1] = centre;
    rows[at + 2] = right;
    this.isFactored = false;
  }

  /** Replaces the right-hand sides, which start at `first`. Unless periodic, the value on each side of them is known. */
  solve(values: Float64Array, first: number): void {
    const { count, rows } = this;
    if (!this.isFactored) this.factor();
    if (!this.isPeriodic) {
      values[first] -= rows[0] * values[first - 1];
      values[first + count - 1] -= rows[3 * count - 1] * values[first + count];
    }
    this.solver.solve(values.subarray(first, first + count));
  }

  private factor(): void {
    const { count, rows, solver, isPeriodic } = this;
    solver.clear();
    for (let row = 0; row < count; row++) {
      if (row > 0 || isPeriodic) solver.add(row, row - 1, rows[3 * row]);
      solver.add(row, row, rows[3 * row + 1]);
      if (row < count - 1 || isPeriodic) solver.add(row, row + 1, rows[3 * row + 2]);
    }
    solver.factor();
    this.isFactored = true;
  }
}

/** f − implicit × μ δ²f = f* + explicit × μ δ²f*, in place, with μ of each row in `diffusion`. */
export function diffuse(
  system: ThreePointSystem,
  values: Float64Array,
  first: number,
  diffusion: Float64Array,
  { implicit, explicit }: DispersionWeights,
): void {
  for (let row = 0, before = values[first - 1]; row < system.count; row++) {
    const own = values[first + row];
    values[first + row] += explicit * diffusion[row] * (before - 2 * own + values[first + row + 1]);
    before = own;
    const link = implicit * diffusion[row];
    system.set(row, -link, 1 + 2 * link, -link);
  }
  if (implicit > 0) system.solve(values, first);
}
