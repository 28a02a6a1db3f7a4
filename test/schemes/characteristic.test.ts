import { describe, expect, it } from 'vitest';
import { CHARACTERISTIC_SCHEMES } from '../../src-main/schemes/characteristic.ts';

const scheme = (id) => CHARACTERISTIC_SCHEMES.find((candidate) => candidate.id === id);

/** The largest error of a decaying wave that passes through a line with given ends. */
function waveError(id, { courant, diffusion, steps, intervals = 40 }) {
  const k = (2 * Math.PI) / 40;
  const exact = (x, t) => 2 + Math.exp(-diffusion * k * k * t) * Math.sin(k * (x - courant * t));
  const solver = scheme(id).onLine({
    ...{ equation: 'advection-dispersion', origin: 0, spacing: 1, intervals, step: 1 },
    ...{ speed: courant, dispersion: diffusion, initial: (x) => exact(x, 0) },
    ends: { left: (t) => exact(0, t), right: (t) => exact(intervals, t) },
  });
  for (let step = 0; step < steps; step++) solver.advance(step);
  return Math.max(...solver.values.map((value, x) => Math.abs(value - exact(x, steps))));
}

describe('on a line with given ends', () => {
  it.each(CHARACTERISTIC_SCHEMES.map(({ id }) => id))('%s follows a wave wherever it claims to be stable', (id) => {
    const stable = [0, 0.05, 0.25, 0.75, 1]
      .flatMap((courant) => [0, 0.015, 0.05, 2].map((diffusion) => ({ courant, diffusion, steps: 400 })))
      .filter(({ courant, diffusion }) => scheme(id).isStable(courant, diffusion));
    expect(stable.length).toBeGreaterThan(8);
    for (const numbers of stable) expect(waveError(id, numbers), JSON.stringify(numbers)).toBeLessThan(0.04);
  });

  it('the Hermite schemes take Courant numbers above 1, with feet on the inflow boundary', () => {
    expect(waveError('holly-preissmann', { courant: 3.4, diffusion: 0, steps: 30 })).toBeLessThan(1e-4);
    expect(waveError('hybrid-quintic', { courant: 3.4, diffusion: 0, steps: 30 })).toBeLessThan(1e-8);
  });

  it.each([
    ['hybrid-cubic', 0.25, 0.22],
    ['hybrid-quintic', 1.02, 0.05],
    ['quintic-spline', 0.5, 0.08],
    ['sowmac', 1.05, 0],
  ])('%s does blow up at ν = %d and μ = %d, which it refuses', (id, courant, diffusion) => {
    expect(scheme(id).isStable(courant, diffusion)).toBe(false);
    expect(waveError(id, { courant, diffusion, steps: 400, intervals: 400 })).toBeGreaterThan(10);
  });
});

it("the six-point scheme moves a Burgers shock to the left at the mean of its two sides' speeds", () => {
  const solver = scheme('six-point').onLine({
    ...{ equation: 'burgers', origin: 0, spacing: 1, intervals: 60, step: 0.5, speed: 0, dispersion: 0 },
    initial: (x) => (x > 49.5 ? -1 : 0),
    ends: { left: () => 0, right: () => -1 },
  });
  for (let step = 0; step < 80; step++) solver.advance(step / 2);
  expect(solver.values.findIndex((value) => value < -0.5)).toBe(30);
});
