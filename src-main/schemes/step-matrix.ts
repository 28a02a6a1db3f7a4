import { Matrix } from 'ml-matrix';
import type { LineProblem, LineSolver } from './line-scheme.ts';

const zero = (): number => 0;

/** An empty line with 0 at both ends. Its cells and steps are 1, so that its speed is ν and its dispersion is μ. */
export const unitLine = (courant: number, diffusion: number, intervals: number): LineProblem => ({
  ...{ equation: 'advection-dispersion', origin: 0, spacing: 1, step: 1, initial: zero },
  ...{ intervals, speed: courant, dispersion: diffusion, ends: { left: zero, right: zero } },
});

/**
 * The matrix of one step, read off a linear solver whose `values` are its whole state by stepping a 1 at each node.
 * An end that is held at 0 is not an unknown, and is left out.
 */
export function stepMatrix(solver: LineSolver): Matrix {
  const { values } = solver;
  const last = values.length - 1;
  const matrix = new Matrix(values.length, values.length);
  for (let column = 0; column <= last; column++) {
    values.fill(0)[column] = 1;
    solver.advance(0);
    values.forEach((value, row) => matrix.set(row, column, value));
  }
  const isHeld = (end: number): boolean => matrix.getRow(end).every((weight) => weight === 0);
  const [from, to] = [isHeld(0) ? 1 : 0, isHeld(last) ? last - 1 : last];
  return matrix.subMatrix(from, to, from, to);
}
