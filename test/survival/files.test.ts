import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { PendingFile, writeWhole } from '../../src-main/workers/files.ts';
import { savedProject, startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { stillWater } from '../support/still-water.ts';

const longRun = () => stillWater({ time: { duration: 20_000, outputEvery: 1 }, rate: 1e-5 });

it('gives back the space of unsaved runs, when they are deleted and when they are saved', async () => {
  const { ask, run, folder, id } = await savedProject(longRun());
  const drafts = join(folder, 'state/unsaved');
  const size = () => fs.readdirSync(drafts).reduce((sum, name) => sum + fs.statSync(join(drafts, name)).size, 0);
  const empty = size();
  const [first, second] = [await run(id), await run(id)];
  const each = (size() - empty) / 2;
  expect(each).toBeGreaterThan(4 * empty);
  await ask('run:delete', { runId: first });
  expect(size()).toBeLessThan(empty + 1.1 * each);
  expect((await ask('result:cell', { runId: second, variable: 0, cell: 0 })).values.at(-1)).toBeCloseTo(
    8 / Math.E ** 0.2,
    5,
  );
  await ask('project:save');
  expect(size()).toBeLessThan(each / 4);
});

it('lets only one of two windows save, even at the same moment', async () => {
  const { app, ask, folder, id } = await savedProject();
  const other = startApp(folder);
  await other.ask('project:open', { path: 'p.thalweg' });
  const documents = [0.002, 0.003].map((rate) => stillWater({ rate }));
  await ask('scenario:put', { id, document: documents[0] });
  await other.ask('scenario:put', { id, document: documents[1] });
  const outcomes = await Promise.all([app, other.app].map((each) => each.call('project:save', {})));
  const winner = outcomes.findIndex(({ ok }) => ok);
  expect(outcomes[1 - winner].problems[0].message).toContain('has changed the file');
  expect((await startApp(folder).ask('project:open', { path: 'p.thalweg' })).scenarios[0].document).toEqual(
    documents[winner],
  );
});

it('keeps the edits when the open file is cut short, and says which part is lost', async () => {
  const { ask, refusal, file, id, runId } = await savedProject(longRun());
  await ask('scenario:put', { id, document: stillWater({ rate: 0.002 }) });
  fs.truncateSync(file, fs.statSync(file).size / 2);
  expect(await refusal('project:save')).toContain('has changed the file since it was opened. Use Save As');
  expect(await refusal('project:save', { path: 'q' })).toContain('Delete that run');
  await ask('run:delete', { runId });
  await ask('project:save', { path: 'q' });
  expect(await refusal('project:open', { path: 'p.thalweg' })).toContain('cut short');
  expect((await ask('app:state')).project.scenarios[0].document).toEqual(stillWater({ rate: 0.002 }));
});

it("removes a dead program's temporary files, and no others", async () => {
  const folder = scratchFolder();
  const living = new PendingFile(join(folder, 'a.csv'));
  living.create();
  const dead = living.path.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['--version']).pid}-`);
  const ofAnotherComputer = dead.replace(/\.thalweg-\w+/, '.thalweg-00000000');
  const kept = [living.path, ofAnotherComputer, `${dead}.backup`];
  for (const path of [dead, ...kept]) fs.writeFileSync(path, '');
  const { ask } = startApp(folder);
  await ask('project:new', { document: stillWater() });
  await ask('project:save', { path: 'p' });
  await ask('project:open', { path: 'p.thalweg' });
  expect([dead, ...kept].map(fs.existsSync)).toEqual([false, true, true, true]);
});

it('removes a draft that a crash left half made, once it cannot be a new one', async () => {
  const folder = scratchFolder();
  const drafts = join(folder, 'state/unsaved');
  fs.mkdirSync(drafts, { recursive: true });
  for (const name of ['new.draft', 'old.draft']) fs.writeFileSync(join(drafts, name), '');
  fs.utimesSync(join(drafts, 'old.draft'), 0, 0);
  expect((await startApp(folder).ask('app:state')).recoveries).toEqual([]);
  expect(fs.readdirSync(drafts)).toEqual(['new.draft']);
});

it.skipIf(process.platform === 'win32')('writes to the longest of names, and never replaces a pipe', async () => {
  const folder = scratchFolder();
  const [long, pipe] = [join(folder, `${'川'.repeat(83)}.csv`), join(folder, 'pipe')];
  await writeWhole(long, 'whole');
  expect(fs.readFileSync(long, 'utf8')).toBe('whole');
  spawnSync('mkfifo', [pipe]);
  await expect(writeWhole(pipe, 'text')).rejects.toThrow('a device or a pipe');
  expect(fs.statSync(pipe).isFIFO()).toBe(true);
});

it.each(['C', 'tr_TR.UTF-8', 'de_DE.ISO-8859-1'])('keeps names and numbers in the locale %s', (locale) => {
  const cwd = scratchFolder();
  const env = { ...process.env, LANG: locale, LC_ALL: locale };
  function thalweg(...words) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('bin/thalweg.js'), ...words], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([0, '']);
    return stdout;
  }
  const read = (path) => fs.readFileSync(join(cwd, path), 'utf8');
  // Turkish pairs I with ı and İ with i, so a change of case by the locale would lose these endings.
  const [source, project, report] = ['Iğdır İli.json', 'Mühlbach 多摩川.THALWEG', '多摩川 I.HTML'];
  fs.writeFileSync(join(cwd, source), JSON.stringify(stillWater()));
  thalweg('new', project, '--from', source);
  thalweg('export', project, '--scenario', 'Mühlbach', '--out', 'zurück 1.json');
  expect(JSON.parse(read('zurück 1.json'))).toEqual(stillWater());
  expect(thalweg('run', project, '--out', '結果 ü')).toMatch(/Mühlbach.*多摩川.*50\.5696/s);
  expect(read('結果 ü/stations.csv')).toMatch(/^多摩川,dye,1000,2\.94303\d+,mg\/L$/m);
  expect(JSON.parse(read('結果 ü/summary.json'))).toMatchObject({ name: 'Mühlbach', stations: { 多摩川: {} } });
  thalweg('report', project, '--out', report);
  for (const text of ['Mühlbach', '多摩川', 'between 2.943 and 8 mg/L']) expect(read(report)).toContain(text);
});
