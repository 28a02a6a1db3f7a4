import { readFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import uvasCreek from '../../resources/examples/uvas-creek.json' with { type: 'json' };
import { withFit } from '../../shared/studies/calibration.ts';
import { readParameter } from '../../shared/studies/parameters.ts';
import { calibrate } from '../../src-main/studies/calibration/calibration.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { fixed, reach, river, run } from '../models/river/run-river.ts';
import { dataPath } from './data-files.ts';

const pool = new WorkerPool();
const context = { pool, signal: new AbortController().signal, progress() {} };
afterAll(() => pool.close());

const rowsOf = (name) =>
  readFileSync(dataPath(`tracer/${name}`), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(parseFloat));

/** Three times too large and too small, in turn. */
const offByThree = (document, paths) =>
  paths.map((path, index) => ({ path, guess: readParameter(document, path) * (index % 2 ? 1 / 3 : 3) }));

/** Found from a plain run, and not from the study's own scores. */
function squaredErrors(document, { station, constituent, series }) {
  const every = 30;
  const modelled = run({ ...document, time: { ...document.time, outputEvery: every } }).series(station, constituent);
  return series.reduce((total, [time, value]) => total + (value - modelled[Math.round(time / every)]) ** 2, 0);
}

it('fits Uvas Creek at least as well as the published parameters, from guesses a factor of 3 off', async () => {
  const rows = rowsOf('uvas-creek-1972-chloride.csv').filter(([, hour]) => hour >= 8.25 && hour <= 24.15);
  const observations = uvasCreek.stations.map(({ id }) => ({
    ...{ id, station: id, constituent: 'chloride' },
    series: rows.filter(([at]) => `${at} m` === id).map(([, hour, value]) => [(hour - 8.25) * 3600, value]),
  }));
  const paths = uvasCreek.reaches.flatMap(({ id, storage }) =>
    ['hydraulics.area', 'dispersion', ...(storage ? ['storage.area', 'storage.exchange'] : [])].map(
      (key) => `reaches.${id}.${key}`,
    ),
  );
  const document = {
    ...uvasCreek,
    observations,
    studies: { calibration: { parameters: offByThree(uvasCreek, paths), starts: 2 } },
  };
  const result = await calibrate(document, context);
  const rmse = (scenario, chosen) =>
    Math.sqrt(
      chosen.reduce((total, each) => total + squaredErrors(scenario, each), 0) /
        chosen.flatMap(({ series }) => series).length,
    );
  const [fitted, published] = [withFit(document, result), uvasCreek].map((scenario) => rmse(scenario, observations));
  console.log(
    `Uvas Creek: RMSE ${fitted.toFixed(3)} mg/L fitted and ${published.toFixed(3)} published, in ${result.runs} runs`,
  );
  expect(fitted).toBeLessThanOrEqual(published);
});

it('fits reach 2 of Oak Creek with a Nash-Sutcliffe efficiency above 0.98', async () => {
  const rows = rowsOf('oak-creek-2023-salt-reach2.csv');
  const salt = (column, background, slope) =>
    rows
      .filter((row) => Number.isFinite(row[column]))
      .map((row) => [row[0], Math.max(0, slope * (row[column] - background))]);
  const [upstream, downstream] = [salt(1, 0.291, 0.5923), salt(2, 0.282, 0.5837)];
  const scenario = river({
    time: { duration: downstream.at(-1)[0], outputEvery: 20 },
    constituents: [{ id: 'salt', unit: 'g/L' }],
    reaches: [
      reach('main', 'top', 'end', 90, {
        cellSize: 1.5,
        hydraulics: fixed(0.17, 2),
        dispersion: 0.05,
        storage: { area: 0.04, exchange: 1e-3 },
      }),
    ],
    inflows: [
      { id: 'top', node: 'top', flow: '11.3 L/s', boundary: 'fixed', concentrations: { salt: { series: upstream } } },
    ],
    stations: [{ id: 'logger', reach: 'main', at: 67 }],
    observations: [{ id: 'logger', station: 'logger', constituent: 'salt', series: downstream }],
  });
  const paths = ['hydraulics.area', 'dispersion', 'storage.area', 'storage.exchange'].map(
    (key) => `reaches.main.${key}`,
  );
  const document = { ...scenario, studies: { calibration: { parameters: offByThree(scenario, paths), starts: 2 } } };
  const result = await calibrate(document, context);
  const mean = downstream.reduce((total, [, value]) => total + value, 0) / downstream.length;
  const variation = downstream.reduce((total, [, value]) => total + (value - mean) ** 2, 0);
  const efficiency = 1 - squaredErrors(withFit(document, result), scenario.observations[0]) / variation;
  console.log(`Oak Creek reach 2: Nash-Sutcliffe ${efficiency.toFixed(4)}, in ${result.runs} runs`);
  expect(efficiency).toBeGreaterThan(0.98);
  expect(result.warnings.join()).toMatch(/standard errors flatter/);
});
