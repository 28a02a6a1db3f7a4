import { expect, it } from 'vitest';
import { run } from './river/run-river.ts';

const common = {
  format: 1,
  time: { duration: 40_000, outputEvery: 40_000, step: 1e6 },
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  processes: [{ type: 'decay', constituent: 'dye', rate: 1e-4 }],
};

it('a given step that is too long for a reaction is shortened in a basin', () => {
  const { last } = run({
    ...{ ...common, model: 'basin', depth: 3, dispersion: 0, flow: { type: 'prescribed', u: 0.1, v: 0 } },
    grid: { origin: [0, 0], cellSize: 20, columns: 50, rows: 3 },
    edges: { west: { type: 'open', concentrations: { dye: 10 } }, east: { type: 'open' } },
    stations: [{ id: 'buoy', x: 500, y: 30 }],
  });
  expect(last('buoy')).toBeCloseTo(10 * Math.exp(-0.5), 1);
});

it('and at a well', () => {
  const flow = { type: 'well', gap: 1, wellRadius: 1, discharge: 0.01, concentrations: { dye: 10 } };
  const { last } = run({
    ...common,
    model: 'radial',
    radius: 8,
    cells: 70,
    diffusivity: 0,
    flow,
    stations: [{ id: 'probe', r: 4 }],
  });
  expect(last('probe')).toBeCloseTo(10 * Math.exp((-1e-4 * Math.PI * 15) / 0.01), 1);
});
