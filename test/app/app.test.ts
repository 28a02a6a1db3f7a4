import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { savedProject, startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { endless, stillWater } from '../support/still-water.ts';

it('changes nothing in the file before Save', async () => {
  const { ask, run, refusal, id, runId, file } = await savedProject();
  const before = readFileSync(file);
  await ask('scenario:put', { id, document: stillWater({ rate: 0.002 }) });
  await run(id);
  await ask('run:delete', { runId });
  expect(await refusal('project:close')).toContain('unsaved changes');
  await ask('project:close', { discard: true });
  expect(readFileSync(file).equals(before)).toBe(true);
  expect((await ask('app:state')).recoveries).toEqual([]);
});

it('is clean again after an undo, and outdates results only by edits that matter', async () => {
  const { ask, id, runId } = await savedProject();
  const after = async (document) => {
    const { dirty, runs } = await ask('scenario:put', { id, document });
    return [dirty, runs[0].outdated];
  };
  expect(await after(stillWater({ rate: 0.002 }))).toEqual([true, true]);
  expect((await ask('run:get', { runId })).document).toEqual(stillWater());
  expect(await after(stillWater({ name: 'Renamed' }))).toEqual([true, false]);
  const drawn = [{ ...stillWater().reaches[0], points: [[1, 2]] }];
  expect(await after(stillWater({ reaches: drawn }))).toEqual([true, false]);
  expect(await after(Object.fromEntries(Object.entries(stillWater()).reverse()))).toEqual([false, false]);
});

it('saves several scenarios in order, faulty or not, and undoes a deletion with its runs', async () => {
  const { ask, refusal, id, runId } = await savedProject();
  const faulty = JSON.parse('{"model": "river", "__proto__": {"x": 1}}');
  expect(await refusal('scenario:delete', { id })).toContain('at least one');
  await ask('scenario:put', { id: '__proto__', document: faulty, position: 0 });
  expect(await refusal('run:start', { scenarioId: '__proto__' })).toContain('reaches');
  expect((await ask('scenario:delete', { id })).runs).toEqual([]);
  expect((await ask('scenario:put', { id, document: stillWater() })).runs).toMatchObject([{ id: runId }]);
  await ask('project:save');
  const { scenarios } = await ask('project:open', { path: 'p.thalweg' });
  expect(JSON.stringify(scenarios)).toBe(
    JSON.stringify([
      { id: '__proto__', document: faulty },
      { id, document: stillWater() },
    ]),
  );
});

it('gives back the space of a deleted run, and saves while another run goes', async () => {
  const { ask, id, runId, file } = await savedProject(stillWater({ time: { duration: 5000, outputEvery: 1 } }));
  const full = statSync(file).size;
  await ask('run:delete', { runId });
  await ask('scenario:put', { id, document: endless() });
  await ask('run:start', { scenarioId: id });
  expect(await ask('project:save')).toMatchObject({ dirty: false, runs: [{ status: 'running' }] });
  expect(statSync(file).size).toBeLessThan(full / 4);
});

it('does not overwrite what another window has saved, or another file', async () => {
  const { ask, refusal, folder, id, file } = await savedProject();
  const other = startApp(folder);
  await other.ask('project:open', { path: 'p.thalweg' });
  await other.ask('scenario:put', { id, document: stillWater({ rate: 0.003 }) });
  await other.ask('project:save');
  await ask('scenario:put', { id, document: stillWater({ rate: 0.002 }) });
  expect(await refusal('project:save')).toContain('has changed the file');
  copyFileSync(file, join(folder, 'q.thalweg'));
  expect(await refusal('project:save', { path: 'q' })).toContain('already there');
  expect((await ask('project:save', { path: 'q', overwrite: true })).runs).toHaveLength(1);
});

it('keeps its results when the file is moved or a save fails', async () => {
  const { ask, refusal, folder, file, runId } = await savedProject();
  renameSync(file, join(folder, 'moved.thalweg'));
  expect(await refusal('project:save')).toContain('moved or deleted');
  expect(await refusal('project:save', { path: 'nowhere/p' })).toContain('no such file or folder');
  await ask('project:save', { path: 'p' });
  await ask('project:upload', { name: 'copy.thalweg', bytes: readFileSync(file) });
  expect((await ask('result:stations', { runId, variable: 0 })).values[0][4]).toBeCloseTo(8 / Math.E, 6);
  expect(readdirSync(folder).sort()).toEqual(['moved.thalweg', 'p.thalweg', 'state']);
});

it('offers the edits of a program that was killed, but not of one that lives', async () => {
  const { ask, folder, id, runId } = await savedProject();
  await ask('project:close');
  const document = stillWater({ rate: 0.005 });
  const child = spawn(process.execPath, ['test/app/edit-and-wait.ts', folder, JSON.stringify({ id, document })]);
  await once(child.stdout, 'data');
  const whileAlive = (await ask('app:state')).recoveries;
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(whileAlive).toEqual([]);

  const { recoveries } = await ask('app:state');
  expect(recoveries).toMatchObject([{ name: 'p', path: 'p.thalweg' }]);
  expect(await ask('recovery:restore', { id: recoveries[0].id })).toMatchObject({
    dirty: true,
    scenarios: [{ id, document }],
    runs: [{ id: runId, outdated: true }],
  });
  expect((await ask('project:save')).dirty).toBe(false);
});

it('remembers settings', async () => {
  const folder = scratchFolder();
  const { ask } = startApp(folder);
  await ask('settings:set', { theme: 'dark', layout: { left: 200 } });
  await ask('settings:set', { layout: { right: 300 } });
  const { settings } = await startApp(folder).ask('app:state');
  expect(settings).toEqual({ theme: 'dark', units: 'si', layout: { left: 200, right: 300 } });
});
