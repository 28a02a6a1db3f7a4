import { expect, test } from 'vitest';
import { run } from './run-radial.ts';

const well = (discharge, rest = {}) => ({ type: 'well', gap: 2, wellRadius: 0.01, discharge, ...rest });
const RING = 'exp(-(r - 0.5)^2/(2*0.05^2))';
/** That ring after `volume` has been injected. */
const ring = (r, volume) => Math.exp(-((Math.sqrt(Math.max(0, r * r - volume / (2 * Math.PI))) - 0.5) ** 2) / 0.005);

test.each([1, 3, 20])('injection with diffusion is an incomplete gamma function of order %i', (order) => {
  const diffusivity = 0.1 / (4 * order);
  const flow = well(8 * Math.PI * diffusivity * order, { wellRadius: 1e-4, concentrations: { dye: 1 } });
  const { error, dye } = run({
    flow,
    diffusivity,
    cells: 200,
    duration: 1,
    outputs: 2,
    at: [0, 0.1, 0.2, 0.3, 0.4].map((r) => r + 1e-4),
  });
  const exact = (r, t) => {
    const x = (r * r) / (4 * diffusivity * t);
    let [total, term] = [0, Math.exp(-x)];
    for (let k = 1; k <= order; k++) [total, term] = [total + term, (term * x) / k];
    return total;
  };
  expect(error(exact, 1)).toBeLessThan(2e-3);
  expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
});

test('pumping brings a ring to the well on time, and recovers it all', () => {
  const { error, dye, summary } = run({
    flow: well(-1),
    initial: RING,
    duration: 5,
    outputs: 50,
    at: [0.01, 0.1, 0.3],
  });
  expect(error((r, t) => ring(r, -t))).toBeLessThan(2e-3);
  expect(summary.stations.s0.dye.peakTime).toBeCloseTo(2 * Math.PI * (0.25 - 1e-4), 2);
  expect(dye.massBalance.out / dye.massBalance.initial).toBeCloseTo(1, 9);
});

test('push and pull returns a ring to where it was', () => {
  const flow = well({ formula: 'cos(pi*t)' });
  const { error } = run({ flow, initial: RING, duration: 1, outputs: 4, at: [0.45, 0.5, 0.55, 0.6] });
  expect(error((r, t) => ring(r, Math.sin(Math.PI * t) / Math.PI))).toBeLessThan(1e-4);
});

test('a varying injection is laid out in order, and booked as flow times concentration', () => {
  const flow = well({ formula: '4*t' }, { concentrations: { dye: { formula: 't^2' } } });
  const { error, dye } = run({ flow, duration: 1, step: 1, at: [0.01, 0.2, 0.4] });
  expect(error((r) => 1 - Math.PI * (r * r - 1e-4), 1)).toBeLessThan(2e-4);
  expect(dye.massBalance.in).toBeCloseTo(1, 10);
});

test('a step that flushes the layer many times books what passes straight through', () => {
  const { dye, rings } = run({ flow: well(100, { concentrations: { dye: 2 } }), initial: 1, duration: 1, step: 1 });
  expect(dye.massBalance.in).toBeCloseTo(200, 9);
  expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
  expect(new Set(rings)).toEqual(new Set([2]));
});

test('a release at an injecting well is carried in by its water', () => {
  const releases = [{ id: 'tracer', constituent: 'dye', r: 0.01, mass: 3, time: 0.5, duration: 1.5 }];
  const { frames, dye } = run({ flow: well(0.5), releases, duration: 3, outputs: 2, at: [0.01, 0.1] });
  expect(frames[1].stations[0]).toBeCloseTo(4, 9);
  expect(dye.massBalance.final).toBeCloseTo(3, 10);
});

test('injected water decays with its age, next to the well too', () => {
  const processes = [{ type: 'decay', constituent: 'dye', rate: 1 }];
  const flow = well(1, { concentrations: { dye: 1 } });
  const { error } = run({ flow, processes, duration: 4, at: [0.01, 0.05, 0.1, 0.5] });
  expect(error((r) => Math.exp(-2 * Math.PI * (r * r - 1e-4)), 1)).toBeLessThan(3e-3);
});
