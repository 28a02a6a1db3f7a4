import { expect, test } from 'vitest';
import { minmod, superbee } from '../../src-main/numerics/tvd-limiters.ts';

test('minmod and superbee are the lower and upper edges of the second-order TVD region', () => {
  const ratios = [-Infinity, -1, 0, 0.25, 0.75, 1, 1.5, 3, Infinity];
  expect(ratios.map(minmod)).toEqual([0, 0, 0, 0.25, 0.75, 1, 1, 1, 1]);
  expect(ratios.map(superbee)).toEqual([0, 0, 0, 0.5, 1, 1, 1.5, 2, 2]);
});
