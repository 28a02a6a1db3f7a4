import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { settingsFrom } from '../../src-main/hosts/cli/ensemble-settings.ts';
import { overridden } from '../../src-main/hosts/cli/study-command.ts';
import { EnsembleFolder } from '../../src-main/studies/uncertainty/ensemble-folder.ts';
import { planEnsemble } from '../../src-main/studies/uncertainty/plan.ts';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { RATE, uncertainDecay } from '../support/uncertain.ts';

function shell(scenario) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(scenario));
  mkdirSync(join(cwd, 'bin'));
  // No real Slurm can be found from here.
  const options = { cwd, encoding: 'utf8', env: { ...process.env, PATH: join(cwd, 'bin') } };
  const command = [resolve('bin/thalweg.js'), 'ensemble', 'a.json', '--workers', '1'];
  return {
    cwd,
    ensemble: (...words) => spawnSync(process.execPath, [...command, ...words], options),
    begin: (...words) => spawn(process.execPath, [...command, ...words], options),
  };
}

it('prints the answer, writes its tables, and runs again only what is missing or damaged', () => {
  const { cwd, ensemble } = shell(uncertainDecay());
  const file = (name) => join(cwd, 'out', name);
  const first = ensemble('--out', 'out');
  expect(first.status).toBe(0);
  expect(first.stdout).toMatch(/^The chance of breaking “floor” somewhere is 3[05]% \(95% interval/);
  expect(readFileSync(file('bands.csv'), 'utf8')).toContain(
    'time_s,p5,p25,p50,p75,p95,unit\n多摩川,dye,0,8,8,8,8,8,mg/L\n',
  );
  const members = readFileSync(file('members.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  expect(members.map((row) => row[3])).toEqual(
    members.map(([, , rate]) => (8 * Math.exp(-1000 * rate) < 2.5 ? '1' : '0')),
  );

  const [whole, stamp] = [
    readFileSync(file('uncertainty.json'), 'utf8'),
    statSync(file('shards/member-1.json')).mtimeMs,
  ];
  rmSync(file('shards/member-2.json'));
  writeFileSync(file('shards/member-3.json'), readFileSync(file('shards/member-3.json')).subarray(0, 300));
  copyFileSync(file('shards/member-5.json'), file('shards/member-4.json'));
  expect(ensemble('--out', 'out', '--json')).toMatchObject({
    stdout: whole,
    stderr: expect.stringContaining('17 of 20 members are in out'),
  });
  expect(statSync(file('shards/member-1.json')).mtimeMs).toBe(stamp);
});

it.skipIf(process.platform === 'win32')('gives the findings so far after Ctrl+C', async () => {
  const { cwd, begin } = shell(uncertainDecay({ members: 5000 }));
  const child = begin('--out', 'out', '--json');
  child.stdout.resume();
  await eventually(() => expect(existsSync(join(cwd, 'out/shards/member-3.json'))).toBe(true));
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(130);
  const { members } = JSON.parse(readFileSync(join(cwd, 'out/uncertainty.json'), 'utf8'));
  expect(members).toEqual({ planned: 5000, finished: readdirSync(join(cwd, 'out/shards')).length, failed: 0 });
});

it('says when there is no sbatch', () => {
  expect(shell(uncertainDecay()).ensemble('--slurm', '--out', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^--slurm: There is no sbatch on the PATH/),
  });
});

it("refuses a folder with another ensemble's shards, but not one whose scenario was only renamed", async () => {
  const path = scratchFolder();
  const claim = (...changes) => EnsembleFolder.claim(path, planEnsemble(uncertainDecay(...changes)));
  await (await claim()).keep({ member: 1, problems: [], crashed: false });
  await (await claim()).keep({ member: 2, problems: [], crashed: true });
  expect((await claim({ seed: 1 }, { name: 'Renamed' })).missing().slice(0, 2)).toEqual([2, 3]);
  await expect(claim({}, { rate: 0.002 })).rejects.toThrow(/holds the shards of another scenario.*"Mühlbach"/);
  await expect(claim({ seed: 2 })).rejects.toThrow(/other distributions, members or seed/);
  rmSync(join(path, 'ensemble.json'));
  await expect(claim({ seed: 2 })).rejects.toThrow(/a shard of another ensemble \(member [12]\)/);
  expect(readdirSync(path)).toEqual(['shards']);
});

it("lets flags override the file's settings, and names a flag at fault", () => {
  const settingsWith = (flags) =>
    overridden(uncertainDecay(), 'uncertainty', settingsFrom(uncertainDecay(), flags)).studies.uncertainty;
  expect(settingsWith({ vary: ['processes.1.rate=triangular(0, , 100 /d)'], members: 50, seed: 0 })).toEqual({
    inputs: [{ parameter: 'processes.1.rate', distribution: 'triangular', min: 0, max: '100 /d' }],
    members: 50,
    seed: 0,
  });
  expect(settingsWith({ vary: ['reaches.main.dispersion=uniform(1,2)'] }).inputs).toHaveLength(2);
  expect(() =>
    settingsWith({ vary: [RATE, `${RATE}=uniform(0,5,1,5)`, `${RATE}=normal(1,-1)`, 'flow=uniform(1,2)'] }),
  ).toThrow(
    /Write a path.*\n.*It takes 2 values.*\n.*standardDeviation: It must be more than 0.*\n--vary flow=uniform\(1,2\): .*no numeric input/,
  );
});
