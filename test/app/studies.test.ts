import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { isOutdated } from '../../src-main/project/study-rows.ts';
import { STUDY_KINDS } from '../../shared/studies/kinds.ts';
import { eventually, savedProject, startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { endless, stillWater } from '../support/still-water.ts';
import { uncertainDecay } from '../support/uncertain.ts';

const document = uncertainDecay({ members: 10 });

async function study(ask, scenarioId) {
  await ask('study:start', { scenarioId, kind: 'uncertainty' });
  await eventually(async () => expect((await ask('app:state')).attempt.progress).toBeNull());
  return ask('app:state');
}

it('keeps a study through a crash, a save, the undo of a deletion and a report', async () => {
  const { ask, folder, id } = await savedProject(document);
  const { project } = await study(ask, id);
  expect(project).toMatchObject({ dirty: true, studies: [{ scenarioId: id, kind: 'uncertainty', outdated: false }] });
  const studyId = project.studies[0].id;
  const found = await ask('study:get', { studyId });

  // A copy of the files of a program that is still going is what a crash would leave.
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  const next = startApp(copy);
  const [recovery] = (await next.ask('app:state')).recoveries;
  expect(await next.ask('recovery:restore', { id: recovery.id })).toMatchObject({
    dirty: true,
    studies: project.studies,
  });
  expect(await next.ask('study:get', { studyId })).toEqual(found);

  await ask('project:save');
  expect(await ask('project:open', { path: 'p.thalweg' })).toMatchObject({ dirty: false, studies: project.studies });
  expect(await ask('study:get', { studyId })).toEqual(found);

  await ask('scenario:put', { id: 'other', document: stillWater() });
  expect((await ask('scenario:delete', { id })).studies).toEqual([]);
  expect((await ask('scenario:put', { id, document })).studies).toEqual(project.studies);
  expect((await ask('scenario:delete', { id: 'other' })).dirty).toBe(false);

  function report(...flags) {
    const words = [resolve('bin/thalweg.js'), 'report', 'p.thalweg', '--out', 'r.html', ...flags];
    expect(spawnSync(process.execPath, words, { cwd: folder }).status).toBe(0);
    return /\b(\d+) members, drawn/.exec(readFileSync(join(folder, 'r.html'), 'utf8'))?.[1];
  }
  expect(report()).toBe('10');
  expect((await ask('scenario:put', { id, document: uncertainDecay({ members: 12 }) })).studies[0].outdated).toBe(true);
  await ask('project:save');
  expect([report(), report('--studies')]).toEqual([undefined, '12']);

  expect(await ask('study:delete', { studyId })).toMatchObject({ dirty: true, studies: [] });
  await ask('project:save');
  expect((await ask('project:open', { path: 'p.thalweg' })).studies).toEqual([]);
});

it('replaces a study with the next of its kind, but not with one that fails or whose project has closed', async () => {
  const { ask } = startApp(scratchFolder());
  const [{ id }] = (await ask('project:new', { document })).scenarios;
  const first = (await study(ask, id)).project.studies;
  const second = (await study(ask, id)).project.studies;
  expect(second).toHaveLength(1);
  expect(second[0].id).not.toBe(first[0].id);

  await ask('scenario:put', { id, document: uncertainDecay({ members: 1 }) });
  expect(await study(ask, id)).toMatchObject({
    attempt: { problems: [{ path: 'studies.uncertainty.members' }] },
    project: { studies: [{ id: second[0].id }] },
  });

  await ask('scenario:put', { id, document: { ...endless(), studies: document.studies } });
  await ask('study:start', { scenarioId: id, kind: 'uncertainty' });
  await ask('project:new', { document, discard: true });
  expect(await ask('app:state')).toMatchObject({ attempt: null, project: { dirty: false, studies: [] } });
});

it.each([
  ['the title and the units', { name: 'Other', description: 'Notes', units: 'us' }, []],
  ['the drawing', { reaches: [{ ...stillWater().reaches[0], points: [[1, 2]] }] }, []],
  ['a rate', stillWater({ rate: 0.002 }), STUDY_KINDS],
  ['a standard', { standards: [{ id: 'cap', constituent: 'dye', limit: 1 }] }, STUDY_KINDS],
  ['an observation', { observations: [{ id: 'seen', series: [[0, 1]] }] }, ['calibration', 'sourceTracing']],
  ["one study's settings", { studies: { spillResponse: { threshold: 1 } } }, ['spillResponse']],
])('a change to %s outdates only the studies that depend on it', (_, change, kinds) => {
  const edited = { ...stillWater(), ...change };
  expect(STUDY_KINDS.filter((kind) => isOutdated({ kind, document: stillWater() }, edited))).toEqual(kinds);
});
