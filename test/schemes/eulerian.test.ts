import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EULERIAN_DESCRIPTORS } from '../../shared/schemes/eulerian.ts';
import { EULERIAN_SCHEMES, eulerianScheme } from '../../src-main/schemes/eulerian.ts';
import { afterRepeatedStep } from '../../src-main/studies/verification/eulerian/repeated-step.ts';

const unit = {
  equation: 'advection-dispersion',
  origin: 0,
  spacing: 1,
  intervals: 40,
  step: 1,
  speed: 0.4,
  dispersion: 0.1,
};
const CLEAN = { left: () => 0, right: () => 0 };

function after(id, problem, steps) {
  const solver = eulerianScheme(id).onLine(problem);
  for (let step = 0; step < steps; step++) solver.advance(step * problem.step);
  return solver.values;
}

/** The largest error of a wave that enters at the left end and spreads as it goes, at a fixed Courant number. */
function waveError(id, spacing, courant = 0.2, dispersion = 0.01) {
  const exact = (x, time) => 2 + Math.exp(-dispersion * time) * Math.sin(x - time);
  const ends = { left: (time) => exact(0, time), right: (time) => exact(8, time) };
  const grid = { ...unit, spacing, intervals: 8 / spacing, step: courant * spacing, speed: 1, dispersion };
  const values = after(id, { ...grid, ends, initial: (x) => exact(x, 0) }, Math.round(2 / grid.step));
  return Math.max(...values.slice(0, values.length / 2).map((value, j) => Math.abs(value - exact(j * spacing, 2))));
}

it.each(EULERIAN_SCHEMES.map(({ id }) => id))('%s converges below an inflow that varies', (id) => {
  const [coarse, fine] = [0.2, 0.05].map((spacing) => waveError(id, spacing));
  expect(fine).toBeLessThan(Math.min(0.1, coarse / 2));
});

it('takes a long step from the record of the inflow', () => {
  expect(waveError('quickest-long-step', 0.05, 40 / 3, 0)).toBeLessThan(1e-5);
});

it.each(EULERIAN_DESCRIPTORS.filter(({ nonNegative }) => nonNegative))(
  '$id stays within a block at any step',
  ({ id }) => {
    const number = fc.integer({ min: 0, max: 400 }).map((n) => n / 97);
    const property = fc.property(number, fc.oneof(fc.constant(0), number), (speed, dispersion) => {
      const initial = (x) => Number(x > 9.5 && x < 16.5);
      const values = after(id, { ...unit, speed, dispersion, initial, ends: 'periodic' }, 15);
      expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...values)).toBeLessThanOrEqual(1 + 1e-14);
      expect(values.reduce((sum, value) => sum + value)).toBeCloseTo(7, 11);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  },
);

it.each(EULERIAN_DESCRIPTORS)(
  "$id carries Burgers' front at half its height, or says that it cannot",
  ({ id, burgers }) => {
    const exact = (x, time) => 1 / (1 + Math.exp((x - 12 - time / 2) / 2));
    const ends = { left: (time) => exact(0, time), right: (time) => exact(40, time) };
    const solve = () =>
      after(id, { ...unit, equation: 'burgers', step: 0.2, dispersion: 1, ends, initial: (x) => exact(x, 0) }, 80);
    if (burgers) expect(Math.max(...solve().map((value, x) => Math.abs(value - exact(x, 16))))).toBeLessThan(0.01);
    else expect(solve).toThrow("does not solve Burgers' equation");
  },
);

it('reports an Adams corrector that does not settle', () => {
  const problem = { ...unit, dispersion: 2, ends: CLEAN, initial: (x) => Number(x === 20) };
  expect(() => after('adams', problem, 5)).toThrow('time.step: The Adams corrector does not settle');
});

it("counts a closure's own limit as unstable", () => {
  const stable = ['quickest-downwind', 'quickest', 'quickest-fictitious'].map((id) =>
    [0.6, 1].map((diffusion) => eulerianScheme(id).isStable(0.5, diffusion)),
  );
  expect(stable).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});

it.each(['quintic-55', 'quickest-leonard'])('squaring the matrix of %s gives what its steps give', (id) => {
  const problem = { ...unit, speed: 0.01, dispersion: 0.005, ends: CLEAN, initial: (x) => Math.exp(-x * x * 0.02) };
  const leapt = afterRepeatedStep(eulerianScheme(id).onLine(problem), 1003);
  after(id, problem, 1003).forEach((value, node) => expect(leapt[node]).toBeCloseTo(value, 11));
});
