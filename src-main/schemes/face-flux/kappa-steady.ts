import { BandedSolver } from '../../numerics/banded-solver.ts';
import { writeResiduals, type Equation, type KappaScheme } from './kappa.ts';

/** A residual depends on five nodes, so every fifth node can be varied at once. */
const STENCIL = 5;
const MOST_ITERATIONS = 50;

/**
 * The steady state (Nishikawa 2020, eq. 101) by Newton's method. `line` holds the first guess and then the answer;
 * its outer two nodes at each end stay as given. `sources` are the cell averages for the nodes between.
 */
export function solveSteadyKappa(scheme: KappaScheme, equation: Equation, line: Float64Array, sources: number[]): void {
  const count = sources.length;
  const [residuals, varied] = [new Float64Array(count), new Float64Array(count)];
  const jacobian = new BandedSolver(count, 2, 2);
  const scale = line.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const nudge = 1e-7 * scale;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    writeResiduals(scheme, equation, line, residuals);
    jacobian.clear();
    for (let offset = 0; offset < STENCIL; offset++) {
      const nudged = line.slice();
      for (let j = offset; j < count; j += STENCIL) nudged[j + 2] += nudge;
      writeResiduals(scheme, equation, nudged, varied);
      for (let j = offset; j < count; j += STENCIL) {
        for (let row = Math.max(0, j - 2); row <= Math.min(count - 1, j + 2); row++)
          jacobian.add(row, j, (varied[row] - residuals[row]) / nudge);
      }
    }
    const change = residuals.map((residual, j) => sources[j] - residual);
    jacobian.factor();
    jacobian.solve(change);
    change.forEach((value, j) => (line[j + 2] += value));
    if (change.every((value) => Math.abs(value) <= 1e-12 * scale)) return;
  }
  throw new Error(`No steady state was found in ${MOST_ITERATIONS} iterations.`);
}
