import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { DISPERSION, slug, timesEvery, tracerTest, TRUTH } from '../studies/calibration/tracer.ts';
import { scratchFolder } from '../support/scratch.ts';

it('calibrates against the columns of stations.csv, and refuses bad flags', () => {
  const cwd = scratchFolder();
  const rows = timesEvery(200, 36).map((time) => `bridge,dye,${time},${1000 * slug(1500, time)},ug/L`);
  writeFileSync(join(cwd, 'seen.csv'), ['station,constituent,time_s,value,unit', ...rows].join('\n'));
  writeFileSync(
    join(cwd, 'river.json'),
    JSON.stringify(tracerTest({ ...TRUTH, dispersion: '70 ft2/s' }, { units: 'us', observations: [] })),
  );
  const words = [resolve('bin/thalweg.js'), 'calibrate', 'river.json', '--observed', 'seen.csv', '--fit', DISPERSION];
  const calibrate = (...flags) => spawnSync(process.execPath, [...words, ...flags], { cwd, encoding: 'utf8' });

  const { stdout, status } = calibrate(
    '--json',
    '--workers=1',
    '--starts',
    '1',
    '--bounds',
    `${DISPERSION}=:500 ft2/s`,
    '--out',
    'fitted.json',
  );
  const { value, standardError, max } = JSON.parse(stdout).parameters[DISPERSION];
  expect(status).toBe(0);
  expect(Math.abs(value / 20 - 1)).toBeLessThan(0.02);
  expect(standardError).toBeGreaterThan(0);
  expect(max).toBeCloseTo(46.45152);
  expect(JSON.parse(readFileSync(join(cwd, 'fitted.json'), 'utf8')).reaches[0].dispersion).toBeCloseTo(value, 3);

  expect(calibrate('--bounds', '5:50', '--guess', 'reaches.main.dispersoin=3')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/--bounds: It must be PATH=MIN:MAX.*--guess: .* is not being fitted. Did you mean/s),
  });
});
