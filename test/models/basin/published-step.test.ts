import { expect, it } from 'vitest';
import { basin, formula, grid, run } from './run-basin.ts';

it('UTOPIA chooses a step that its dispersion alone would bear, since a current helps it only in open water', () => {
  const { summary } = run(
    basin({
      scheme: 'utopia',
      time: { duration: '24 h', outputEvery: '1 h' },
      grid: grid(36, 22, 25),
      depth: formula('10 * (1 - ((x - 450) / 450)^2 - ((y - 275) / 275)^2)'),
      flow: { type: 'computed', wind: { speed: 4, from: 270 } },
      dispersion: 0.5,
      releases: [{ id: 'spill', constituent: 'dye', mass: 100, x: 500, y: 300 }],
    }),
  );
  // In still water μx + μy may be ½ at most.
  expect(summary.steps.longest).toBeLessThanOrEqual((0.25 * 25 ** 2) / 0.5);
  expect(summary.constituents.dye.min).toBeGreaterThan(-0.01 * summary.constituents.dye.max);
});
