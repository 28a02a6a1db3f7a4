import { expect, onTestFinished, vi } from 'vitest';
import { join } from 'node:path';
import { App } from '../../src-main/app/app.ts';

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
