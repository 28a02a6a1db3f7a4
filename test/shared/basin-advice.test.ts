import { expect, test } from 'vitest';
import { basinAdvice } from '../../shared/basin/advice.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { ALL_OPEN, basin, formula, grid, prescribed, puff, relativeError, run } from '../models/basin/run-basin.ts';

const adviceOn = (document) => basinAdvice(requireScenario(document));

const spill = (cellSize) =>
  basin({
    time: { duration: 3000, outputEvery: 100 },
    grid: grid(400 / cellSize, 200 / cellSize, cellSize),
    depth: 1,
    flow: prescribed(0.1),
    edges: ALL_OPEN,
    dispersion: 0.1,
    releases: [{ id: 'spill', constituent: 'dye', mass: 1, x: 100, y: 100 }],
    stations: [{ id: 'intake', x: 300, y: 100 }],
  });

test('a grid too coarse for a cloud is told of a cell size that gives the closed form', () => {
  const errorAt = (size) => relativeError(run(spill(size)), 'intake', (t) => puff(200 - 0.1 * t, 0, t, 0.1));
  const [{ path, message }] = adviceOn(spill(25));
  expect(path).toBe('grid.cellSize');
  // The cloud arrives after 2000 s, so σ = √(2 × 0.1 × 2000).
  expect(message).toContain('about 20 m when it reaches station "intake"');
  const size = Number(/Use cells of (\S+) m/.exec(message)[1]);
  expect(adviceOn(spill(size))).toEqual([]);
  expect(errorAt(25)).toBeGreaterThan(0.1);
  expect(errorAt(size)).toBeLessThan(0.03);
});

test('in US units the sizes are in feet, as the field is', () => {
  // It peaks at 1980 s, when σ = 19.9 m.
  expect(adviceOn({ ...spill(25), units: 'us' })[0].message).toMatch(/65 ft .* of 82.02 ft .* of 20 ft or less/);
});

test('wind is idle only over a closed basin of even depth', () => {
  const windy = (more, speed = 5) => adviceOn(basin({ flow: { type: 'computed', wind: { speed, from: 0 } }, ...more }));
  expect(windy({ depth: 0.1 }).map(({ path }) => path)).toEqual(['flow.wind']);
  expect(windy({}, 0)).toEqual([]);
  expect(windy({ edges: ALL_OPEN })).toEqual([]);
  expect(windy({ depth: formula('1 + x / 100') })).toEqual([]);
});
