import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { sum } from '../../shared/sums.ts';
import { traceSource } from '../../src-main/studies/source-tracing/source-tracing.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { run } from '../models/river/run-river.ts';
import { expectInRange, noise, observationsFrom } from '../studies/source-tracing/truth.ts';
import { networkScenario } from './network-scenario.ts';

const { document } = networkScenario('walker-creek.geojson');
const metres = ({ length }) => 1000 * parseFloat(length);

/** From the furthest headwater to the sea. */
const path = [document.reaches.find(({ id }) => id === document.releases[0].reach)];
for (const { to } of path) path.push(...document.reaches.filter(({ from }) => from === to));
const isOnPath = (reach) => path.some(({ id }) => id === reach);
const truth = { reach: path[2].id, at: metres(path[2]) / 2, time: 3 * 3600, duration: 900, mass: 100 };

const gauges = [path[8], path[16]].map(({ id }) => ({ id, reach: id, at: 0 }));
/** A little above the mouth of each tributary that joins above the first gauge. */
const mouths = document.reaches
  .filter(({ id, to }) => !isOnPath(id) && path.slice(0, 9).some(({ from }) => from === to))
  .map((reach) => ({ id: reach.id, reach: reach.id, at: Math.max(0, metres(reach) - 200) }));
const scenario = {
  ...document,
  time: { duration: '24 h', outputEvery: '20 min' },
  releases: [],
  stations: [...gauges, ...mouths],
};

/** The real creek is rougher and more dispersive than the model, and the samples are noisy and censored. */
let observations;
beforeAll(() => {
  const reaches = document.reaches.map((reach) => ({
    ...reach,
    hydraulics: { ...reach.hydraulics, roughness: 0.045 },
    dispersion: { ...reach.dispersion, factor: 1.25 },
  }));
  const random = noise(2026);
  const real = run({ ...scenario, reaches, releases: [{ id: 'hidden', constituent: 'spill', ...truth }] });
  observations = observationsFrom(real, 'spill', (value) => (value < 0.05 ? '<0.05' : value * (1 + 0.05 * random())));
}, 200_000);

async function traceFrom(stations) {
  const pool = new WorkerPool();
  onTestFinished(() => pool.close());
  const seen = observations.filter(({ station }) => stations.some(({ id }) => id === station));
  const before = process.cpuUsage();
  const context = { pool, signal: new AbortController().signal, progress() {} };
  const result = await traceSource({ ...scenario, observations: seen }, context);
  const length = sum(result.range.stretches.map(({ at }) => at[1] - at[0]));
  const seconds = process.cpuUsage(before).user / 1e6;
  console.log(
    `${stations.length} stations, ${seconds} s of CPU: ${length} m in ${result.range.branches} branches`,
    result.best,
  );
  expectInRange(result, truth);
  expect(Math.abs(result.best.mass / truth.mass - 1)).toBeLessThan(0.15);
  return { ...result, share: length / sum(document.reaches.map(metres)) };
}

it('narrows a release hidden in Walker Creek to the branches above two gauges', async () => {
  const { range, share } = await traceFrom(gauges);
  expect(range.branches).toBeGreaterThan(1);
  expect(share).toBeLessThan(0.15);
}, 400_000);

it('traces it to its flow path, once the tributaries have been sampled too', async () => {
  const { best, range } = await traceFrom(scenario.stations);
  expect(isOnPath(best.place.reach)).toBe(true);
  expect(range.branches).toBe(1);
  const offPath = range.stretches.filter(({ reach }) => !isOnPath(reach));
  for (const { reach, at } of offPath) expect(at[0]).toBeGreaterThan(mouths.find(({ id }) => id === reach).at - 300);
}, 400_000);
