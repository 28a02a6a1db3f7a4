import { expect, it } from 'vitest';
import { fixed, reach, river, run } from './run-river.ts';

it('a station on cells too coarse for long steps shows no bump when they are tried', () => {
  const lateralInflow = { flow: 6.7, concentrations: { dye: 2.6 } };
  const { series } = run(
    river({
      time: { duration: 57_600, outputEvery: 600 },
      reaches: [
        reach('short', 'west', 'meeting', 530, { cellSize: 150, dispersion: 170, hydraulics: fixed(9), lateralInflow }),
        reach('plain', 'east', 'meeting', 1000, { hydraulics: fixed(3) }),
      ],
      inflows: ['west', 'east'].map((node) => ({ id: node, node, flow: 1.5, concentrations: { dye: 8.6 } })),
      stations: [{ id: 'gauge', reach: 'short', at: 530 }],
    }),
  );
  // The inputs are constant, and the water takes 2,000 s to pass.
  const settled = series('gauge').slice(10);
  expect(Math.max(...settled) / Math.min(...settled)).toBeLessThan(1.01);
});
