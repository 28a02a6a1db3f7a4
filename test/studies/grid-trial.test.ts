import { expect, it } from 'vitest';
import { cellWidths } from '../../shared/lab/grid-cases.ts';
import { measureErrors } from '../../src-main/studies/lab/error-norms.ts';
import { runGridTrial } from '../../src-main/studies/lab/grid-trial.ts';

const run = (scheme, id) => runGridTrial({ scheme, subject: { id, steps: 50 } });

it('weighs each error by the size of its cell', () => {
  const widths = cellWidths([0, 1, 4]);
  expect(widths).toEqual([1, 2, 3]);
  expect(measureErrors([2, 1, 0], [1, 1, 1], widths)).toMatchObject({ l1: 4 / 6, massError: -2 / 6, max: 1 });
});

it('carries a patch over an uneven grid', () => {
  const { axes, errors } = run('hermite-adi', 'uneven-patch');
  expect([axes[0][1], axes[0][72] - axes[0][71]]).toEqual([40, 182]);
  expect(errors.l1).toBeLessThan(0.02);
  expect(Math.abs(errors.massError)).toBeLessThan(1e-4);
});

it('decays a patch, and raises the water around it by the source', () => {
  const { computed } = run('hermite-adi', 'reacting-patch');
  const background = 0.2 * (1 - Math.exp(-0.3));
  expect(computed[81 * 70 + 35]).toBeCloseTo(background, 4);
  expect(computed[81 * 55 + 55]).toBeCloseTo(background + (Math.exp(-0.3) * 253 ** 2) / (253 ** 2 + 48_000), 2);
});

it('refuses a scheme that would ignore the uneven grid or the source', () => {
  expect(() => run('utopia', 'uneven-patch')).toThrow(/evenly spaced/);
  expect(() => run('default', 'reacting-patch')).toThrow(/no source term/);
});
