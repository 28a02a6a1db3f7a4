import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffusionSeries } from '../../src-main/numerics/diffusion-series.ts';
import { decomposeTensor } from '../../src-main/numerics/tensor-stencil-2d.ts';

/** What the series makes of a mode whose eigenvalue under P is `p`. */
function amplification(m, p) {
  const { keep, gain, weights } = diffusionSeries(m);
  let [iterate, change, result] = [1, 0, 1];
  weights.forEach((weight, term) => {
    change = term === 0 ? p - 1 : keep * change + gain * (p - 1) * iterate;
    iterate += change;
    result += weight * change;
  });
  return result;
}

it.each([0.001, 0.1, 0.19, 0.5, 3, 24.9, 25.1, 1000, 1e6])('sums exp(m (P − 1)) for m = %f', (m) => {
  for (let p = -1; p <= 1; p += 1 / 64) {
    expect(Math.abs(amplification(m, p) - Math.exp(m * (p - 1)))).toBeLessThan(m > 25 ? 1e-11 : 0.02);
  }
  const smooth = 0.01 / Math.max(1, m);
  expect(amplification(m, 1 - smooth)).toBeCloseTo(Math.exp(-m * smooth), 8);
});

it('writes any tensor as positive weights on short lattice vectors', () => {
  const property = fc.property(fc.integer({ min: 0, max: 3600 }), fc.integer({ min: 1, max: 400 }), (tenths, ratio) => {
    const [cos, sin] = [Math.cos((tenths * Math.PI) / 1800), Math.sin((tenths * Math.PI) / 1800)];
    const tensor = [1 + (ratio - 1) * cos * cos, (ratio - 1) * cos * sin, 1 + (ratio - 1) * sin * sin];
    const rest = [...tensor];
    decomposeTensor(...tensor, (east, north, weight) => {
      expect(weight).toBeGreaterThan(0);
      expect(Math.max(Math.abs(east), Math.abs(north))).toBeLessThanOrEqual(20);
      [east * east, east * north, north * north].forEach((part, index) => (rest[index] -= weight * part));
    });
    expect(Math.hypot(...rest)).toBeLessThan(1e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
