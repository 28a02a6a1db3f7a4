import { describe, expect, it } from 'vitest';
import { CHARACTERISTIC_DESCRIPTORS } from '../../../../shared/schemes/characteristic.ts';
import { erfc } from '../../../../src-main/numerics/error-function.ts';
import { gaussian, slug } from '../closed-forms.ts';
import { fixed, manning, reach, river, run } from '../run-river.ts';

const ALL = CHARACTERISTIC_DESCRIPTORS.map(({ id }) => id).filter((id) => id !== 'improved-six-point');
/** One of each stepper, among those that take any dispersion. */
const ROBUST = ['holly-preissmann', 'hybrid-quintic-implicit', 'six-point', 'sowmac'];

const pulse = (time) => 10 * gaussian(time - 3000, 700);
const PULSE = { dye: { formula: '10 * exp(-((t - 3000) / 700)^2 / 2)' } };
const station = (id, at) => [{ id: 'here', reach: id, at }];
const massError = ({ summary }) => summary.constituents.dye.massBalance.relativeError;
/** At one speed the six-point family has exact fluxes. Those of a Hermite scheme carry its truncation error. */
const evenFlowMassError = (scheme) => (['six-point', 'sowmac'].includes(scheme) ? 1e-7 : 1e-3);

describe.each(ALL)('%s', (scheme) => {
  it('delays a pulse by the travel time of a chain of unlike reaches', () => {
    const result = run(
      river({
        scheme,
        time: { duration: 12_000, outputEvery: 400 },
        reaches: [
          reach('a', 'head', 'b', 1000),
          reach('b', 'b', 'c', 1000, { cellSize: 70, hydraulics: fixed(5) }),
          reach('c', 'c', 'mouth', 1000, { cellSize: 60, hydraulics: fixed(20) }),
        ],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: PULSE }],
        stations: station('c', 500),
      }),
    );
    expect(result.error('here', (time) => pulse(time - 5000))).toBeLessThan(0.1);
    expect(massError(result)).toBeLessThan(evenFlowMassError(scheme));
  });

  it('spreads and decays a spill across a change of cell size', () => {
    const result = run(
      river({
        scheme,
        time: { duration: 8000, outputEvery: 400 },
        reaches: [
          reach('a', 'head', 'b', 2000, { dispersion: 8, cellSize: 80 }),
          reach('b', 'b', 'mouth', 2500, { dispersion: 8 }),
        ],
        processes: [{ type: 'decay', constituent: 'dye', rate: 5e-5 }],
        releases: [{ id: 'spill', constituent: 'dye', reach: 'a', at: 550, mass: 100, time: 0 }],
        stations: station('b', 1000),
      }),
    );
    const exact = (time) => slug({ mass: 1e5, area: 10, speed: 0.5, dispersion: 8, decay: 5e-5 }, 2450, time);
    expect(result.error('here', exact) / exact(4900)).toBeLessThan(0.03);
    expect(massError(result)).toBeLessThan(2e-3);
  });
});

