import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DIFFUSED_DISC, gaussian, GAUSSIAN, nodes, run, runDocument, squeezed, sum } from './run-radial.ts';

const at = [0, 0.004, 0.05, 0.123, 0.2, 0.35];

describe('closing plates', () => {
  test('advection converges at high order, on the axis too', () => {
    const [coarse, fine] = [50, 100].map((cells) => run({ cells, initial: GAUSSIAN, at }).error(squeezed(0)));
    expect(fine).toBeLessThan(1e-7);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(6);
  });

  test('one step at Courant number 100 is as accurate', () => {
    const { error, summary } = run({ initial: GAUSSIAN, duration: 1, step: 1, at });
    expect(summary.steps.count).toBe(1);
    expect(error(squeezed(0))).toBeLessThan(1e-6);
  });

  test('with diffusion it is second order', () => {
    const [coarse, fine] = [100, 200].map((cells) =>
      run({ cells, initial: GAUSSIAN, diffusivity: 0.02, outputs: 5, at }).error(squeezed(0.02)),
    );
    expect(coarse).toBeLessThan(5e-4);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  test('a step stays sharp and within its bounds', () => {
    const { points, dye } = run({ initial: 'if(r < 0.205, 1, 0)', duration: 1, at: nodes(100) });
    expect(sum(points.map((c, j) => Math.abs(c - (j / 100 < 0.205 * Math.E ? 1 : 0)))) / 100).toBeLessThan(0.015);
    expect(Math.min(dye.min, ...points)).toBe(0);
    expect(Math.max(dye.max, ...points)).toBeCloseTo(1, 12);
  });

  test('a diffusing disc', () => {
    const { points } = run({ initial: 'if(r < 0.205, 1, 0)', diffusivity: 0.02, at: nodes(10).slice(0, 7) });
    points.forEach((c, j) => expect(c).toBeCloseTo(DIFFUSED_DISC[j], 3));
  });

  test.each([
    ['constant speed', { type: 'constant-speed', gap: 2, speed: 3.6 }],
    [
      'a series',
      {
        type: 'gap-history',
        gap: {
          series: [
            [0, 2],
            [0.5, 0.2],
          ],
        },
      },
    ],
    ['a formula', { type: 'gap-history', gap: { formula: '2 - 3.6*t' } }],
  ])('%s', (_, flow) => {
    const { error, frames } = run({ flow, cells: 200, initial: GAUSSIAN, diffusivity: 0.005, outputs: 5, at });
    expect(error((r, t) => gaussian(r, 0.1, 1 - 1.8 * t, 0.01 * (t - 0.9 * t * t)))).toBeLessThan(3e-4);
    expect(frames[5].stations[at.length]).toBeCloseTo(0.2, 12);
    expect(frames[5].stations.at(-1)).toBeCloseTo((3.6 * 0.35) / 0.4, 7);
  });

  test('decay takes its share of what has not left', () => {
    const { points, dye } = run({ initial: 1, at: [0.5], processes: [{ type: 'decay', constituent: 'dye', rate: 3 }] });
    expect(points[0]).toBeCloseTo(Math.exp(-1.5), 6);
    expect(dye.massBalance.reacted).toBeCloseTo(Math.PI * 0.6 * -Math.expm1(-2.5), 3);
    expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  test('the example matches the closed form on the axis', () => {
    const example = JSON.parse(readFileSync(new URL('../../../resources/examples/squeeze-test.json', import.meta.url)));
    const { points, summary } = runDocument(example);
    expect(points[0]).toBeCloseTo(-10 * Math.expm1(0.04 ** 2 / (2 * 8e-4 * Math.expm1(-2))), 2);
    expect(summary.radial.inversePeclet).toBeCloseTo(0.02, 12);
    expect(summary.warnings).toEqual([]);
  });
});

describe('opening plates', () => {
  const flow = { type: 'constant-speed', gap: 1, speed: -3 };

  test('draw in the water at the rim in the order that it came', () => {
    const rim = { concentrations: { dye: { formula: 't' } } };
    const { error, dye } = run({ flow, rim, duration: 1, step: 1, at: [0.6, 0.75, 0.9, 1] });
    expect(error((r) => (4 * r * r - 1) / 3, 1)).toBeLessThan(1e-9);
    expect(dye.massBalance.in).toBeCloseTo(1.5 * Math.PI, 10);
  });

  test('do not get back what was squeezed out, even within one given step', () => {
    const gap = { formula: '1 - 0.75*sin(pi*t)' };
    const { dye, points } = run({
      flow: { type: 'gap-history', gap },
      initial: 1,
      duration: 1,
      step: 1,
      at: [0.4, 0.6],
    });
    expect(dye.massBalance.out).toBeCloseTo(0.75 * Math.PI, 9);
    expect(points).toEqual([1, 0]);
  });
});

describe('releases and loads', () => {
  const place = { id: 'spill', constituent: 'dye' };

  test('a release on the axis spreads as a Gaussian', () => {
    const { error } = run({ cells: 200, diffusivity: 0.02, releases: [{ ...place, r: 0, mass: 1, time: 0.1 }], at });
    const variance = -0.02 * Math.expm1(-0.8);
    const peak = Math.exp(0.2) / (2 * Math.PI * variance);
    expect(error((r) => peak * gaussian(r, Math.sqrt(variance), Math.exp(-0.8)), 1) / peak).toBeLessThan(2e-3);
  });

  test.each([undefined, 1])('a load is diluted by the water that passes it (step %s)', (step) => {
    const { error, dye } = run({ loads: [{ ...place, r: 0.3, rate: 1 }], duration: 1, step, at: [0.45, 0.5, 0.6] });
    // The water at r passed the load at t − ln(r / 0.3), when the flow there was 2π 0.3² h.
    expect(error((r, t) => Math.exp(2 * t) / (2 * Math.PI * r * r), 1)).toBeLessThan(0.02);
    expect(dye.massBalance.in).toBeCloseTo(1, 12);
  });

  test('a brief release cannot fall between steps', () => {
    const { dye } = run({ step: 0.5, releases: [{ ...place, r: 0.2, mass: 3, time: 0.2, duration: 1e-4 }] });
    expect(dye.massBalance.final).toBeCloseTo(3, 9);
  });
});

describe('diffusion alone', () => {
  const flow = { type: 'squeeze', gap: 1, rate: 0 };

  test.each([10, 1e3, 1e9])('neither rings nor goes negative at diffusion number %d', (number) => {
    const releases = [{ id: 'spill', constituent: 'dye', r: 0, mass: 1 }];
    const { rings, dye } = run({ flow, releases, duration: 1, step: 1, diffusivity: number * 1e-4 });
    expect(rings.slice(1).filter((c, j) => c > rings[j])).toEqual([]);
    expect(dye.min).toBe(0);
    expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
    expect(rings[0] * Math.PI * Math.min(1, 4e-4 * number)).toBeCloseTo(1, 1);
  });

  test('a dilute paste spreads as the Barenblatt solution', () => {
    // With φ ≪ 1, D = D0 φ^β, and here D = C^β.
    const beta = 1.92;
    const k = beta / (4 * (beta + 1));
    const exact = (r, t) =>
      Math.max(0, (0.02 - (k * r * r) / (1 + t) ** (1 / (beta + 1))) / (1 + t) ** (beta / (beta + 1))) ** (1 / beta);
    const { error } = run({
      flow,
      initial: `max(0, 0.02 - ${k}*r^2)^(1/${beta})`,
      diffusivity: 1e6 ** beta,
      paste: { constituent: 'dye', solidConcentration: 1e6 },
      duration: 20,
      at: [0, 0.2, 0.4, 0.5, 0.7],
    });
    expect(error(exact, 1) / exact(0, 20)).toBeLessThan(1e-3);
  });

  test('a paste with a void ratio of 1/3 diffuses 3^β times as fast', () => {
    const paste = { constituent: 'dye', solidConcentration: 4e5 };
    const { error } = run({ flow, paste, initial: `3e5 + ${GAUSSIAN}`, diffusivity: 1e-3, at });
    expect(error((r, t) => 3e5 + gaussian(r, 0.1, 1, 2e-3 * 3 ** 1.92 * t))).toBeLessThan(1e-3);
  });
});
