import { expect, it } from 'vitest';
import example from '../../../resources/examples/seto-inland-sea.json' with { type: 'json' };
import { run } from './run-river.ts';

it('gives the chlorinity of the main branch that a direct solution of Ohgushi (1992) gives', () => {
  // The thesis holds the branch's ends. The reference is centred differences on its 20 km grid, good to 0.05.
  const reference = [
    18.45, 18.42, 18.39, 18.34, 18.27, 18.23, 18.16, 17.96, 17.78, 17.73, 17.71, 17.7, 17.7, 17.72, 17.8, 17.94, 18.45,
    18.76, 18.98,
  ];
  const reaches = example.reaches.slice(8, 28);
  const { last } = run({
    ...example,
    reaches,
    inflows: [
      { id: 'west', node: 'Section 9', flow: '146 km3/yr', boundary: 'fixed', concentrations: { chlorinity: 18.55 } },
    ],
    stations: reaches.slice(1).map(({ id }) => ({ id, reach: id, at: 0 })),
  });
  reaches
    .slice(1)
    .forEach(({ id }, index) => expect(Math.abs(last(id, 'chlorinity') - reference[index])).toBeLessThan(0.05));
});
