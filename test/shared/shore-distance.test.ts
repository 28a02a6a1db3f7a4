import { expect, test } from 'vitest';
import { cellCentre } from '../../shared/basin/grid.ts';
import { rasteriseDepth } from '../../shared/basin/maps.ts';
import { requireScenario, validateScenario } from '../../shared/scenario/validate.ts';
import { basin, formula, grid } from '../models/basin/run-basin.ts';

const circle = (radius) =>
  Array.from({ length: 720 }, (_, i) => [Math.cos, Math.sin].map((f) => radius * f((i * Math.PI) / 360)));

test('shore is the distance to the nearer of the outline and an island', () => {
  const shoreline = { outline: circle(1000), islands: [circle(200)] };
  const ring = requireScenario(basin({ grid: grid(80, 80, 25, [-1000, -1000]), shoreline, depth: formula('shore') }));
  const errors = rasteriseDepth(ring).map((depth, cell) => {
    const r = Math.hypot(...cellCentre(ring.grid, cell));
    return Math.abs(depth - Math.max(0, Math.min(1000 - r, r - 200)));
  });
  // A chord of half a degree lies 9.5 mm inside its circle.
  expect(Math.max(...errors)).toBeLessThan(0.01);
});

test("without a shoreline it is the distance to the grid's border", () => {
  const depths = rasteriseDepth(requireScenario(basin({ grid: grid(3, 3, 10), depth: formula('shore') })));
  expect([...depths]).toEqual([5, 5, 5, 5, 15, 5, 5, 5, 5]);
});

test('other maps do not know it', () => {
  expect(validateScenario(basin({ dispersion: formula('shore') })).problems[0].path).toBe('dispersion.formula');
});
