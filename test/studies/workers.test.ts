import { afterAll, beforeAll, expect, it } from 'vitest';
import { ensureBuilt } from '../../scripts/ensure-built.js';
import { runEnsemble } from '../../src-main/studies/uncertainty/uncertainty.ts';
import { installed } from '../../src-main/workers/installation.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { uncertainDecay } from '../support/uncertain.ts';
import { curve, DISPERSION, fit, noise, slug, timesEvery, tracerTest, TRUTH } from './calibration/tracer.ts';
import { inProcess } from './study-context.ts';

/** Starting a worker costs more than most tests of a study, so those that need real ones share two built ones. */
const pool = new WorkerPool({ size: 2, script: installed('dist/node/run-worker.mjs') });
beforeAll(() => ensureBuilt(['node']));
afterAll(() => pool.close());

it('an ensemble gives the same findings for any number of workers, and others for another seed', async () => {
  const inflows = [{ id: 'spring', node: 'head', flow: 10, concentrations: { dye: 8 } }];
  const reaches = [{ ...uncertainDecay().reaches[0], cellSize: 20, dispersion: 2 }];
  const study = (seed, keys) =>
    runEnsemble(uncertainDecay({ members: 12, seed }, { inflows, reaches }), { ...inProcess(), ...keys });
  const result = await study(1);
  expect(await study(1, { pool })).toEqual(result);
  expect((await study(2)).bands).not.toEqual(result.bands);
});

it('a calibration gives the same result on any number of workers, and stops when asked', async () => {
  const next = noise(5);
  const observations = [curve('bridge', timesEvery(200, 36), (time) => slug(1500, time) + 0.1 * next())];
  const study = (context) =>
    fit(tracerTest({ ...TRUTH, dispersion: 40 }, { observations }), [DISPERSION], { starts: 3 }, context);
  expect(await study({ pool })).toEqual(await study());
  const controller = new AbortController();
  const progress = (_, fraction) => fraction > 0 && controller.abort(new Error('Stopped'));
  await expect(study({ pool, signal: controller.signal, progress })).rejects.toThrow('Stopped');
});

it('an ensemble keeps the members that had finished when it is stopped', async () => {
  const controller = new AbortController();
  const progress = (_, fraction) => fraction >= 0.25 && controller.abort();
  const { members, warnings } = await runEnsemble(uncertainDecay(), { pool, signal: controller.signal, progress });
  expect(members).toEqual({ planned: 20, finished: 5, failed: 0 });
  expect(warnings[0]).toBe('Only 5 of 20 members were run. The findings rest on those.');
});
