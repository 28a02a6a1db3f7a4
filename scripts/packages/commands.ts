import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { httpBridge } from '../../src-main/hosts/browser/http-bridge.ts';
import { optionsOf, run, type Shell } from './programs.ts';

/** A user's files: scenarios in which 8 mg/L of dye decays at 0.001/s for 1000 s, and a script. */
export const copyUserFiles = (folder: string): void =>
  cpSync(join(import.meta.dirname, '../../test/packages'), folder, { recursive: true });

/** The program, and the words that come before a command's own. */
export type Launcher = [string, ...string[]];

/** A project needs SQLite, a run the worker, a basin the WebAssembly, and a PDF another worker and the fonts. */
export async function checkRunAndReport(shell: Shell, launcher: Launcher): Promise<void> {
  const thalweg = (...words: string[]): Promise<string> => run(shell, ...launcher, ...words);
  await thalweg('new', 'lake.thalweg', '--from', 'lake.json');
  await thalweg('run', 'lake.thalweg', '--out', 'out');
  const lastRow = readFileSync(join(shell.cwd, 'out/stations.csv'), 'utf8').trim().split('\n').at(-1);
  assert(Math.abs(Number(lastRow?.split(',')[3]) - 8 / Math.E) < 1e-4, `The run ended with ${lastRow}.`);
  await thalweg('report', 'river.json', '--out', 'report.pdf');
  assert.match(readFileSync(join(shell.cwd, 'report.pdf'), 'latin1'), /^%PDF-.*FontFile/s);
}

async function checkPage(url: string): Promise<void> {
  const page = await (await fetch(url)).text();
  const assets = [...page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, path]) => path);
  assert(assets.length >= 3, 'The page lacks its bridge, its script or its style.');
  for (const path of assets) assert((await fetch(new URL(path, url))).ok, `${path} is not served.`);
  const listening = new AbortController();
  const bridge = httpBridge({ base: url, signal: listening.signal, download() {} });
  const examples = await bridge.call('examples:list', {});
  const opened = await bridge.call('project:open', { path: 'lake.thalweg' });
  listening.abort();
  assert(examples.ok && examples.value.length > 0, 'No example is offered.');
  assert(opened.ok, JSON.stringify(opened));
}

/** After `checkRunAndReport`, whose project it opens. */
export async function checkServe(shell: Shell, [program, ...words]: Launcher): Promise<void> {
  const server = spawn(program, [...words, 'serve', '.'], {
    ...optionsOf(shell),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    await checkPage(/http:\S+/.exec(line ?? '')?.[0] ?? assert.fail('serve printed no address.'));
  } finally {
    server.kill('SIGINT');
  }
  assert.equal((await exited)[0], 0, 'serve did not end cleanly.');
}
