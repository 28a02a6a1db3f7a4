import { describe, expect, it } from 'vitest';
import { reach, refusal, river, run } from './run-river.ts';

const decay = (rate) => [{ type: 'decay', constituent: 'dye', rate }];

describe('the steady state', () => {
  const held = (dispersion, more = {}) =>
    river({
      steady: 'only',
      processes: decay(1e-4),
      reaches: [reach('main', 'head', 'mouth', 30_000, { dispersion, ...more })],
      inflows: [{ id: 'upstream', node: 'head', flow: 5, boundary: 'fixed', concentrations: { dye: 10 } }],
      stations: [{ id: 'gauge', reach: 'main', at: 5030 }],
    });
  const exact = (dispersion, rate) =>
    10 * Math.exp((-2 * rate * 5030) / (0.5 + Math.sqrt(0.25 + 4 * rate * dispersion)));

  it.each([0, 5, 50, 500])('decays as the closed form says, at a dispersion of %d', (dispersion) => {
    const { last, summary } = run(held(dispersion));
    expect(last('gauge') / exact(dispersion, 1e-4)).toBeCloseTo(1, 4);
    expect(summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  it('counts the decay in a storage zone', () => {
    // The zone adds α k As / (α A + k As) to the rate (Runkel 1998).
    const rate = 1e-4 + (2e-4 * 1e-4 * 5) / (2e-4 * 10 + 1e-4 * 5);
    expect(run(held(20, { storage: { area: 5, exchange: 2e-4 } })).last('gauge') / exact(20, rate)).toBeCloseTo(1, 4);
  });

  it('stays put when a run starts from it', () => {
    const { series } = run({
      ...held(20, { storage: { area: 5, exchange: 2e-4 } }),
      steady: 'start',
      time: { duration: 20_000, outputEvery: 2000 },
    });
    for (const value of series('gauge')) expect(value / series('gauge')[0]).toBeCloseTo(1, 3);
  });

  it('spreads a load up and down an estuary (O’Connor 1960)', () => {
    const { last } = run(
      river({
        steady: 'only',
        processes: decay('0.5 /d'),
        reaches: [reach('main', 'head', 'sea', 80_000, { dispersion: 100 })],
        inflows: [{ id: 'upstream', node: 'head', flow: 0.2 }],
        loads: [{ id: 'works', reach: 'main', at: 30_000, constituent: 'dye', rate: '864 kg/d' }],
        stations: [-3000, 0, 5000].map((offset) => ({ id: `${offset}`, reach: 'main', at: 30_000 + offset })),
      }),
    );
    const m = Math.sqrt(1 + (4 * (0.5 / 86_400) * 100) / 0.02 ** 2);
    for (const offset of [-3000, 0, 5000]) {
      const expected = (10 / (0.2 * m)) * Math.exp(((0.02 * offset) / 200) * (offset < 0 ? 1 + m : 1 - m));
      expect(last(`${offset}`) / expected).toBeCloseTo(1, 3);
    }
  });

  it.each(['only', 'off'])('lets salt intrude from a fixed outlet, with steady "%s"', (steady) => {
    const { last } = run(
      river({
        steady,
        time: { duration: 40_000, outputEvery: 40_000 },
        reaches: [reach('main', 'head', 'sea', 4000, { dispersion: 250 })],
        outlets: [{ node: 'sea', boundary: 'fixed', concentrations: { dye: 30 } }],
        stations: [3300, 4000].map((at) => ({ id: `${at}`, reach: 'main', at })),
      }),
    );
    expect(last('4000')).toBe(30);
    expect(last('3300') / (30 * Math.exp((-0.5 * 700) / 250))).toBeCloseTo(1, 1.7);
  });

  it('takes the inputs at time 0, and leaves cut-off water as it was', () => {
    const { last } = run(
      river({
        steady: 'only',
        constituents: [{ id: 'dye', unit: 'mg/L', initial: 3 }],
        reaches: [reach('main', 'head', 'mouth', 1000), reach('pond', 'a', 'b', 1000, { dispersion: 1 })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: { formula: '8+t' } } }],
        stations: ['main', 'pond'].map((id) => ({ id, reach: id, at: 20 })),
      }),
    );
    expect([last('main'), last('pond')]).toEqual([expect.closeTo(8, 9), expect.closeTo(3, 9)]);
  });

  it.each([0, 10])('says so where mass builds up without end, at a dispersion of %d', (dispersion) => {
    const document = river({
      steady: 'only',
      inflows: [],
      reaches: [reach('main', 'head', 'mouth', 1000, { dispersion })],
      loads: [{ id: 'seep', reach: 'main', at: 500, constituent: 'dye', rate: '1 kg/d' }],
    });
    expect(refusal(document)).toMatch(
      /^constituents.dye: It has no steady state: it builds up without end in reach "main"/,
    );
  });
});

it('a run warns of an inflow that is given no oxygen', () => {
  const constituents = [{ id: 'oxygen', unit: 'mg/L', initial: 8 }];
  const { warnings } = run(
    river({ constituents, processes: [{ type: 'reaeration', oxygen: 'oxygen', rate: '1 /d' }] }),
  ).summary;
  expect(warnings).toEqual([
    { path: 'inflows.upstream.concentrations.oxygen', message: expect.stringContaining('no oxygen at all') },
  ]);
});

describe('a weir', () => {
  it.each(['only', 'off'])('cuts the oxygen deficit by the ratio of Butts and Evans, with steady "%s"', (steady) => {
    const { last, summary } = run(
      river({
        steady,
        constituents: [{ id: 'oxygen', unit: 'mg/L', initial: 4 }],
        processes: [{ type: 'reaeration', oxygen: 'oxygen', rate: 0, saturation: 9 }],
        reaches: [reach('pond', 'head', 'weir', 500, { weir: { drop: 2 } }), reach('tail', 'weir', 'mouth', 500)],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { oxygen: 4 } }],
        stations: [{ id: 'below', reach: 'tail', at: 200 }],
      }),
    );
    const ratio = 1 + 0.38 * 1.25 * 0.9 * 2 * (1 - 0.11 * 2) * (1 + 0.046 * 20);
    expect(last('below', 'oxygen')).toBeCloseTo(9 - 5 / ratio, 8);
    expect(summary.constituents.oxygen.massBalance.reacted).toBeCloseTo(-18 * (5 - 5 / ratio), 8);
  });
});
