import { expect, it } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { reach, river } from './river/run-river.ts';

it('keeps the peak of a cloud that passes a cell between two output times', () => {
  const initial = { dye: { formula: '10*exp(-(x-1550)^2/(2*400^2))' } };
  const document = river({
    time: { duration: 12_000, outputEvery: 12_000 },
    reaches: [reach('main', 'head', 'mouth', 10_000, { initial })],
  });
  const frames = [];
  simulate(requireScenario(document), { wantsFields: true, begin() {}, frame: (frame) => frames.push(frame) });
  expect(frames.map(({ fields }) => fields[0][45])).toEqual([expect.closeTo(0, 6), expect.closeTo(0, 6)]);
  // The average over a cell is lower than the peak by Δx² / (24 σ²).
  expect(frames[1].extremes[0].greatest[45]).toBeCloseTo(10 * (1 - 100 ** 2 / (24 * 400 ** 2)), 3);
});
