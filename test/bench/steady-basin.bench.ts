import { basin, formula, grid, run } from '../models/basin/run-basin.ts';
import { timed, type BenchCase, type Figure } from './case.ts';

const lake = basin({
  steady: 'only',
  grid: grid(184, 138, 10),
  depth: formula('6 * (1 - ((x - 920) / 920)^2 - ((y - 690) / 690)^2)'),
  flow: { type: 'computed', wind: { speed: 6.5, from: 240 } },
  dispersion: 0.1,
  inflows: [{ id: 'stream', x: 200, y: 600, flow: 1 }],
  outflows: [{ id: 'weir', x: 1650, y: 760, flow: 1 }],
  loads: [{ id: 'outfall', constituent: 'dye', x: 700, y: 1000, rate: '1 g/s' }],
});

const sag = (rate) => ({
  constituents: ['dye', 'oxygen'].map((id) => ({ id, unit: 'mg/L' })),
  loads: [{ ...lake.loads[0], rate }],
  processes: [
    { type: 'bod-oxidation', bod: 'dye', oxygen: 'oxygen', rate: '0.3 /d' },
    { type: 'reaeration', oxygen: 'oxygen', rate: '0.3 /d', saturation: 9 },
  ],
});

const CASES = {
  'A load, with dispersion of 0.1 m2/s': {},
  'With 0.01 m2/s': { dispersion: 0.01 },
  'With dispersion after Elder': { dispersion: { estimator: 'elder' } },
  'BOD and oxygen': sag('10 g/s'),
  'With no oxygen left at the outfall, on cells of 40 m': { ...sag('100 g/s'), grid: grid(46, 35, 40) },
};

function solve([name, more]): Figure {
  const { seconds, result } = timed(() => run({ ...lake, ...more }));
  return { label: `${name}, ${result.summary.basin.wetCells} wet cells`, value: seconds, unit: 's' };
}

export const cases: BenchCase[] = [{ name: 'basin-steady', measure: () => Object.entries(CASES).map(solve) }];
