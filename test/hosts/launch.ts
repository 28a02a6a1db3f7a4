import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { httpBridge } from '../../src-main/hosts/browser/http-bridge.ts';
import { startServer } from '../../src-main/hosts/browser/server.ts';
import { clientOf, eventually } from '../support/client.ts';
import { electronStandIn } from './electron-stand-in.ts';

/** Each host, from the bridge that the renderer gets. `choose` and `exported` do what a user would in that host. */

function connect(bridge) {
  const events = [];
  const stopListening = bridge.onEvent((event) => events.push(event));
  return { bridge, events, stopListening, ...clientOf(bridge) };
}

export async function launchBrowser(folder) {
  const server = await startServer({ folder, state: join(folder, '.state') });
  const controller = new AbortController();
  const downloads = [];
  const client = connect(
    httpBridge({ base: server.url, signal: controller.signal, download: (url) => downloads.push(url) }),
  );
  onTestFinished(async () => {
    controller.abort();
    await server.close();
  });
  return {
    ...client,
    server,
    choose: async (_purpose, name) => name,
    async exported(name, request) {
      await client.ask(name, request);
      return Buffer.from(await (await fetch(downloads.pop())).arrayBuffer());
    },
  };
}

export async function launchElectron(folder) {
  const { module: electron, state } = electronStandIn(join(folder, '.state'));
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('../../src-main/hosts/electron/main.ts');
  await import('../../src-main/hosts/electron/preload.ts');
  await eventually(() => expect(state.window.webContents.mainFrame.url).not.toBe(''));
  const client = connect(state.page.thalweg);
  onTestFinished(async () => {
    if (!state.window.destroyed) await client.ask('app:quit', { discard: true });
    await eventually(() => expect(state.quits).toBe(1));
  });
  return {
    ...client,
    electron,
    state,
    async choose(purpose, name) {
      state.answers.push(join(folder, name));
      return (await client.ask('files:pick', { purpose })).path;
    },
    async exported(name, request) {
      state.answers.push(join(folder, 'exported'));
      return readFileSync((await client.ask(name, request)).deliveredTo);
    },
  };
}
