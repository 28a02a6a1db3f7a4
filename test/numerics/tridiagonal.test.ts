import { expect, test } from 'vitest';
import { solveChain } from '../../src-main/numerics/tridiagonal.ts';

test.each([
  ['a system with a known answer', [4, 5, 0], [-3, 3, 14], [1, 2, 3]],
  ['links too strong for ordinary elimination', [1e20, 1e20, 0], [12, 0, 0], [2, 2, 2]],
])('solves %s', (_, links, right, answer) => {
  const x = Float64Array.from(right);
  solveChain(Float64Array.of(1, 2, 3), Float64Array.from(links), x, new Float64Array(3));
  answer.forEach((value, i) => expect(x[i]).toBeCloseTo(value, 13));
});
