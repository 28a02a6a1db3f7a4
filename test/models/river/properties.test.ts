import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inReverseOrder } from '../random-waters.ts';
import { randomRiver } from './random-river.ts';
import { fixed, reach, river, run } from './run-river.ts';

const holds = (arbitrary, check, numRuns = 30) =>
  fc.assert(fc.property(arbitrary, check), { seed: 2, numRuns, endOnFailure: true });

describe('on random networks', () => {
  it('the budget closes, and nothing is negative', () => {
    holds(randomRiver(), (document) => {
      const { summary, series } = run(document);
      expect(summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-10);
      expect(Math.min(summary.constituents.dye.min, ...series('station0'))).toBeGreaterThanOrEqual(0);
    });
  });

  it('uniform stays uniform', () => {
    holds(randomRiver({ concentration: fc.constant(7), initial: fc.constant(7), pointSources: false }), (document) => {
      const { min, max } = run(document).summary.constituents.dye;
      expect([min, max]).toEqual([expect.closeTo(7, 9), expect.closeTo(7, 9)]);
    });
  });

  it.each(['off', 'only'])('nothing rises above what was put in, with steady "%s"', (steady) => {
    holds(randomRiver({ pointSources: false }), (document) => {
      expect(run({ ...document, steady }).summary.constituents.dye.max).toBeLessThan(10 + 1e-9);
    });
  });

  it('the order of the elements changes nothing', () => {
    holds(
      randomRiver(),
      (document) => {
        const [value, again] = [document, inReverseOrder(document)].map((scenario) => run(scenario).last('station0'));
        expect(Math.abs(again - value)).toBeLessThanOrEqual(1e-8 * (1 + value));
      },
      10,
    );
  });
});

describe('units', () => {
  const spill = ({ unit, length, area, flow, dispersion, mass, at }) =>
    run(
      river({
        constituents: [{ id: 'dye', unit }],
        reaches: [reach('main', 'head', 'mouth', length, { hydraulics: fixed(area), dispersion })],
        inflows: [{ id: 'upstream', node: 'head', flow }],
        releases: [{ id: 'spill', reach: 'main', at: 200, constituent: 'dye', mass }],
        stations: [{ id: 'gauge', reach: 'main', at }],
      }),
    );
  const si = {
    unit: 'mg/L',
    length: 3218.688,
    area: 9.290304,
    flow: 2.8316846592,
    dispersion: 4.645152,
    mass: 22.6796185,
    at: 1609.344,
  };

  it('US customary gives the same as SI', () => {
    const us = spill({
      unit: 'ppb',
      length: '2 mi',
      area: '100 ft2',
      flow: '100 cfs',
      dispersion: '50 ft2/s',
      mass: '50 lb',
      at: '5280 ft',
    });
    expect(us.last('gauge') / spill(si).last('gauge')).toBeCloseTo(1000, 7);
    expect(us.summary.constituents.dye.massBalance).toMatchObject({ in: expect.closeTo(22.6796185, 9), unit: 'kg' });
  });

  it('counts are per 100 mL, and are booked as counts', () => {
    const counts = spill({ ...si, unit: 'CFU/100 mL', mass: '22679.6185e4 CFU' });
    expect(counts.last('gauge') / spill(si).last('gauge')).toBeCloseTo(1, 10);
    expect(counts.summary.constituents.dye.massBalance.unit).toBe('count');
  });

  it('a trickle of 1e-6 m3/s at 1000 mg/L for 30 days books 2.592 kg', () => {
    const { summary } = run(
      river({
        time: { duration: '30 d', outputEvery: '1 d' },
        inflows: [{ id: 'trickle', node: 'head', flow: 1e-6, concentrations: { dye: 1000 } }],
      }),
    );
    expect(summary.constituents.dye.massBalance).toMatchObject({
      in: expect.closeTo(2.592, 12),
      final: expect.closeTo(2.592, 12),
    });
  });
});
