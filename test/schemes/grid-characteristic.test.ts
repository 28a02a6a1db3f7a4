import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GRID_CHARACTERISTIC_DESCRIPTORS } from '../../shared/schemes/grid-characteristic.ts';
import { hermiteAdi } from '../../src-main/schemes/bicubic/method.ts';
import { bicubicOnGrid } from '../../src-main/schemes/bicubic/on-grid.ts';
import { gridScheme } from '../../src-main/schemes/grid-schemes.ts';
import { after, box, cloud, steady, turning } from '../../src-main/studies/verification/grid-characteristic/runs.ts';

const TURN = 2 * Math.PI;

/** A dispersing plane wave of period 1 along each axis. */
const wave =
  (speeds, dispersion) =>
  (x, y, z, time = 0) => {
    const phase = speeds.reduce((sum, speed, axis) => sum + [x, y, z][axis] - speed * time, 0.05);
    return 2 + Math.exp(-speeds.length * TURN ** 2 * dispersion * time) * Math.sin(TURN * phase);
  };

function waveError(id, speeds, { count = 16, courant = 0.4, steps = 8, isPeriodic = true } = {}) {
  const exact = wave(speeds, 0.005);
  const step = courant / count;
  const problem = box([0, 1 - 1 / count], 1 / count, {
    ...{ step, velocity: steady(...speeds), dispersion: speeds.map(() => 0.005) },
    ...{ initial: exact, edges: isPeriodic ? 'periodic' : exact },
  });
  return after(steps, id, problem).errors((x, y, z) => exact(x, y, z, steps * step)).greatest;
}

describe.each(GRID_CHARACTERISTIC_DESCRIPTORS)('$id', ({ id, dimensions, stretched }) => {
  it('carries a wave in any direction, round a ring or in through the edges', () => {
    const speed = fc.integer({ min: -10, max: 10 }).map((tenths) => tenths / 10);
    const check = (u, v, isPeriodic) => waveError(id, [u, v], { isPeriodic }) < 0.03;
    fc.assert(fc.property(speed, speed, fc.boolean(), check), { seed: 1, numRuns: 10 });
  });

  it('turns a cloud a quarter of the way round', () => {
    const problem = box([-14, 14], 1, { step: 0.5, velocity: turning(-TURN / 120), initial: cloud([6, 0], 2.5) });
    expect(after(60, id, problem).errors(cloud([0, -6], 2.5)).greatest).toBeLessThan(0.04);
  });

  if (dimensions.includes(3))
    it('carries a wave through a cube', () => expect(waveError(id, [-1, 0.5, -0.8], { steps: 5 })).toBeLessThan(0.02));

  if (gridScheme(id).isStable([2.5, 2.5], [0, 0]) && id !== 'integral-based')
    it.each([true, false])('takes steps of several cells (periodic: %s)', (isPeriodic) =>
      expect(waveError(id, [-1, 0.6], { courant: 2.3, steps: 4, isPeriodic })).toBeLessThan(0.08),
    );

  if (stretched)
    it('converges on uneven nodes', () => {
      const exact = wave([-1, 0.6], 0.005);
      const [coarse, fine] = [12, 40].map((count) => {
        const places = Array.from({ length: count }, (_, i) => i / count + 0.07 * Math.sin((TURN * i) / count));
        const problem = box([0, 1 - 1 / count], 1 / count, {
          ...{ step: 0.3 / count, velocity: steady(-1, 0.6), dispersion: [0.005, 0.005] },
          ...{ initial: exact, edges: 'periodic', coordinates: [places, places] },
        });
        const { values } = after(count, id, problem);
        const at = (node) => exact(places[node % count], places[Math.floor(node / count)], 0, 0.3);
        return Math.max(...values.map((value, node) => Math.abs(value - at(node))));
      });
      expect(fine).toBeLessThan(Math.min(coarse / 2, id === 'hermite-adi-12' ? 0.02 : 0.003));
    });
});

it('takes the source term in its alternating sweeps', () => {
  const method = hermiteAdi(16, { rate: -0.05, source: 0.2 });
  const problem = box([0, 5], 1, { step: 1, velocity: steady(0.3, -0.2), initial: () => 1, edges: 'periodic' });
  const found = after(20, (given) => bicubicOnGrid(method, given), problem);
  expect(found.least).toBeCloseTo(4 - 3 * Math.exp(-1), 3);
  expect(found.greatest).toBeCloseTo(found.least, 12);
});
