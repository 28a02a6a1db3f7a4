import { expect, it, onTestFinished } from 'vitest';
import { traceSource } from '../../src-main/studies/source-tracing/source-tracing.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { run } from '../models/river/run-river.ts';
import { expectInRange, noise, observationsFrom } from '../studies/source-tracing/truth.ts';
import { networkScenario } from './network-scenario.ts';

it.each([
  ['a right model', 1],
  ['a wrong one', 1.125],
])(
  'traces a release hidden in Walker Creek, with %s',
  async (_, wrong) => {
    const { document } = networkScenario('walker-creek.geojson');
    const path = [document.reaches.find(({ id }) => id === document.releases[0].reach)];
    for (const { to } of path) path.push(...document.reaches.filter(({ from }) => from === to));
    const stations = [path[Math.floor(0.4 * path.length)], path[Math.floor(0.75 * path.length)]].map(({ id }) => ({
      id,
      reach: id,
      at: 0,
    }));
    const scenario = { ...document, time: { duration: '36 h', outputEvery: '20 min' }, releases: [], stations };
    const truth = { reach: path[2].id, at: 500 * parseFloat(path[2].length), time: 3 * 3600, duration: 900, mass: 100 };

    // The real creek may be rougher and more dispersive than the model, and the samples are noisy and censored.
    const reaches = document.reaches.map((reach) => ({
      ...reach,
      hydraulics: { ...reach.hydraulics, roughness: 0.04 * wrong },
      dispersion: { ...reach.dispersion, factor: wrong ** 2 },
    }));
    const random = noise(2026);
    const real = run({ ...scenario, reaches, releases: [{ id: 'hidden', constituent: 'spill', ...truth }] });
    const observations = observationsFrom(real, 'spill', (value) =>
      value < 0.05 ? '<0.05' : value * (1 + 0.05 * random()),
    );

    const pool = new WorkerPool();
    onTestFinished(() => pool.close());
    const before = process.cpuUsage();
    const result = await traceSource(
      { ...scenario, observations },
      { pool, signal: new AbortController().signal, progress() {} },
    );
    const { best, range, misfit, warnings } = result;
    const lengthOf = (stretches) => stretches.reduce((total, { at }) => total + at[1] - at[0], 0);
    const whole = document.reaches.reduce((total, { length }) => total + 1000 * parseFloat(length), 0);
    const seconds = process.cpuUsage(before).user / 1e6;
    console.log({ seconds, truth, best, ...range, stretches: lengthOf(range.stretches), whole, misfit, warnings });
    expectInRange(result, truth);
    // Branches that meet above the first station differ only in their clouds' shapes, which a wrong model blurs.
    if (wrong === 1) expect(path.map(({ id }) => id)).toContain(best.place.reach);
    expect(range.branches).toBeGreaterThan(1);
    expect(Math.abs(best.mass / truth.mass - 1)).toBeLessThan(0.15);
    expect(lengthOf(range.stretches)).toBeLessThan(0.15 * whole);
  },
  400_000,
);
