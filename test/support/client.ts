import { expect, onTestFinished, vi } from 'vitest';
import { join } from 'node:path';
import { App } from '../../src-main/app/app.ts';
import { scratchFolder } from './scratch.ts';
import { stillWater } from './still-water.ts';

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Calls as a test wants them: `ask` gives the value, and `refusal` the messages. */
export function clientOf(bridge) {
  async function ask(name, request = {}) {
    const outcome = await bridge.call(name, request);
    expect(outcome.problems).toBeUndefined();
    return outcome.value;
  }
  async function refusal(name, request = {}) {
    const outcome = await bridge.call(name, request);
    expect(outcome.ok).toBe(false);
    return outcome.problems.map(({ path, message }) => `${path}: ${message}`).join('\n');
  }
  async function run(scenarioId) {
    const { id } = await ask('run:start', { scenarioId });
    await eventually(async () => expect((await ask('run:get', { runId: id })).status).not.toBe('running'));
    return id;
  }
  return { ask, refusal, run };
}

/** The app with the least of hosts, on the files of `folder`. */
export function startApp(folder, pool?) {
  const host = { stateFolder: join(folder, 'state'), locate: (path) => join(folder, path) };
  const app = new App(host, () => {}, pool);
  onTestFinished(() => app.dispose());
  return { app, ...clientOf(app) };
}

/** A project saved as p.thalweg with one run. */
export async function savedProject(document = stillWater()) {
  const folder = scratchFolder();
  const client = startApp(folder);
  const { id } = (await client.ask('project:new', { document })).scenarios[0];
  const runId = await client.run(id);
  await client.ask('project:save', { path: 'p' });
  return { ...client, folder, id, runId, file: join(folder, 'p.thalweg') };
}
