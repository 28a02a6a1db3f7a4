import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import uvasCreek from '../../resources/examples/uvas-creek.json' with { type: 'json' };
import { run } from '../models/river/run-river.ts';
import { networkScenario, RUNOFF } from './network-scenario.ts';

const data = (name) => readFileSync(new URL(`../../../shared/data/${name}`, import.meta.url), 'utf8');
const sum = (values) => values.reduce((total, value) => total + value, 0);

it('the Uvas Creek example fits the chloride measured in 1972', () => {
  const { series } = run({ ...uvasCreek, time: { ...uvasCreek.time, outputEvery: 30 } });
  const rows = data('tracer/uvas-creek-1972-chloride.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  for (const station of [38, 105, 281, 433, 619]) {
    const modelled = series(`${station} m`, 'chloride');
    const pairs = rows
      .filter(([at, hour]) => at === station && hour >= 8.25 && hour <= 24.15)
      .map(([, hour, observed]) => [observed, modelled[Math.round((hour - 8.25) * 120)]]);
    const mean = sum(pairs.map(([observed]) => observed)) / pairs.length;
    const efficiency = 1 - sum(pairs.map(([o, m]) => (o - m) ** 2)) / sum(pairs.map(([o]) => (o - mean) ** 2));
    console.log(`Uvas Creek at ${station} m: Nash-Sutcliffe ${efficiency.toFixed(3)} on ${pairs.length} samples`);
    expect(efficiency).toBeGreaterThanOrEqual(0.95);
  }
});

describe.each([
  ['walker-creek.geojson', 62],
  ['new-hope-creek.geojson', 746],
])('%s', (file, count) => {
  it('carries a spill for 5 days with a closed budget', () => {
    const { document, catchment } = networkScenario(file);
    const { summary, series, last } = run(document);
    const { spill } = summary.constituents;
    console.log(
      file,
      summary.cells,
      'cells,',
      summary.steps.count,
      'steps',
      spill.massBalance,
      summary.stations.outlet.spill,
    );
    expect(summary.reaches).toHaveLength(count);
    expect(last('outlet', 'flow')).toBeCloseTo(RUNOFF * catchment, 10);
    expect(spill.massBalance.relativeError).toBeLessThan(1e-10);
    expect(spill.min).toBe(0);
    expect(spill.massBalance.out).toBeGreaterThan(50);
    // What the station saw pass is what the budget says has left.
    expect((3.6 * sum(series('outlet', 'spill')) * RUNOFF * catchment) / spill.massBalance.out).toBeCloseTo(1, 2);
  }, 400_000);

  it('stays uniform while a storm triples the runoff', () => {
    const { document } = networkScenario(file);
    const reaches = document.reaches.map(({ lateralInflow: { flow }, ...reach }) => ({
      ...reach,
      lateralInflow: {
        flow: {
          series: [
            [0, flow],
            [1800, 3 * flow],
          ],
        },
        concentrations: { spill: 5 },
      },
    }));
    const constituents = [{ id: 'spill', unit: 'mg/L', initial: 5 }];
    const { summary } = run({
      ...document,
      reaches,
      constituents,
      releases: [],
      time: { duration: '1 h', outputEvery: '1 h' },
    });
    const { min, max, massBalance } = summary.constituents.spill;
    expect([min, max]).toEqual([expect.closeTo(5, 9), expect.closeTo(5, 9)]);
    expect(massBalance.relativeError).toBeLessThan(1e-10);
  });
});

it('Boulder Creek has the flows, depths, travel time and conductivity of QUAL2Kw', () => {
  const table = data('qual2k/boulder-creek-1987-summary.txt')
    .split('\n')
    .slice(3, 21)
    .map((line) => line.trim().split(/\s+/).map(Number));
  const elements = table
    .slice(1)
    .map(([km, flow, , depth, , , , days, slope], index) => ({ top: table[index][0], km, flow, depth, days, slope }));
  const reaches = elements.map(({ top, km, slope }, index) => ({
    id: `r${index}`,
    from: `n${index}`,
    to: `n${index + 1}`,
    length: `${top - km} km`,
    cellSize: 50,
    hydraulics: { type: 'manning', width: 12.5, slope, roughness: slope === 0.003 ? 0.07 : 0.08 },
    dispersion: 0,
    lateralInflow: { flow: (0.5 * (top - km)) / 13.6, concentrations: { conductivity: 600 } },
  }));
  // QUAL2Kw mixes each element whole, so what acts in one acts from its upstream end.
  const { summary, last } = run({
    format: 1,
    model: 'river',
    steady: 'only',
    time: { duration: '1 d', outputEvery: '1 d' },
    constituents: [{ id: 'conductivity', unit: 'uS/cm' }],
    reaches,
    inflows: [
      { id: 'headwater', node: 'n0', flow: 0.71348, concentrations: { conductivity: 294.61 } },
      { id: 'works', node: 'n0', flow: 0.75, concentrations: { conductivity: 638.44 } },
      { id: 'ditch', node: 'n5', flow: 0.59, concentrations: { conductivity: 500 } },
    ],
    withdrawals: [{ id: 'canal', reach: 'r9', at: 0, flow: 1.9 }],
    stations: reaches.map(({ id, length }) => ({ id, reach: id, at: length })),
  });
  elements.forEach(({ flow, depth }, index) => {
    expect(Math.abs(last(`r${index}`, 'flow') / flow - 1)).toBeLessThan(0.01);
    expect(Math.abs(last(`r${index}`, 'depth') / depth - 1)).toBeLessThan(0.01);
  });
  const days = sum(summary.reaches.map(({ travelTime }) => travelTime)) / 86_400;
  console.log(`Boulder Creek: ${days.toFixed(5)} d, ${last('r16', 'conductivity').toFixed(2)} uS/cm`);
  expect(Math.abs(days / elements.at(-1).days - 1)).toBeLessThan(0.01);
  expect(Math.abs(last('r16', 'conductivity') / 529.32 - 1)).toBeLessThan(0.02);
});
