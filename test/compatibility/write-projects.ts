// node test/compatibility/write-projects.ts format-N [CHECKOUT]
// Writes a new generation: a project for each model and a draft, each with a record of what it holds.
import { cpSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { readArguments, scenariosFor } from './generations.ts';
import { readWhole } from './read-whole.ts';

const { folder, checkout } = readArguments();
if (existsSync(join(folder, 'river.thalweg'))) throw new Error(`${folder} has been written. Give a new name.`);

const scratch = mkdtempSync(join(tmpdir(), 'thalweg-'));
const state = join(scratch, 'state');
const { App } = await import(pathToFileURL(join(checkout, 'src-main/app/app.ts')).href);
const app = new App({ stateFolder: state, locate: (path) => join(scratch, path) }, () => {});

function check({ problems = [] }) {
  if (problems.length > 0) throw new Error(JSON.stringify(problems));
}

async function ask(name, request = {}) {
  const outcome = await app.call(name, request);
  check(outcome);
  return outcome.value;
}

async function run(scenarioId) {
  await ask('run:start', { scenarioId });
  while (app.status().runs.at(-1).status === 'running') await setTimeout(20);
  check(app.status().runs.at(-1));
}

async function study(scenarioId, kind) {
  await ask('study:start', { scenarioId, kind });
  while ((await ask('app:state')).attempt.progress) await setTimeout(20);
  check((await ask('app:state')).attempt);
}

const record = async (name) =>
  writeFileSync(join(scratch, `${name}.json`), `${JSON.stringify(await readWhole(ask))}\n`);

for (const { model, document, kinds } of scenariosFor(checkout)) {
  const [{ id }] = (await ask('project:new', { document })).scenarios;
  await run(id);
  for (const kind of kinds) await study(id, kind);
  await ask('scenario:put', { id: 'unfinished', document: { name: 'Unfinished', model } });
  await ask('project:save', { path: model });
  await record(model);
}

const [{ id, document }] = (await ask('project:open', { path: 'river.thalweg' })).scenarios;
await ask('scenario:put', { id, document: { ...document, processes: [] } });
await run(id);
await record('unsaved');
await app.dispose();
renameSync(join(state, 'unsaved', readdirSync(join(state, 'unsaved'))[0]), join(scratch, 'unsaved.draft'));

rmSync(state, { recursive: true });
cpSync(scratch, folder, { recursive: true });
rmSync(scratch, { recursive: true });
