import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../models/river/run-river.ts';
import { dataPath, importData } from './data-files.ts';

/** The example applications of USGS OTIS (Runkel 1998), against that program's runs with much finer cells and steps. */

const rowsOf = (path, separator) =>
  readFileSync(dataPath(`otis/${path}`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(separator));

test.each([
  ['uvas-chloride', 5, 11.4],
  ['uvas-strontium-sorption', 5, 1.601],
  ['first-order-decay', 2, 90.807],
])('%s is within a hundredth of the peak at every station', async (name, count, firstPeak) => {
  const { document } = await importData([`otis/${name}/control.inp`]);
  const { series } = run(document);
  const [header, ...fine] = rowsOf(`${name}/curves-fine.csv`, ',');
  expect(document.stations.map(({ id }) => `channel_${id.replace(' ', '')}`)).toEqual(header.slice(1, count + 1));
  expect(Math.max(...series(document.stations[0].id, 'solute')) / firstPeak).toBeCloseTo(1, 2);
  const errors = document.stations.map(({ id }, station) => {
    const computed = series(id, 'solute');
    const compared = fine.flatMap((row) => {
      const frame = ((row[0] - fine[0][0]) * 3600) / document.time.outputEvery;
      const isOutput =
        Math.abs(frame - Math.round(frame)) < 1e-6 &&
        frame * document.time.outputEvery <= document.time.duration + 1e-6;
      return isOutput ? [[computed[Math.round(frame)], Number(row[station + 1])]] : [];
    });
    expect(compared.length).toBeGreaterThan(150);
    return Math.max(...compared.map(([a, b]) => Math.abs(a - b))) / Math.max(...compared.map(([, b]) => b));
  });
  expect(Math.max(...errors)).toBeLessThan(0.01);
});

test('St. Kevin Gulch has the steady iron of OTIS at its stations', async () => {
  const { document, notes } = await importData(['otis/st-kevin-iron-steady/control.inp']);
  expect(notes.join()).toMatch(/more rows than there are reaches/);
  const { field } = run(document);
  const cells = rowsOf('st-kevin-iron-steady/fe.out', /\s+/).map(([, channel]) => Number(channel));
  const iron = field('solute');
  expect(iron).toHaveLength(cells.length);
  const peak = Math.max(...cells);
  expect(Math.max(...cells.map((value, cell) => Math.abs(value - iron[cell]))) / peak).toBeLessThan(0.01);
  // With IOPT 0, OTIS reports the cell just above each distance.
  const published = { 26: 0.637, 363: 0.63, 484: 12.22, 526: 5.02, 948: 2.389, 1557: 1.47, 1804: 1.307 };
  expect(document.stations.map(({ id }) => id)).toEqual(Object.keys(published).map((metres) => `${metres} m`));
  for (const [metres, value] of Object.entries(published))
    expect(Math.abs(iron[metres - 1] - value) / peak).toBeLessThan(0.01);
});
