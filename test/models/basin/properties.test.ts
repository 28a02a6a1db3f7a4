import fc from 'fast-check';
import { expect, it } from 'vitest';
import { COLUMNS, lake, lakes } from './random-lake.ts';
import { basin, run } from './run-basin.ts';

it('keeps any lake uniform, bounded and in balance', () => {
  const property = fc.property(lakes, (drawn) => {
    const { salt, dye, front } = run(lake(drawn)).summary.constituents;
    expect([salt.min, salt.max]).toEqual([30, 30]);
    expect(dye.min).toBeGreaterThanOrEqual(0);
    expect(front.min).toBeGreaterThan(2 - 1e-11);
    expect(front.max).toBeLessThan(5 + 1e-11);
    expect(Math.max(...[salt, dye, front].map(({ massBalance }) => massBalance.relativeError))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});

it('gives a mirrored lake the mirrored answer', () => {
  const property = fc.property(lakes, (drawn) => {
    const [left, right] = [false, true].map((mirrored) => run(lake(drawn, mirrored)));
    const mirror = right.field();
    left.field().forEach((value, cell) => {
      const image = mirror[cell + COLUMNS - 1 - 2 * (cell % COLUMNS)];
      if (!Number.isNaN(value)) expect(image).toBeCloseTo(value, 5);
    });
    expect(right.last('at')).toBeCloseTo(left.last('at'), 7);
  });
  fc.assert(property, { seed: 4, numRuns: 15 });
});

it('a trickle of 1e-6 m3/s at 1000 mg/L for 30 days books 2.592 kg', () => {
  const inflows = [{ id: 'trickle', x: 510, y: 260, flow: 1e-6, concentrations: { dye: 1000 } }];
  const { summary } = run(basin({ time: { duration: '30 d', outputEvery: '1 d' }, dispersion: 0.01, inflows }));
  expect(summary.constituents.dye.massBalance).toMatchObject({
    in: expect.closeTo(2.592, 11),
    final: expect.closeTo(2.592, 11),
  });
});