describe.each(ROBUST)('%s', (scheme) => {
  it('mixes at a confluence, past a withdrawal at the very end of a tributary', () => {
    const result = run(
      river({
        scheme,
        time: { duration: 10_000, outputEvery: 400 },
        constituents: [{ id: 'dye', unit: 'mg/L', initial: 0 }],
        reaches: [reach('a', 'head', 'm', 1000), reach('b', 'spring', 'm', 600), reach('c', 'm', 'mouth', 2000)],
        inflows: [
          { id: 'upstream', node: 'head', flow: 5, concentrations: PULSE },
          { id: 'tributary', node: 'spring', flow: 6, concentrations: PULSE },
        ],
        withdrawals: [{ id: 'intake', reach: 'a', at: 1000, flow: 1 }],
        stations: station('c', 1000),
      }),
    );
    expect(result.error('here', (time) => 0.4 * pulse(time - 3000) + 0.6 * pulse(time - 2000))).toBeLessThan(0.1);
    expect(massError(result)).toBeLessThan(evenFlowMassError(scheme));
    // The sliver below the intake does not set the step.
    expect(result.summary.steps.shortest).toBeGreaterThan(30);
  });

  it('follows a front from a fixed boundary (Ogata and Banks 1961)', () => {
    const result = run(
      river({
        scheme,
        time: { duration: 4000, outputEvery: 400, step: 20 },
        reaches: [reach('main', 'head', 'mouth', 4000, { dispersion: 50, cellSize: 50 })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, boundary: 'fixed', concentrations: { dye: 2 } }],
        stations: station('main', 800),
      }),
    );
    const exact = (t) =>
      erfc((800 - t / 2) / Math.sqrt(200 * t)) + Math.exp(8) * erfc((800 + t / 2) / Math.sqrt(200 * t));
    expect(result.error('here', exact, 'dye', 1)).toBeLessThan(0.02);
  });

  it('passes on the whole of a load in slow water, and spreads it upstream', () => {
    const { last } = run(
      river({
        scheme,
        time: { duration: 12_000, outputEvery: 12_000, step: 10 },
        reaches: [reach('main', 'head', 'mouth', 2000, { dispersion: 100, cellSize: 50 })],
        loads: [{ id: 'works', constituent: 'dye', reach: 'main', at: 1030, rate: 0.05 }],
        stations: [...station('main', 1600), { id: 'above', reach: 'main', at: 730 }],
      }),
    );
    expect(last('here')).toBeCloseTo(10, 1);
    expect(last('above') / (10 * Math.exp(-1.5))).toBeCloseTo(1, 1);
  });

  it('is diluted by lateral inflow, and not by lateral outflow', () => {
    const lateral = { lateralInflow: { flow: 4 }, lateralOutflow: { flow: 2 } };
    const result = run(
      river({
        scheme,
        time: { duration: 10_000, outputEvery: 10_000 },
        reaches: [reach('main', 'head', 'mouth', 2000, lateral)],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 10 } }],
        stations: station('main', 1000),
      }),
    );
    // C ∝ Q^(−q_in / (q_in − q_out)).
    expect(result.last('here') / (10 * (5 / 6) ** 2)).toBeCloseTo(1, 2);
    expect(massError(result)).toBeLessThan(5e-3);
  });

  it('is delayed by storage in the ratio of the areas', () => {
    const result = run(
      river({
        scheme,
        time: { duration: 16_000, outputEvery: 200 },
        reaches: [reach('main', 'head', 'mouth', 2500, { storage: { area: 3, exchange: 1e-3 } })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: PULSE }],
        stations: station('main', 2000),
      }),
    );
    const moment = (power) =>
      result.series('here').reduce((sum, value, k) => sum + value * result.times[k] ** power, 0);
    expect(moment(1) / moment(0) / (3000 + 1.3 * 4000)).toBeCloseTo(1, 2);
    expect(massError(result)).toBeLessThan(evenFlowMassError(scheme));
  });

  it('brings a cloud back through a node when the tide turns', () => {
    const cloud = (offset) => ({ initial: { dye: { formula: `10 * exp(-((x - ${offset}) / 300)^2 / 2)` } } });
    const result = run(
      river({
        scheme,
        time: { duration: 9600, outputEvery: 400 },
        reaches: [reach('a', 'head', 'b', 2000, cloud(1500)), reach('b', 'b', 'mouth', 2500, cloud(-500))],
        inflows: [{ id: 'tide', node: 'head', flow: { formula: '5 * sin(t / 1500)' } }],
        stations: station('b', 200),
      }),
    );
    expect(result.error('here', (time) => 10 * gaussian(700 - 750 * (1 - Math.cos(time / 1500)), 300))).toBeLessThan(
      0.15,
    );
  });

  it('agrees with the default scheme under a flood wave', () => {
    const flood = river({
      time: { duration: 9000, outputEvery: 300 },
      reaches: [reach('main', 'head', 'mouth', 4000, { dispersion: 5, hydraulics: manning() })],
      inflows: [{ id: 'upstream', node: 'head', flow: { formula: '8 - 4 * cos(t / 1500)' }, concentrations: PULSE }],
      stations: station('main', 3000),
    });
    const [own, standard] = [run({ ...flood, scheme }), run(flood).series('here')];
    expect(own.error('here', (time) => standard[time / 300])).toBeLessThan(0.15);
    expect(massError(own)).toBeLessThan(0.01);
  });
});
