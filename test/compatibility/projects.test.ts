import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { STUDY_KINDS, STUDY_TITLES } from '../../shared/studies/kinds.ts';
import { startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { CHECKOUT, FIXTURES, generations } from './generations.ts';
import { readWhole } from './read-whole.ts';
import { SCENARIOS } from './scenarios.ts';

const MODELS = Object.keys(SCENARIOS);
const recorded = (generation, name) => JSON.parse(readFileSync(join(FIXTURES, generation, `${name}.json`), 'utf8'));

function openCopy(generation) {
  const folder = scratchFolder();
  cpSync(join(FIXTURES, generation), folder, { recursive: true });
  return { folder, ...startApp(folder) };
}

describe.each(generations())('%s', (generation) => {
  it.each(MODELS)('opens the %s whole, reports on it, and saves it in the present format', async (model) => {
    const { ask, folder } = openCopy(generation);
    const [path, record] = [`${model}.thalweg`, recorded(generation, model)];
    expect(await ask('project:open', { path })).toMatchObject({ dirty: false, runs: [{ outdated: false }] });
    expect(await readWhole(ask)).toMatchObject(record);

    const words = [join(CHECKOUT, 'bin/thalweg.js'), 'report', path, '--scenario', '1', '--out', 'r.html'];
    const { stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
    expect(stdout + stderr).toContain('from the run saved on');
    const text = readFileSync(join(folder, 'r.html'), 'utf8').replace(/<(style|script)[^]*?<\/\1>|<[^>]*>/g, '|');
    const { name, constituents } = record.runs[0].summary;
    const greatest = String(Number(constituents.dye.max.toPrecision(4)));
    const titles = record.studies.map(({ kind }) => `|${STUDY_TITLES[kind]}`);
    expect([name, greatest, ...titles].filter((part) => !text.includes(part))).toEqual([]);
    expect(text).not.toMatch(/\b(NaN|undefined)\b/);
    expect(readFileSync(join(folder, path)).equals(readFileSync(join(FIXTURES, generation, path)))).toBe(true);

    await ask('project:save');
    await ask('project:open', { path });
    expect(await readWhole(ask)).toMatchObject(record);
  });

  it('offers its draft, and restores it over its project', async () => {
    const { ask, folder } = openCopy(generation);
    cpSync(join(folder, 'unsaved.draft'), join(folder, 'state/unsaved/old.draft'));
    expect((await ask('app:state')).recoveries).toMatchObject([{ id: 'old', path: 'river.thalweg' }]);
    expect(await ask('recovery:restore', { id: 'old' })).toMatchObject({ dirty: true, runs: { length: 2 } });
    expect(await readWhole(ask)).toMatchObject(recorded(generation, 'unsaved'));
    expect((await ask('project:save')).dirty).toBe(false);
  });
});

it('has a fixture with each kind of study', () => {
  const studies = generations().flatMap((generation) => MODELS.flatMap((model) => recorded(generation, model).studies));
  expect(new Set(studies.map(({ kind }) => kind))).toEqual(new Set(STUDY_KINDS));
});
