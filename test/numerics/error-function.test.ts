import { expect, it } from 'vitest';
import { erf, erfc, erfcx } from '../../src-main/numerics/error-function.ts';

// From Python's math module.
it.each([
  [-3, -0.9999779095030014, 1.9999779095030015],
  [-0.5, -0.5204998778130465, 1.5204998778130465],
  [0.1, 0.1124629160182849, 0.8875370839817152],
  [0.99, 0.8385080695553698, 0.1614919304446302],
  [1, 0.8427007929497149, 0.15729920705028513],
  [1.5, 0.9661051464753108, 0.033894853524689274],
  [3, 0.9999779095030014, 2.2090496998585438e-5],
  [10, 1, 2.088487583762545e-45],
  [25, 1, 8.300172571196522e-274],
])('has 14 digits at %d', (x, value, complement) => {
  expect(erf(x) / value).toBeCloseTo(1, 14);
  expect(erfc(x) / complement).toBeCloseTo(1, 14);
  expect(erfcx(x) / (complement * Math.exp(x * x))).toBeCloseTo(1, 14);
});

it('has its limits', () => {
  expect([erf(0), erf(-Infinity), erfc(Infinity), erfc(-Infinity)]).toEqual([0, -1, 0, 2]);
  expect(erfcx(1e8) * 1e8 * Math.sqrt(Math.PI)).toBeCloseTo(1, 14);
});
