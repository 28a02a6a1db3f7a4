import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { reach, river } from '../models/river/run-river.ts';
import { channelCloud } from '../studies/clouds.ts';
import { expectInRange } from '../studies/source-tracing/truth.ts';
import { scratchFolder } from '../support/scratch.ts';

/** The file's own settings are all overridden by flags. */
function shell(more = {}) {
  const cwd = scratchFolder();
  const scenario = river({
    units: 'us',
    time: { duration: '4 h', outputEvery: '1 h' },
    reaches: [reach('main', 'head', 'mouth', 5000, { dispersion: 10 })],
    inflows: [
      { id: 'upstream', node: 'head', flow: 4 },
      { id: 'mill', node: 'head', flow: 1 },
    ],
    stations: [{ id: 'intake', reach: 'main', at: 4000 }],
    ...more,
    studies: { allowableLoad: { inflows: ['upstream'] }, spillResponse: { threshold: 99 } },
  });
  writeFileSync(join(cwd, 'river.json'), JSON.stringify(scenario));
  const thalweg = (command, words) =>
    spawnSync(
      process.execPath,
      [resolve('bin/thalweg.js'), command, 'river.json', '--workers=1', ...words.split(' ')],
      {
        cwd,
        encoding: 'utf8',
      },
    );
  return { cwd, thalweg };
}

it('allowable-load prints the concentration and the load in kg/d, under the strictest standard', () => {
  const { stdout, status } = shell().thalweg(
    'allowable-load',
    '--inflow mill --constituent dye --standard dye<=3 --standard dye<=2 --json',
  );
  const { concentration, load, binding } = JSON.parse(stdout);
  expect([status, concentration, load / 864, binding.standard]).toEqual([
    0,
    expect.closeTo(10, 1.4),
    expect.closeTo(1, 2),
    'dye<=2',
  ]);
});

it('lays a fault at its flag', () => {
  expect(shell().thalweg('allowable-load', '--inflow mil --standard dye=2')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/--inflow: .*Did you mean "mill"\?\n +--standard: Write a standard such as/),
  });
});

it("spill-response prints one table, in the scenario's units", () => {
  const releases = [{ id: 'drum', reach: 'main', at: 3000, constituent: 'dye', mass: 1, time: 600 }];
  const { thalweg } = shell({ releases });
  const { stdout } = thalweg('spill-response', '--threshold 0.1 --mass 20kg --reach main --at 1000');
  expect(stdout).toMatch(/^intake .* Close, then reopen$/m);
  expect(stdout).toMatch(/44.09 lb.* at 0 h/);
  expect(JSON.parse(thalweg('spill-response', '--threshold 0.1 --mass 20kg --json').stdout).releases).toEqual([
    { place: { reach: 'main', at: 3000 }, mass: 20, time: 600, duration: 0 },
  ]);
});

it('trace-source reads observed curves, with their non-detects', () => {
  const { cwd, thalweg } = shell();
  const rows = Array.from({ length: 48 }, (_, i) => {
    const value = channelCloud(20, 3000, 300 * i - 1800);
    return `intake,dye,${300 * i},${value < 0.05 ? '<0.05' : value},mg/L\n`;
  });
  writeFileSync(join(cwd, 'seen.csv'), `station,constituent,time_s,value,unit\n${rows.join('')}`);
  const result = JSON.parse(thalweg('trace-source', '--observed seen.csv --longest-duration 0 --json').stdout);
  expectInRange(result, { reach: 'main', at: 1000, time: 1800, mass: 20 });
  expect(Math.abs(result.best.place.at - 1000)).toBeLessThan(250);
});
