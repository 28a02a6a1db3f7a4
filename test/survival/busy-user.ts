// Edits, runs and saves p.thalweg until it is killed, and says on standard output what it has begun and finished.
import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { App } from '../../src-main/app/app.ts';
import { edition, editionOf, exactPool } from './editions.ts';

const [folder, habit, solver] = process.argv.slice(2);
const say = (event, more = {}) => writeSync(1, `${JSON.stringify({ event, ...more })}\n`);

let running;
function hear({ run }) {
  if (run?.status === 'running' && run.frames > 0) say('storing', { run: run.id });
  if (!run || run.status === 'running') return;
  if (run.status !== 'done') throw new Error(JSON.stringify(run.problems));
  running = undefined;
  say('ran', { run: run.id });
}

const host = { stateFolder: join(folder, 'state'), locate: (path) => join(folder, path) };
const pool = solver === 'exact' ? exactPool(() => ask('run:get', { runId: finishedRuns()[0] })) : undefined;
const app = new App(host, hear, pool);

async function ask(name, request = {}) {
  const { ok, value, problems } = await app.call(name, request);
  if (!ok) throw new Error(JSON.stringify(problems));
  return value;
}

const opening =
  habit === 'begins' ? ask('project:new', { document: edition(0) }) : ask('project:open', { path: 'p.thalweg' });
const [{ id, document }] = (await opening).scenarios;
let number = editionOf(document);
const finishedRuns = () => app.status().runs.flatMap((run) => (run.status === 'done' ? run.id : []));

async function editAndSave() {
  say('editing', { number: ++number });
  await ask('scenario:put', { id, document: edition(number) });
  say('edited', { number });
  // Runs end only between turns of the event loop, so what is said here is what the save takes.
  await setImmediate();
  say('saving', { number, runs: finishedRuns() });
  await ask('project:save', habit === 'begins' ? { path: 'p' } : {});
  say('saved');
}

async function startRun() {
  for (const runId of finishedRuns().slice(0, -1)) {
    say('deleting', { run: runId });
    await ask('run:delete', { runId });
    say('deleted', { run: runId });
  }
  say('editing', { number: ++number });
  await ask('scenario:put', { id, document: edition(number) });
  say('edited', { number });
  running = (await ask('run:start', { scenarioId: id })).id;
  say('started', { run: running });
}

if (habit === 'begins') {
  await startRun();
  while (running) await setTimeout(10);
  await editAndSave();
  await app.dispose();
}

// It ends with its parent, at the next word that it cannot say.
while (habit !== 'begins') {
  if (habit !== 'saves' && !running) await startRun();
  if (habit === 'runs') await setTimeout(1);
  else await editAndSave();
}
