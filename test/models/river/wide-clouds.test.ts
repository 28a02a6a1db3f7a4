import { describe, expect, it } from 'vitest';
import { fixed, reach, river, run } from './run-river.ts';

const REASON = 'the width of the cloud';
const channel = { cellSize: 50, hydraulics: fixed(25, 20), dispersion: 20 };
const spill = (more = {}, step = undefined) =>
  river({
    time: { duration: 150_000, outputEvery: 3000, step },
    reaches: [reach('main', 'head', 'mouth', 70_000, channel)],
    inflows: [{ id: 'upstream', node: 'head', flow: 10 }],
    releases: [{ id: 'tanker', reach: 'main', at: 2000, constituent: 'dye', mass: 500 }],
    stations: [20_000, 45_000].map((at) => ({ id: `${at}`, reach: 'main', at })),
    ...more,
  });

describe('split steps of several cells', () => {
  it('give the curves, peaks and arrivals of steps of half a cell', () => {
    const processes = [{ type: 'decay', constituent: 'dye', rate: '0.5 /d' }];
    const [chosen, fine] = [undefined, 62.5].map((step) => run(spill({ processes }, step)));
    expect(chosen.summary.steps.chosenBy).toBe(REASON);
    expect(chosen.summary.steps.count).toBeLessThan(fine.summary.steps.count / 3);
    for (const station of chosen.layout.stations) {
      const [found, wanted] = [chosen, fine].map(({ summary }) => summary.stations[station].dye);
      const curve = fine.series(station);
      const errors = chosen.series(station).map((value, frame) => Math.abs(value - curve[frame]));
      expect(Math.max(...errors)).toBeLessThan(2e-4 * wanted.peak);
      expect(Math.abs(found.peak / wanted.peak - 1)).toBeLessThan(1e-4);
      expect(Math.abs(found.peakTime - wanted.peakTime)).toBeLessThan(10);
      expect(Math.abs(found.arrivalTime - wanted.arrivalTime)).toBeLessThan(10);
    }
  });

  it('end where the cloud meets a change of section or the outlet', () => {
    const more = {
      reaches: [
        reach('main', 'head', 'node', 40_000, channel),
        reach('lower', 'node', 'mouth', 10_000, { ...channel, hydraulics: fixed(30, 20), dispersion: 10 }),
      ],
      stations: [0, 10_000].map((at) => ({ id: `${at}`, reach: 'lower', at })),
    };
    const [chosen, byCell] = [undefined, 125].map((step) => run(spill(more, step)));
    expect(chosen.summary.steps.longest).toBeGreaterThan(250);
    for (const station of chosen.layout.stations) {
      const curve = byCell.series(station);
      const errors = chosen.series(station).map((value, frame) => Math.abs(value - curve[frame]));
      expect(Math.max(...errors)).toBeLessThan(2e-4 * Math.max(...curve));
    }
  });

  it.each([
    ['no dispersion', { reaches: [reach('main', 'head', 'mouth', 70_000, { ...channel, dispersion: 0 })] }],
    [
      'a reaction that can sharpen a cloud',
      { processes: [{ type: 'decay', constituent: 'dye', rate: 1e-9, order: 0 }] },
    ],
  ])('are not taken with %s', (_, more) => {
    const { summary } = run(spill({ ...more, time: { duration: 60_000, outputEvery: 3000 } }));
    expect(summary.steps.longest).toBeLessThan(125.001);
  });
});
