// `ensemble --slurm` against the real Slurm that .ci/slurm has started. Its one argument is a folder to work in.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { uncertainDecay } from '../support/uncertain.ts';

const cwd = process.argv[2];
assert.equal(process.env.SLURM_CONF, join(cwd, 'slurm.conf'), 'Start this with .ci/slurm.');

const MEMBERS = 40;
const FOLDER = `it's "多摩川" $(touch ran) \`touch ran\` 100%j\n#SBATCH --hold`;
/** Many steps, so that a task lasts long enough to be killed. */
const time = { duration: 1000, outputEvery: 250, step: 0.05 };
const scenario = uncertainDecay({ members: MEMBERS }, { name: `'; touch ran #`, time });
writeFileSync(join(cwd, 'a river.json'), JSON.stringify(scenario));

function ensemble(...words) {
  const child = spawn(process.execPath, [resolve('bin/thalweg.js'), 'ensemble', 'a river.json', '--json', ...words], {
    cwd,
  });
  const call = { child, stdout: '', stderr: '', ended: undefined };
  child.stdout.setEncoding('utf8').on('data', (text) => (call.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (call.stderr += text));
  call.ended = once(child, 'close').then(([status]) => ({ ...call, status }));
  return call;
}

async function until(call, find) {
  while (!find()) {
    assert.equal(call.child.exitCode, null, call.stderr);
    await sleep(10);
  }
  return find();
}

const queue = () => execFileSync('squeue', ['--noheader'], { encoding: 'utf8' });
const shards = () => readdirSync(join(cwd, FOLDER, 'shards')).filter((name) => name.endsWith('.json'));
const stamps = (names) => names.map((name) => statSync(join(cwd, FOLDER, 'shards', name)).mtimeMs);
const onSlurm = ['--slurm', '--out', FOLDER, '--tasks', '2'];
const passed = (what) => console.log(`ok: ${what}`);

const local = await ensemble('--out', 'local').ended;
assert.equal(local.status, 0, local.stderr);

const refused = await ensemble(...onSlurm, '--sbatch=--partition=nowhere').ended;
assert.equal(refused.status, 2);
assert.match(refused.stderr, /sbatch refused: .*invalid partition/i);
passed("sbatch's refusal is passed on");

const first = ensemble(...onSlurm);
const [, job] = await until(first, () => /Submitted Slurm job (\d+): 40 members in 2 tasks/.exec(first.stderr));
await until(first, () => shards().includes('member-2.json'));
execFileSync('scancel', ['--batch', '--signal=KILL', `${job}_1`]);
const cut = await first.ended;
const kept = shards();
const lost = MEMBERS - kept.length;
assert.ok(lost > 0 && lost < MEMBERS / 2, `${lost} members were lost. ${cut.stderr}`);
assert.equal(cut.status, 3, cut.stderr);
assert.match(cut.stderr, new RegExp(`${lost} of 40 members are missing`));
assert.equal(JSON.parse(cut.stdout).members.finished, kept.length);
passed(`a killed task loses only its ${lost} unfinished members, and that is said`);

const before = stamps(kept);
const second = await ensemble(...onSlurm).ended;
assert.equal(second.status, 0, second.stderr);
assert.match(second.stderr, new RegExp(`Submitted Slurm job \\d+: ${lost} members?`));
assert.deepEqual(stamps(kept), before);
passed('a second call runs only those');

assert.equal(second.stdout, local.stdout);
for (const name of ['uncertainty.json', 'bands.csv', 'members.csv']) {
  assert.deepEqual(readFileSync(join(cwd, FOLDER, name)), readFileSync(join(cwd, 'local', name)));
}
passed('the result equals the local one, byte for byte');

assert.ok(!existsSync(join(cwd, 'ran')) && !existsSync(join(cwd, FOLDER, 'ran')));
assert.ok(existsSync(join(cwd, FOLDER, 'logs', `${job}_0.log`)));
const slashed = await ensemble('--slurm', '--out', 'a\\b%j', '--tasks', '1', '--members', '10').ended;
assert.equal(slashed.status, 0, slashed.stderr);
passed('quotes, substitutions, backslashes and line breaks in names stay text');

const held = ['--slurm', '--out', 'held', '--sbatch=--hold'];
const dropped = ensemble(...held);
await until(dropped, () => dropped.stderr.includes('Submitted'));
dropped.child.kill('SIGHUP');
assert.match((await dropped.ended).stderr, /goes on/);
const again = ensemble(...held);
await until(again, () => again.stderr.includes('Following'));
again.child.kill('SIGINT');
const stopped = await again.ended;
assert.equal(stopped.status, 130);
assert.doesNotMatch(stopped.stderr, /Submitted/);
assert.equal(queue(), '');
passed('a job outlives a lost terminal, is followed again, and is cancelled by Ctrl+C');
