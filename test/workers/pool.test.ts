import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { RUN_WORKER } from '../../src-main/workers/installation.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { eventually } from '../support/client.ts';
import { stillWater } from '../support/still-water.ts';

function poolOfOne() {
  const pool = new WorkerPool({ size: 1, script: resolve('test/workers/faulty-worker.ts') });
  onTestFinished(() => pool.close());
  return (name, { signal = new AbortController().signal, batch = () => {} } = {}) =>
    pool.run({ document: stillWater({ name }), fields: 'last' }, { begin() {}, batch }, signal);
}

it('fails only the run whose worker crashes, or whose results cannot be stored', async () => {
  const run = poolOfOne();
  const full = () => {
    throw new Error('disk full');
  };
  const outcomes = await Promise.allSettled([run('throws'), run('exits'), run('a', { batch: full }), run('fine')]);
  expect(outcomes.map(({ reason, value }) => reason?.message ?? value.name)).toEqual([
    expect.stringContaining('planted fault'),
    expect.stringContaining('its thread ended'),
    'disk full',
    'fine',
  ]);
});

it('cancels a run that is stuck and one that is waiting, and goes on', async () => {
  const run = poolOfOne();
  const controller = new AbortController();
  const frames = [];
  const cancelled = Promise.allSettled([run('hangs', controller), run('waits', controller)]);
  controller.abort('stop');
  expect((await cancelled).map(({ reason }) => reason)).toEqual(['stop', 'stop']);
  await run('fine', { batch: (some) => frames.push(...some) });
  expect(frames.map(({ fields }) => fields !== undefined)).toEqual([false, false, false, false, true]);
});

it('holds the solver back while its batches are unread', async () => {
  const worker = new Worker(RUN_WORKER);
  const messages = [];
  worker.on('message', ({ type }) => messages.push(type));
  const document = stillWater({ time: { duration: 20_000, outputEvery: 1 } });
  worker.postMessage({ document, fields: 'last', signals: new Int32Array(new SharedArrayBuffer(8)) });
  await eventually(() => expect(messages.length).toBeGreaterThanOrEqual(5));
  await setTimeout(300);
  await worker.terminate();
  expect(messages).toEqual(['begin', 'batch', 'batch', 'batch', 'batch']);
});
