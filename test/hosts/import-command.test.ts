import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { asciiGrid, coneDepth, otisModel } from '../importers/models/fixtures.ts';
import { scratchFolder } from '../support/scratch.ts';

function shell(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const thalweg = (...words) =>
    spawnSync(process.execPath, [resolve('bin/thalweg.js'), ...words], { cwd, encoding: 'utf8' });
  return { cwd, thalweg };
}

test('an OTIS model is found beside its control file, and runs with its guesses as warnings', () => {
  const { 'q.inp': flows, ...others } = otisModel();
  const { thalweg } = shell({ ...others, 'Q.INP': flows });
  expect(thalweg('import', 'control.inp', '--out', 'brook.json', '--length-unit', 'm').status).toBe(0);
  const { status, stderr } = thalweg('run', 'brook.json', '--out', 'results');
  expect(status).toBe(0);
  expect(stderr).toMatch(/Guessed on import: Concentrations are taken to be in mg\/L/);
  expect(stderr).not.toMatch(/metres/);
});

test('an open question names its flag, and writes nothing', () => {
  const { cwd, thalweg } = shell({ 'bed.asc': asciiGrid((x, y) => 250 - coneDepth(x, y)), 'BED.prj': 'EPSG:32633' });
  const words = ['import', 'bed.asc', '--out', 'lake.json'];
  expect(thalweg(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/Add --water-level <number>\./) });
  expect(existsSync(join(cwd, 'lake.json'))).toBe(false);
  expect(thalweg(...words, '--water-level', '250').stdout).toMatch(/3\.3\d m deep on average, 10 m at most/);
  expect(JSON.parse(readFileSync(join(cwd, 'lake.json'), 'utf8')).coordinates.source).toBe('EPSG:32633');
});
