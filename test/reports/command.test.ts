import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { endless, stillWater } from '../support/still-water.ts';

const PROGRAM = resolve('bin/thalweg.js');
const report = (cwd, ...words) => spawnSync(process.execPath, [PROGRAM, 'report', ...words], { cwd, encoding: 'utf8' });

test("a project's saved run is used while it is current, and never once it is outdated", async () => {
  const folder = scratchFolder();
  const { ask, run } = startApp(folder);
  const [{ id }] = (await ask('project:new', { document: stillWater() })).scenarios;
  await run(id);
  await ask('project:save', { path: 'a.thalweg' });
  expect(report(folder, 'a.thalweg', '--out', 'a.HTML').stdout).toMatch(/from the run saved on/);
  expect(readFileSync(join(folder, 'a.HTML'), 'utf8')).toContain('between 2.943 and 8 mg/L');

  await ask('scenario:put', { id, document: stillWater({ rate: 0.002 }) });
  await ask('project:save');
  expect(report(folder, 'a.thalweg', '--out', 'a.HTML').stdout).toMatch(/from a new run/);
  expect(readFileSync(join(folder, 'a.HTML'), 'utf8')).toContain('between 1.083 and 8 mg/L');
});

test('a refused report leaves the old file as it was', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'bad.json'), JSON.stringify(stillWater({ rate: 'fast' })));
  writeFileSync(join(folder, 'old.pdf'), 'old');
  expect(report(folder, 'bad.json', '--out', 'old.pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('rate'),
  });
  expect(report(folder, 'bad.json', '--out', 'old.doc')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Use .pdf'),
  });
  expect(readdirSync(folder).sort()).toEqual(['bad.json', 'old.pdf']);
  expect(readFileSync(join(folder, 'old.pdf'), 'utf8')).toBe('old');
});

test('the app answers other calls while it makes a report, and can cancel it', async () => {
  const { ask, refusal } = startApp(scratchFolder());
  const [{ id }] = (await ask('project:new', { document: endless() })).scenarios;
  await ask('report:start', { scenarioId: id, format: 'html' });
  await eventually(async () => expect((await ask('report:status')).stage).toBe('Running "Mühlbach"'));
  expect(await refusal('export:report')).toContain('No report is ready');
  await ask('report:cancel');
  expect(await refusal('report:status')).toContain('No report is being made');
});
