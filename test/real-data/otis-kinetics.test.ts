import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../models/river/run-river.ts';

/** Two applications of USGS OTIS (Runkel 1998), against that program's own output. */

function table(path, separator) {
  const text = readFileSync(new URL(`../../../shared/data/otis/${path}`, import.meta.url), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(separator).map(Number));
}

/** Reaches in a row with OTIS's 1 m cells, from length, area, dispersion, storage area, exchange and lateral inflow per metre. */
function chain(rows, lateralConcentrations) {
  return rows.map(([length, area, dispersion, storageArea, exchange, lateral], i) => ({
    id: `r${i}`,
    from: `n${i}`,
    to: `n${i + 1}`,
    length,
    cellSize: 1,
    hydraulics: { type: 'fixed', area, width: 1 },
    dispersion,
    ...(exchange > 0 && { storage: { area: storageArea, exchange } }),
    ...(lateral > 0 && { lateralInflow: { flow: lateral * length, concentrations: lateralConcentrations(i) } }),
    ...(lateral < 0 && { lateralOutflow: { flow: -lateral * length } }),
  }));
}

test('Uvas Creek strontium is within 1% of the peak at every station', () => {
  const rows = [
    [38, 0.3, 0.12, 0.05, 0, 0],
    [67, 0.42, 0.15, 0.05, 0, 0],
    [176, 0.36, 0.24, 0.36, 3e-5, 4.545e-6],
    [152, 0.41, 0.31, 0.41, 1e-5, 1.974e-6],
    [236, 0.52, 0.4, 1.56, 4.5e-5, 2.151e-6],
  ];
  const sorption = {
    type: 'sorption',
    constituent: 'sr',
    rate: 5.6e-5,
    distribution: '70e-6 L/mg',
    storageRate: 1,
    background: 0.13,
  };
  const injection = {
    series: [
      [0, 0.13],
      ['0.15 h', 1.73],
      ['3.15 h', 0.13],
    ],
    interpolation: 'step',
  };
  const { series } = run({
    format: 1,
    model: 'river',
    time: { duration: '15.7 h', outputEvery: '0.1 h', step: 10 },
    constituents: [{ id: 'sr', unit: 'mg/L', initial: 0.13 }],
    processes: [
      { ...sorption, sediment: '4e4 mg/L', reaches: ['r0', 'r4'] },
      { ...sorption, sediment: '2e4 mg/L', reaches: ['r1', 'r2', 'r3'] },
    ],
    reaches: chain(rows, () => ({ sr: 0.13 })),
    inflows: [{ id: 'top', node: 'n0', flow: 0.0125, boundary: 'fixed', concentrations: { sr: injection } }],
    stations: [38, 67, 176, 152, 186].map((at, i) => ({ id: `s${i}`, reach: `r${i}`, at })),
  });
  const fine = table('uvas-strontium-sorption/curves-fine.csv', ',').slice(1);
  rows.forEach((_, station) => {
    const expected = fine.map((row) => row[station + 1]);
    const worst = Math.max(...series(`s${station}`, 'sr').map((value, i) => Math.abs(value - expected[i])));
    expect(worst / Math.max(...expected)).toBeLessThan(0.01);
  });
});

test('St. Kevin Gulch steady iron is within 2% of the peak in every cell', () => {
  const rows = [
    [26, 0.12, 0.02, 0.05, 3e-5, 0],
    [337, 0.097, 0.02, 0.05, 2e-5, 3.78e-6],
    [121, 0.097, 0.02, 0.05, 2e-5, 3.78e-6],
    [42, 0.138, 0.02, 0.25, 2e-5, 1.7e-4],
    [422, 0.199, 0.02, 0.1, 1.5e-5, 4.12e-6],
    [609, 0.152, 0.02, 0.2, 5e-5, 4.84e-6],
    [347, 0.153, 0.02, 0.2, 3e-5, -2.03e-5],
  ];
  const rates = [0.8011285e-5, 0.8011285e-5, 0.518514e-4, 0.5750679e-3, 0.1229497e-3, 0.7313077e-4, 0.5300227e-4];
  const { field } = run({
    format: 1,
    model: 'river',
    steady: 'only',
    time: { duration: '1 h', outputEvery: '1 h' },
    constituents: [{ id: 'fe', unit: 'mg/L' }],
    processes: rates.map((rate, i) => ({ type: 'decay', constituent: 'fe', rate, storageRate: 0, reaches: [`r${i}`] })),
    reaches: chain(rows, (i) => ({ fe: i === 2 ? 211 : 0.56 })),
    inflows: [{ id: 'top', node: 'n0', flow: 6.12e-3, boundary: 'fixed', concentrations: { fe: 0.64 } }],
  });
  const expected = table('st-kevin-iron-steady/fe.out', /\s+/).map(([, channel]) => channel);
  const iron = field('fe');
  expect(iron).toHaveLength(expected.length);
  const worst = Math.max(...iron.map((value, cell) => Math.abs(value - expected[cell])));
  expect(worst / Math.max(...expected)).toBeLessThan(0.02);
});
