import { applyPreset } from '../../shared/kinetics/presets.ts';
import { beaker } from '../kinetics/beaker.ts';
import { warmSeconds, type BenchCase } from './case.ts';

const CELLS = 20_000;

const sag = { bod: 20, oxygen: 7 };
const builtIn = [
  { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '0.3 /d', oxygenHalfSaturation: 0.5 },
  { type: 'reaeration', oxygen: 'oxygen', rate: '0.8 /d', saturation: 9 },
];
const typed = [
  { type: 'custom', rate: '0.3 * bod * oxygen / (0.5 + oxygen)', per: 'd', changes: { bod: -1, oxygen: -1 } },
  { type: 'custom', rate: '0.8 * (9 - oxygen)', per: 'd', changes: { oxygen: 1 } },
];
const stiff = [
  { type: 'custom', rate: '100 * a - 100 * b', changes: { a: -1, b: 1 } },
  { type: 'decay', constituent: 'b', rate: '1 /d' },
];
const lake = applyPreset({ model: 'basin' }, 'eutrophication');
const lakeWater = Object.fromEntries(lake.constituents.map(({ id, unit, initial }) => [id, [initial, unit]]));

const CASES = [
  ['First-order decay', { c: 1 }, [{ type: 'decay', constituent: 'c', rate: '1 /d' }], 60],
  ['Settling, depth varying', { c: 1 }, [{ type: 'settling', constituent: 'c', velocity: '1 m/d' }], 60],
  ['Oxygen sag, built in', sag, builtIn, 60],
  ['Oxygen sag, typed', sag, typed, 60],
  ['Oxygen sag, built in', sag, builtIn, 1800],
  ['Eutrophication preset', lakeWater, lake.processes, 60],
  ['Equilibrium at 100 /s with decay', { a: 1, b: 1 }, stiff, 600],
];

/** Processor time per cell for one call of `react`. */
function measure([name, constituents, processes, step]) {
  const time = { duration: '30 d', outputEvery: '1 d', start: '2024-06-01T09:00' };
  const jar = beaker(constituents, processes, { cells: CELLS, time });
  const arrays = [...jar.water.concentrations, jar.water.depth];
  const starts = arrays.map((values) => values.map((value, cell) => value * (1 + 0.2 * Math.sin(cell / 50))));
  const seconds = warmSeconds(() => {
    arrays.forEach((values, index) => values.set(starts[index]));
    jar.run(step);
  }, 0.4);
  return { label: `${name}, ${step} s`, value: (1e9 * seconds) / CELLS, unit: 'ns a cell' };
}

export const cases: BenchCase[] = [{ name: 'kinetics', measure: () => CASES.map(measure) }];
