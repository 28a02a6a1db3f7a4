import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { build } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { edition, editionOf, exactValue, FRAMES } from './editions.ts';

const KILLS = 200;
const PROJECTS = 4;

/** Each kill comes `delay` ms after the `count`-th `cue`, so it lands in the thick of the work on a machine of any speed. */
const moment = (weight, habit, solver, cue, mostCues, longestDelay) => ({
  weight,
  arbitrary: fc.record({
    ways: fc.constant([habit, solver]),
    cue: fc.constant(cue),
    count: fc.integer({ min: 1, max: mostCues }),
    delay: fc.integer({ min: 0, max: longestDelay }),
  }),
});
const MOMENTS = fc.sample(
  fc.oneof(
    moment(8, 'saves', 'none', 'saving', 1, 25),
    moment(7, 'runs', 'exact', 'storing', 2, 15),
    moment(4, 'both', 'exact', 'saving', 2, 30),
    moment(1, 'runs', 'real', 'storing', 1, 30),
  ),
  { seed: 10, numRuns: KILLS, unbiased: true },
);

/** Bundled as a release is, because loading the source would take most of each short life. */
async function buildUser() {
  const root = scratchFolder();
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
  const outDir = join(root, 'dist/node');
  const input = { user: 'test/survival/busy-user.ts', 'run-worker': 'src-main/workers/run-worker.ts' };
  const output = { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
    build: { ssr: true, target: 'node24', outDir, rolldownOptions: { input, output } },
  });
  return {
    words: ['--single-threaded-gc', join(outDir, 'user.mjs')],
    env: { ...process.env, NODE_COMPILE_CACHE: join(root, 'cache') },
  };
}

/** Resolves to all that the user said before dying. */
async function killAt({ words, env }, folder, { ways, cue, count, delay }) {
  const child = spawn(process.execPath, [...words, folder, ...ways], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const log = [];
  createInterface(child.stdout).on('line', (line) => {
    log.push(JSON.parse(line));
    if (log.at(-1).event === cue && --count === 0) setTimeout(() => child.kill('SIGKILL'), delay);
  });
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  return log;
}

/** What may be found after a crash: all that was finished, and of what was only begun, all or nothing. */
function allowedAfter(start, log) {
  const said = (event) => log.filter((line) => line.event === event);
  const runsOf = (event) => said(event).map(({ run }) => run);
  const saves = [start, ...said('saving').map(({ number, runs }) => ({ number, runs }))];
  return {
    saved: saves.slice(said('saved').length),
    numbers: ['edited', 'editing'].map((event) => said(event).at(-1)?.number ?? start.number),
    certainRuns: [...start.runs, ...runsOf('ran')].filter((run) => !runsOf('deleting').includes(run)),
    possibleRuns: [...start.runs, ...runsOf('started')].filter((run) => !runsOf('deleted').includes(run)),
    inSave: saves.length - 1 > said('saved').length,
    inRun: runsOf('storing').some((run) => !runsOf('ran').includes(run)),
  };
}

/** Checks the scenario, and every run against C = 8 exp(-k t) with the rate that it ran with. */
async function wholeState(ask, { scenarios: [{ document }], runs }) {
  expect(document).toEqual(edition(editionOf(document)));
  for (const { id: runId } of runs) {
    const { document: ran, summary } = await ask('run:get', { runId });
    const exact = (time) => exactValue(ran, time);
    const { times, values } = await ask('result:stations', { runId, variable: 0 });
    const cell = await ask('result:cell', { runId, variable: 0, cell: 9 });
    const { least } = await ask('result:extremes', { runId, variable: 0 });
    const isExact = (value, index) => Math.abs(value - exact(times[index])) < 1e-5;
    expect([values[0].filter(isExact).length, cell.values.filter(isExact).length]).toEqual([FRAMES, FRAMES]);
    for (const last of [least[0], summary.constituents.dye.min]) expect(last).toBeCloseTo(exact(FRAMES - 1), 5);
  }
  return { number: editionOf(document), runs: runs.map(({ id }) => id) };
}

/** Does what a user does after a crash, and leaves the recovered work saved. */
async function reopen(ask, folder, allowed) {
  const file = new Sqlite(join(folder, 'p.thalweg'), { readonly: true });
  expect(file.pragma('integrity_check', { simple: true })).toBe('ok');
  file.close();
  const { recoveries } = await ask('app:state');
  let state = await wholeState(ask, await ask('project:open', { path: 'p.thalweg' }));
  expect(allowed.saved).toContainEqual(state);
  for (const { id, path } of recoveries) {
    expect(path).toBe('p.thalweg');
    state = await wholeState(ask, await ask('recovery:restore', { id }));
    await ask('project:save');
  }
  expect(allowed.numbers).toContain(state.number);
  expect(state.runs).toEqual(expect.arrayContaining(allowed.certainRuns));
  expect(allowed.possibleRuns).toEqual(expect.arrayContaining(state.runs));
  await ask('project:close');
  expect([readdirSync(folder).sort(), readdirSync(join(folder, 'state/unsaved'))]).toEqual([
    ['p.thalweg', 'state'],
    [],
  ]);
  return { state, wasOffered: recoveries.length > 0 };
}

async function liveThrough(user, folder, first, moments) {
  const { ask } = startApp(folder);
  let state = first;
  const crashes = [];
  for (const moment of moments) {
    const log = await killAt(user, folder, moment);
    const allowed = allowedAfter(state, log);
    const leftCopy = readdirSync(folder).length > 2;
    const found = await reopen(ask, folder, allowed).catch((cause) => {
      throw new Error(`Killed at ${JSON.stringify(moment)}, after ${JSON.stringify(log.slice(-8))}`, { cause });
    });
    state = found.state;
    crashes.push({ ...allowed, ...found, leftCopy });
  }
  return crashes;
}

it(`reopens whole, and offers the unsaved work, after each of ${KILLS} kills`, { timeout: 900_000 }, async () => {
  const user = await buildUser();
  // The one life that ends well makes the project, and leaves its compiled code for the others.
  const original = scratchFolder();
  const said = execFileSync(process.execPath, [...user.words, original, 'begins'], { env: user.env, encoding: 'utf8' });
  const { number, runs } = JSON.parse(said.split('\n').find((line) => line.includes('"saving"')));
  const lives = Array.from({ length: PROJECTS }, (_, project) => {
    const folder = scratchFolder();
    cpSync(original, folder, { recursive: true });
    const moments = MOMENTS.filter((_, index) => index % PROJECTS === project);
    return liveThrough(user, folder, { number, runs }, moments);
  });
  const crashes = (await Promise.all(lives)).flat();
  const share = (key) => crashes.filter((crash) => crash[key]).length / KILLS;
  expect(crashes).toHaveLength(KILLS);
  // The kills did land inside saves, some with the new file half written, and inside runs that had stored frames.
  for (const key of ['inSave', 'leftCopy', 'inRun', 'wasOffered']) expect(share(key), key).toBeGreaterThan(0.1);
});
