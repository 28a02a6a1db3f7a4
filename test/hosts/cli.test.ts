import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { listExamples } from '../../src-main/app/examples.ts';
import { progressBar } from '../../src-main/hosts/cli/progress-bar.ts';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { endless, stillWater } from '../support/still-water.ts';

const PROGRAM = resolve('bin/thalweg.js');

function shell(scenarios = {}) {
  const cwd = scratchFolder();
  for (const [name, scenario] of Object.entries(scenarios)) writeFileSync(join(cwd, name), JSON.stringify(scenario));
  return {
    cwd,
    thalweg: (...words) => spawnSync(process.execPath, [PROGRAM, ...words], { cwd, encoding: 'utf8' }),
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
  };
}

it('writes every result file, and a summary to read', () => {
  const { thalweg, read, cwd } = shell({ 'a.json': stillWater() });
  const { status, stdout, stderr } = thalweg('run', 'a.json', '--out', 'deep/out');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/dye \(kg\) +80 +0 +0 +50\.5696 +29\.4304/);
  const files = ['hydraulics.csv', 'profile.csv', 'stations.csv', 'summary.json'];
  expect(readdirSync(join(cwd, 'deep/out')).sort()).toEqual(files);
  const last = read('deep/out/stations.csv').trim().split('\n').at(-1).split(',');
  expect(last.toSpliced(3, 1)).toEqual(['多摩川', 'dye', '1000', 'mg/L']);
  expect(Number(last[3])).toBeCloseTo(8 / Math.E, 6);
  expect(read('deep/out/profile.csv')).toMatch(/^reach,at_m,dye \(mg\/L\),.*\nmain,50,2\.94303/);
  expect(JSON.parse(read('deep/out/summary.json')).constituents.dye.massBalance.initial).toBeCloseTo(80, 10);
});

it('refuses with every problem, status 2 and no results', () => {
  const { thalweg, cwd } = shell({ 'a.json': stillWater({ rate: '3 km', sttions: [] }) });
  const { status, stderr } = thalweg('run', 'a.json', '--out', 'out');
  expect(status).toBe(2);
  expect(stderr).toMatch(/2 problems/);
  expect(stderr).toContain('sttions');
  expect(existsSync(join(cwd, 'out'))).toBe(false);
  expect(thalweg('run', 'missing.json', '--out', 'out')).toMatchObject({
    status: 2,
    stderr: 'Cannot read missing.json: there is no such file or folder.\n',
  });
});

it('leaves nothing behind when it is interrupted', async () => {
  const { cwd } = shell({ 'a.json': endless() });
  const child = spawn(process.execPath, [PROGRAM, 'run', 'a.json', '--out', 'deep/out'], { cwd });
  await eventually(() => expect(readdirSync(join(cwd, 'deep/out'))).not.toEqual([]));
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(readdirSync(cwd)).toEqual(['a.json']);
});

it('makes a project, and runs and exports the scenario that is chosen', () => {
  const fast = stillWater({ name: 'Fast', rate: 0.002 });
  const { thalweg, read } = shell({ 'a.json': stillWater(), 'b.json': fast });
  expect(thalweg('new', 'p.thalweg', '--from', 'a.json', 'b.json').status).toBe(0);
  expect(thalweg('new', 'p.thalweg', '--from', 'a.json').stderr).toContain('--force');
  expect(thalweg('run', 'p.thalweg', '--out', 'out').stderr).toContain('1 ("Mühlbach") or 2 ("Fast")');
  expect(thalweg('export', 'p.thalweg', '--scenario', '2', '--out', 'p.thalweg').status).toBe(2);
  thalweg('export', 'p.thalweg', '--scenario', '2', '--out', 'c.json');
  expect(JSON.parse(read('c.json'))).toEqual(fast);
  expect(thalweg('run', 'p.thalweg', '--scenario', 'Fast', '--out', 'out', '--quiet').stdout).toBe('');
  expect(JSON.parse(read('out/summary.json')).constituents.dye.min).toBeCloseTo(8 * Math.exp(-2), 5);
});

it('publishes a current JSON Schema that accepts the examples and refuses a misspelt key', () => {
  const published = readFileSync('resources/scenario.schema.json', 'utf8');
  const { thalweg, read } = shell();
  thalweg('schema', '--out', 'schema.json');
  expect(read('schema.json') === published, 'Run "npm run schema".').toBe(true);
  const accepts = new Ajv2020({ strict: false }).compile(JSON.parse(published));
  const examples = listExamples();
  expect(examples.length).toBeGreaterThan(0);
  expect(examples.filter(({ document }) => !accepts(document)).map(({ id }) => id)).toEqual([]);
  expect(accepts(stillWater())).toBe(true);
  expect(accepts(stillWater({ time: { duration: 1, outputEvery: 1, stpe: 1 } }))).toBe(false);
});

it('draws progress on a terminal only', () => {
  const drawn = [];
  for (const isTTY of [true, false]) progressBar({ isTTY, write: (text) => drawn.push(text) }).show(0.5);
  expect(drawn).toEqual([`\r${'█'.repeat(15)}${'░'.repeat(15)} 50%\x1b[K`]);
});

it('lists the schemes, and verifies them against their papers', () => {
  const { thalweg } = shell();
  const schemes = JSON.parse(thalweg('schemes', '--json').stdout);
  expect(schemes).toContainEqual(
    expect.objectContaining({ id: 'six-point', citation: expect.stringContaining('Komatsu'), dimensions: [1] }),
  );
  const { status, stdout } = thalweg('verify', '--source', 'komatsu', '--json');
  const rows = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(new Set(rows.map((row) => row.source))).toEqual(new Set(['Komatsu et al. (1985)']));
  expect(thalweg('verify', '--source', 'nobody').stderr).toMatch(/No paper matches "nobody".*Balzano/);
  expect(new Set(rows.map((row) => row.status))).toEqual(new Set(['reproduced', 'derived', 'differs']));
  for (const key of ['published', 'computed', 'tolerance'])
    expect(rows.filter((row) => typeof row[key] !== 'number')).toEqual([]);
});
