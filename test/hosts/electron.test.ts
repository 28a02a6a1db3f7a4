import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { ensureBuilt } from '../../scripts/ensure-built.js';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { stillWater } from '../support/still-water.ts';
import { electronStandIn } from './electron-stand-in.ts';
import { launchElectron } from './launch.ts';

beforeAll(() => ensureBuilt(['bridges', 'renderer']));

const menuItem = (menu, id) => menu.flatMap(({ submenu = [] }) => submenu).find((item) => item.id === id);

it('shows only its own page, in a sandbox, under a content security policy', async () => {
  const { state, bridge } = await launchElectron(scratchFolder());
  const { webPreferences } = state.window.options;
  expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  // A sandboxed preload can require nothing but a few of Electron's own modules.
  expect(readFileSync(webPreferences.preload, 'utf8').match(/require\(.*?\)|^import /gm)).toEqual([
    'require("electron")',
  ]);
  expect(state.openWindow()).toEqual({ action: 'deny' });
  const answer = (handler, ...words) => new Promise((reply) => handler(...words, reply));
  expect(await answer(state.askPermission, {}, 'geolocation')).toBe(false);
  for (const url of ['https://other.invalid/', 'ws://other.invalid/', 'file:///a.json', 'thalweg://app/']) {
    expect(await answer(state.beforeRequest, { url })).toEqual({ cancel: !url.startsWith('thalweg:') });
  }
  const preventDefault = vi.fn();
  state.window.webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalled();

  const serve = state.protocols.get(state.schemes[0].scheme);
  const page = await serve({ url: state.window.webContents.mainFrame.url });
  expect(await page.text()).toContain('<title>Thalweg');
  expect(page.headers.get('content-security-policy')).toContain("script-src 'self';");
  expect((await serve({ url: 'thalweg://app/../bridges/bridge.js' })).status).toBe(404);

  state.sender = { url: 'thalweg://app/' };
  expect((await bridge.call('app:state', {})).ok).toBe(false);
  state.sender = undefined;
});

it('sends menu commands, and follows the project and the theme', async () => {
  const { state, ask, events, electron } = await launchElectron(scratchFolder());
  expect(menuItem(state.menu, 'save').enabled).toBe(false);
  await ask('project:new', { document: stillWater() });
  expect(menuItem(state.menu, 'save').enabled).toBe(true);
  menuItem(state.menu, 'save').click();
  expect(events.at(-1)).toEqual({ type: 'command', command: 'save' });
  await ask('settings:set', { theme: 'dark' });
  expect(electron.nativeTheme.themeSource).toBe('dark');
});

it('leaves closing to the renderer, unless it has hung, and then keeps the edits', async () => {
  const folder = scratchFolder();
  const { state, ask, refusal, events } = await launchElectron(folder);
  await ask('app:state');
  const { scenarios } = await ask('project:new', { document: stillWater() });
  await ask('scenario:put', { id: scenarios[0].id, document: stillWater({ rate: 1 }) });
  state.window.close();
  expect(events.at(-1)).toEqual({ type: 'command', command: 'quit' });
  expect(await refusal('app:quit')).toContain('unsaved changes');
  expect(state.window.destroyed).toBe(false);

  state.window.emit('unresponsive');
  state.window.close();
  state.window.close();
  await eventually(() => expect(state.window.destroyed).toBe(true));
  expect((await (await launchElectron(folder)).ask('app:state')).recoveries).toHaveLength(1);
});

/** What a second launch hands to the first before it quits. */
async function secondInstance(...words) {
  const { module: electron, state } = electronStandIn('', { isFirst: false });
  const argv = vi.spyOn(process, 'argv', 'get').mockReturnValue(['thalweg', ...words]);
  onTestFinished(() => argv.mockRestore());
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('../../src-main/hosts/electron/main.ts');
  expect([state.quits, state.window]).toEqual([1, null]);
  return state.handedOver;
}

const DOUBLE_CLICKS = {
  Windows: async (app, path) => app.emit('second-instance', {}, [], '', await secondInstance(path, '--switch=x.json')),
  Linux: async (app, path) => app.emit('second-instance', {}, [], '', await secondInstance(`${pathToFileURL(path)}`)),
  macOS: (app, path) => app.emit('open-file', { preventDefault() {} }, path),
};

it.each(Object.keys(DOUBLE_CLICKS))('offers a file double-clicked on %s once the page is listening', async (system) => {
  const folder = scratchFolder();
  const { electron, bridge, ask, events, stopListening } = await launchElectron(folder);
  stopListening();
  const path = join(folder, 'a b.json');
  writeFileSync(path, JSON.stringify(stillWater()));
  await DOUBLE_CLICKS[system](electron.app, path);
  await ask('examples:list');
  bridge.onEvent((event) => events.push(event));
  await eventually(() => expect(events).toEqual([{ type: 'open-file', path }]));
  expect((await ask('project:open', { path })).name).toBe('Mühlbach');
});

it('carries the results of a basin, which lives in shared memory, between processes', async () => {
  const { ask, run } = await launchElectron(scratchFolder());
  const document = JSON.parse(readFileSync('test/packages/lake.json', 'utf8'));
  const runId = await run((await ask('project:new', { document })).scenarios[0].id);
  const { values } = await ask('result:field', { runId, variable: 0, frame: 4 });
  const { least } = await ask('result:extremes', { runId, variable: 0 });
  expect([...values, ...least]).toEqual(Array(96).fill(expect.closeTo(8 / Math.E, 4)));
});

it('asks before replacing a file whose ending the dialog left off', async () => {
  const folder = scratchFolder();
  const { state, ask } = await launchElectron(folder);
  writeFileSync(join(folder, 'old.thalweg'), '');
  state.answers.push(join(folder, 'old'), 0);
  expect(await ask('files:pick', { purpose: 'save' })).toBeNull();
});
