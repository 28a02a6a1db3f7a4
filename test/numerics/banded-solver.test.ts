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

// Such matrices may be nearly singular, so the test is of the residual.
it.each([BandedSolver, CyclicBandedSolver])('%o satisfies its equations to rounding', (Solver) => {
  const width = fc.integer({ min: 0, max: 3 });
  const property = fc.property(
    fc.integer({ min: 1, max: 12 }),
    width,
    width,
    fc.nat(1000),
    (size, lower, upper, seed) => {
      const rows = Array.from({ length: size }, (_, row) =>
        Array.from({ length: lower + upper + 1 }, (_, k) => row - lower + k)
          .filter((column) => Solver === CyclicBandedSolver || (column >= 0 && column < size))
          .map((column) => [column, Math.sin(1 + seed + 7 * row ** 2 + 3 * column ** 3)]),
      );
      const solver = new Solver(size, lower, upper);
      rows.forEach((entries, row) => entries.forEach(([column, entry]) => solver.add(row, column, entry)));
      const values = Float64Array.from(rows, (_, row) => row + 1);
      solver.factor();
      solver.solve(values);
      rows.forEach((entries, row) => {
        const sum = entries.reduce((total, [column, entry]) => total + entry * values[(column + 3 * size) % size], 0);
        expect(Math.abs(sum - row - 1)).toBeLessThan(1e-14 * Math.max(...values.map(Math.abs)));
      });
    },
  );
  fc.assert(property, { seed: 1 });
});

it('refuses a singular matrix, and an entry outside the band', () => {
  expect(() => new BandedSolver(2, 1, 1).factor()).toThrow('singular');
  expect(() => new BandedSolver(4, 1, 1).add(0, 2, 1)).toThrow('outside the band');
});
