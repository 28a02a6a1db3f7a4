import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { ensureBuilt } from '../../scripts/ensure-built.js';
import { decode, encode } from '../../src-main/hosts/browser/wire.ts';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { stillWater } from '../support/still-water.ts';
import { launchBrowser } from './launch.ts';

beforeAll(() => ensureBuilt(['bridges', 'renderer']));

it('answers only its own page, with its token', async () => {
  const { server } = await launchBrowser(scratchFolder());
  const { hostname, port, pathname, origin } = new URL(server.url);
  const status = (path, headers = {}, body?) =>
    new Promise((resolve) => {
      const options = { hostname, port, path, headers, method: body ? 'POST' : 'GET', agent: false };
      request(options, (reply) => resolve(reply.resume().statusCode)).end(body);
    });
  expect(hostname).toBe('127.0.0.1');
  expect(await status(pathname, { origin })).toBe(200);
  expect(await status('/')).toBe(403);
  expect(await status(pathname.replace(/\w/g, '0'))).toBe(403);
  expect(await status(pathname, { host: `localhost.invalid:${port}` })).toBe(403);
  expect(await status(pathname, { origin: 'http://other.invalid' })).toBe(403);
  expect(await status(pathname, { origin: 'null' })).toBe(403);
  const call = encode({ name: 'app:state', request: {} });
  expect(await status(`${pathname}call`, { origin }, call)).toBe(200);
  for (const [path, body] of [['call', call], ['events'], ['downloads/a']]) {
    expect(await status(`/${path}`, { origin }, body)).toBe(403);
    expect(await status(pathname + path, { origin: 'http://127.0.0.1:1' }, body)).toBe(403);
    expect(await status(pathname + path, { host: 'other.invalid', origin: 'http://other.invalid' }, body)).toBe(403);
  }
  expect(await status(`${pathname}%2e%2e/bridges/bridge.js`)).toBe(404);
  expect(await status(`${pathname}../bridges/bridge.js`)).toBe(404);
  expect((await fetch(`${server.url}call`, { method: 'POST', body: 'x' })).status).toBe(400);

  const page = await fetch(server.url);
  expect(await page.text()).toContain('<script src="bridge.js">');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
});

it('stays inside its folder, even through links', async () => {
  const [folder, outside] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(outside, 'private.json'), '{}');
  symlinkSync(outside, join(folder, 'link'));
  symlinkSync(join(outside, 'new.thalweg'), join(folder, 'dangling.thalweg'));
  symlinkSync(join(outside, 'private.json'), join(folder, 'alias.json'));
  mkdirSync(join(folder, '..rivers'));
  mkdirSync(join(folder, 'lakes'));
  for (const name of ['10.json', '2.json', 'notes.txt']) writeFileSync(join(folder, 'lakes', name), '{}');
  const { ask, refusal } = await launchBrowser(folder);

  for (const path of [
    `../${basename(outside)}/private.json`,
    'link/private.json',
    'alias.json',
    join(outside, 'private.json'),
  ]) {
    expect(await refusal('project:open', { path })).toContain('outside the folder');
  }
  for (const path of ['..', 'link', 'lakes/../..', outside]) {
    expect(await refusal('files:list', { path })).toContain('outside the folder');
  }
  await ask('project:new', { document: stillWater() });
  expect(await refusal('project:save', { path: 'link/new' })).toContain('outside the folder');
  await refusal('project:save', { path: 'dangling', overwrite: true });
  expect(readdirSync(outside)).toEqual(['private.json']);
  await ask('project:save', { path: '..rivers/a' });

  expect((await ask('files:list', { path: '' })).entries.map(({ name }) => name)).toEqual(['lakes']);
  expect(await ask('files:list', { path: 'lakes' })).toMatchObject({
    parent: '',
    entries: [{ path: 'lakes/2.json' }, { path: 'lakes/10.json' }],
  });
});

it('says so when the server has gone', async () => {
  const { server, ask, refusal, events } = await launchBrowser(scratchFolder());
  await ask('app:state');
  await server.close();
  await eventually(() => expect(events).toContainEqual({ type: 'connection', connected: false }));
  expect(await refusal('app:state')).toContain('does not answer');
});

it('carries any JSON beside typed arrays, bit for bit', () => {
  const message = fc.record({ json: fc.json(), a: fc.uint8Array(), b: fc.float64Array(), c: fc.float32Array() });
  fc.assert(
    fc.property(message, ({ json, ...arrays }) => {
      const { value, ...received } = decode(encode({ value: JSON.parse(json), ...arrays }));
      expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(json)));
      expect(received).toEqual(arrays);
    }),
    { seed: 1 },
  );
});
