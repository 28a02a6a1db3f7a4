import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { STUDY_KINDS } from '../../shared/studies/kinds.ts';
import { ProjectFile } from '../../src-main/project/project-file.ts';
import { StoredRun } from '../../src-main/project/stored-run.ts';
import { makeReport } from '../../src-main/reports/make-report.ts';
import { storedResults } from '../../src-main/reports/run-results.ts';
import { startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { stillWater } from '../support/still-water.ts';
import { alter, markup, strangersRiver, tripwire } from './stranger.ts';

async function savedProject(document) {
  const folder = scratchFolder();
  const client = startApp(folder);
  const scenarioId = (await client.ask('project:new', { document })).scenarios[0].id;
  const runId = await client.run(scenarioId);
  await client.ask('project:save', { path: 'a.thalweg' });
  await client.ask('project:close');
  const path = join(folder, 'a.thalweg');
  const original = readFileSync(path);
  async function reopenAfter(statement, ...values) {
    await client.ask('project:close', { discard: true });
    writeFileSync(path, original);
    alter(path, statement, ...values);
    return client.app.call('project:open', { path: 'a.thalweg' });
  }
  return { ...client, path, scenarioId, runId, reopenAfter };
}

it('gives a scenario no way to name code, a file or an address', () => {
  const secret = join(scratchFolder(), 'secret.json');
  writeFileSync(secret, '[[0, 1]]');
  const flowOf = (flow) => validateScenario(stillWater({ inflows: [{ id: 'spring', node: 'head', flow }] }));
  expect([flowOf({ series: [[0, 1]] }).ok, flowOf({ formula: 'exp(1)' }).ok]).toEqual([true, true]);
  const code = ['constructor(1)', 'exp.constructor("return 1")()', 'process.pid', '__proto__', 'toString(1)', 't = 1'];
  const references = [secret, `${pathToFileURL(secret)}`].flatMap((place) => [
    place,
    ...['series', 'file', 'url', '$ref', 'formula'].map((key) => ({ [key]: place })),
  ]);
  const flows = [...code.map((formula) => ({ formula })), ...references];
  expect(flows.filter((flow) => flowOf(flow).ok)).toEqual([]);
});

it('opens, runs and reports markup as text, and fetches nothing', async () => {
  const wire = await tripwire();
  onTestFinished(wire.close);
  const file = new ProjectFile((await savedProject(strangersRiver(wire.url))).path);
  const [{ document }] = file.scenarios;
  const subject = { document, results: storedResults(new StoredRun(file.database, file.runs[0]), document, 'none') };
  file.close();
  const made = async (format) =>
    Buffer.from((await makeReport({ format, subject, compared: [], accuracy: false })).bytes).toString('latin1');
  const html = await made('html');
  expect(html).toContain('&lt;img data-planted');
  expect(html).not.toMatch(/<(img|script|a|link|iframe)\b/);
  expect(await made('pdf')).not.toMatch(/\/(URI|JavaScript|Launch|EmbeddedFile)\b/);
  expect(wire.calls).toBe(0);
});

it('gives a message for a malformed run, which can then be deleted', async () => {
  const { reopenAfter, refusal, ask, runId, scenarioId } = await savedProject(stillWater());
  const set = (column, path, json) => `${column} = json_set(${column}, '$.${path}', json('${json}'))`;
  for (const change of [
    "layout = '{}'",
    "summary = '{}'",
    'frames = 0',
    'frames = 1000000000000',
    "started_at = char(27) || '[2J'",
    `frames = 1000000000001, ${set('layout', 'frameCount', '1000000000001')}`,
    set('layout', 'cellCount', '4e9'),
    set('layout', 'cellCount', '3'),
    set('layout', 'fieldStride', '0'),
    set('layout', 'outputEvery', '1'),
    set('layout', 'start', '"soon"'),
    set('layout', 'geometries[0].reaches[0].edges', '[]'),
    set('summary', 'constituents.dye.max', '"8"'),
    set('summary', 'stations.__proto__', '{"dye": 1}'),
    set('summary', 'warnings', '{"length": 1e12}'),
  ]) {
    expect((await reopenAfter(`UPDATE runs SET ${change}`)).ok, change).toBe(true);
    expect(await refusal('run:get', { runId }), change).toContain('damaged in the project file');
    expect(await refusal('report:start', { scenarioId, format: 'html' }), change).toContain('Delete that run');
    expect((await ask('run:delete', { runId })).runs).toEqual([]);
  }
});

it('gives a message for a malformed study, JSON that is nested without end, and a hidden trigger', async () => {
  const { reopenAfter, refusal, ask } = await savedProject(stillWater());
  const insert = "INSERT INTO studies SELECT 's', scenario_id, ?, started_at, 1, version, document, ? FROM runs";
  for (const kind of STUDY_KINDS) {
    await reopenAfter(insert, kind, JSON.stringify({ warnings: markup('x') }));
    expect(await refusal('study:get', { studyId: 's' })).toContain('findings of this study are damaged');
    expect((await ask('study:delete', { studyId: 's' })).studies).toEqual([]);
  }
  const deep = `{"name": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
  expect((await reopenAfter('UPDATE scenarios SET document = ?', deep)).problems[0].message).toContain('is damaged');
  const trigger = 'CREATE TRIGGER sqlite_own AFTER INSERT ON runs BEGIN SELECT 1; END';
  const hidden = await reopenAfter("INSERT INTO sqlite_schema VALUES ('trigger', 'sqlite_own', 'runs', 0, ?)", trigger);
  expect(hidden.problems[0].message).toContain('changed by another program');
});
