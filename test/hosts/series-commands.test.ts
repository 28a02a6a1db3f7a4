import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';

const CREEK = resolve('resources/examples/uvas-creek.json');

/** On a computer whose clocks skip the file's first time, and whose decimals are commas. */
function shell() {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'gauge.csv'),
    'Date,Flow (L/s),Cl (mg/L)\n03/10/2024 02:30,12.5,<1\n03/10/2024 04:30,13.5,4\n',
  );
  const env = { ...process.env, TZ: 'America/New_York', LC_ALL: 'de_DE.UTF-8' };
  const thalweg = (...words) =>
    spawnSync(process.execPath, [resolve('bin/thalweg.js'), ...words], { cwd, env, encoding: 'utf8' });
  return { cwd, thalweg };
}

it('inspects a table, once the flag that it names is given', () => {
  const { thalweg } = shell();
  expect(thalweg('inspect', 'gauge.csv', '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/gauge.csv, line 2.*--date-order/),
  });
  const times = { first: '2024-03-10T02:30:00', last: '2024-03-10T04:30:00' };
  expect(JSON.parse(thalweg('inspect', 'gauge.csv', '--json', '--date-order', 'mdy').stdout)).toEqual({
    series: [
      { name: 'Flow', unit: 'L/s', count: 2, missing: 0, censored: 0, min: 12.5, max: 13.5, mean: 13, ...times },
      { name: 'Cl', unit: 'mg/L', count: 1, missing: 0, censored: 1, min: 4, max: 4, mean: 4, ...times },
    ],
  });
});

it('puts a series into a scenario, and writes nothing when it cannot', () => {
  const { cwd, thalweg } = shell();
  const put = (target) =>
    thalweg(
      'import',
      'gauge.csv',
      '--date-order',
      'mdy',
      '--into',
      CREEK,
      '--series',
      'flow',
      '--as',
      target,
      '--out',
      'out.json',
    );
  expect(put('inflows.Injection.flw')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Did you mean "inflows.Injection.flow"/),
  });
  expect(existsSync(join(cwd, 'out.json'))).toBe(false);
  expect(put('inflows.Injection.flow').status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toMatchObject({
    time: { start: '2024-03-10T02:30:00' },
    inflows: [
      {
        flow: {
          series: [
            [0, 12.5],
            [7200, 13.5],
          ],
          unit: 'L/s',
        },
      },
    ],
  });
});
