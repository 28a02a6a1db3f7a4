import { CyclicBandedSolver } from '../../numerics/banded-solver.ts';
import { BAND } from './line-fluxes.ts';
import type { Sheet } from './sheet.ts';

/** Overwrites the right-hand side, at every cell, with the solution. */
export type LineSolve = (values: Float64Array) => void;

function solveRings({ raster, cells }: Sheet, axis: number, band: Float64Array): LineSolve {
  const { columns } = raster;
  const [count, stride, lineStride] = axis === 0 ? [columns, 1, columns] : [cells.length / columns, columns, 1];
  const line = new Float64Array(count);
  const solvers = Array.from({ length: cells.length / count }, (_, ring) => {
    const solver = new CyclicBandedSolver(count, 2, 2);
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < BAND; k++) solver.add(i, i + k - 2, band[BAND * (ring * lineStride + i * stride) + k]);
    }
    solver.factor();
    return solver;
  });
  return (values) =>
    solvers.forEach((solver, ring) => {
      for (let i = 0; i < count; i++) line[i] = values[ring * lineStride + i * stride];
      solver.solve(line);
      for (let i = 0; i < count; i++) values[ring * lineStride + i * stride] = line[i];
    });
}

/** LU in place, with the inverse of each pivot. Volume outweighs what a step squeezes, so no rows need exchanging. */
function factor(cells: Int32Array, stride: number, band: Float64Array): void {
  for (const cell of cells) {
    const row = BAND * cell;
    for (let k = 0; k < 2; k++) {
      if (band[row + k] === 0) continue;
      const earlier = row - BAND * (2 - k) * stride;
      const multiple = (band[row + k] *= band[earlier + 2]);
      band[row + k + 1] -= multiple * band[earlier + 3];
      band[row + k + 2] -= multiple * band[earlier + 4];
    }
    band[row + 2] = 1 / band[row + 2];
  }
}

/** Solves the systems of all the lines along an axis at once. No entry may reach beyond the cells of its line. */
export function lineSystems(sheet: Sheet, axis: number, band: Float64Array): LineSolve {
  const { cells, raster } = sheet;
  if (raster.isPeriodic) return solveRings(sheet, axis, band);
  const stride = axis === 0 ? 1 : raster.columns;
  const margin = 2 * stride;
  const work = new Float64Array(raster.roles.length + 2 * margin);
  factor(cells, stride, band);
  return (values) => {
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      work[cell + margin] = values[cell] - band[BAND * cell] * work[cell] - band[BAND * cell + 1] * work[cell + stride];
    }
    for (let k = cells.length - 1; k >= 0; k--) {
      const cell = cells[k];
      const at = cell + margin;
      const row = BAND * cell;
      values[cell] = work[at] =
        (work[at] - band[row + 4] * work[at + margin] - band[row + 3] * work[at + stride]) * band[row + 2];
    }
  };
}
