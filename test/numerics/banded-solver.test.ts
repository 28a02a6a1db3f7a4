import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BandedSolver, CyclicBandedSolver } from '../../src-main/numerics/banded-solver.ts';

it('pivots past a zero on the diagonal', () => {
  const solver = new BandedSolver(3, 1, 1);
  for (const entry of [
    [0, 1, 2],
    [1, 0, 1],
    [1, 2, 1],
    [2, 1, 1],
    [2, 2, 3],
  ])
    solver.add(...entry);
  solver.factor();
  const values = Float64Array.of(4, 4, 11);
  solver.solve(values);
  expect([...values]).toEqual([1, 2, 3]);
});

it.each([BandedSolver, CyclicBandedSolver])('%o finds the vector that a right-hand side was made from', (Solver) => {
  const width = fc.integer({ min: 0, max: 3 });
  const property = fc.property(
    fc.integer({ min: 1, max: 12 }),
    width,
    width,
    fc.nat(1000),
    (size, lower, upper, seed) => {
      const solver = new Solver(size, lower, upper);
      const values = new Float64Array(size);
      for (let row = 0; row < size; row++) {
        for (let column = row - lower; column <= row + upper; column++) {
          if (Solver === BandedSolver && (column < 0 || column >= size)) continue;
          const entry = Math.sin(1 + seed + 7 * row * row + 3 * column * column * column);
          solver.add(row, column, entry);
          values[row] += entry * (((column + 3 * size) % size) + 1);
        }
      }
      solver.factor();
      solver.solve(values);
      values.forEach((value, row) => expect(value).toBeCloseTo(row + 1, 5));
    },
  );
  fc.assert(property, { seed: 1 });
});

it('refuses a singular matrix, and an entry outside the band', () => {
  expect(() => new BandedSolver(2, 1, 1).factor()).toThrow('singular');
  expect(() => new BandedSolver(4, 1, 1).add(0, 2, 1)).toThrow('outside the band');
});
