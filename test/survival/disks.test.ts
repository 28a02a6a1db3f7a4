import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { stillWater } from '../support/still-water.ts';
import { after, CAN_MOUNT, permits, startRestricted, withDisks } from './restricted.ts';

const PROJECT = 'disk/Mühlbach 多摩川.thalweg';
const frames = (duration, keys = {}) => stillWater({ time: { duration, outputEvery: 1 }, ...keys });

async function saveProject({ ask, run }, document) {
  const [{ id }] = (await ask('project:new', { document })).scenarios;
  const runId = await run(id);
  await ask('project:save', { path: PROJECT });
  return { id, runId };
}

/** Tries every way of writing to disk/, over earlier files, and checks that each is refused and changes nothing. */
async function expectNoDamage(app, spoil, cause) {
  const { ask, refusal, shell, cwd } = app;
  const { id, runId } = await saveProject(app, frames(500));
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(frames(500)));
  await shell(
    'cd disk && for name in summary.json stations.csv r.html "Mühlbach stations.csv"; do echo old > "$name"; done',
  );
  await ask('scenario:put', { id, document: frames(500, { rate: 0.002 }) });
  const listing = () => shell('cksum disk/*');
  expect(await spoil()).toMatchObject({ status: 0 });
  const before = await listing();
  expect(before.stdout).toContain(PROJECT);

  const plain = expect.stringMatching(new RegExp(`^(: )?Cannot (save|write) [^\\n]+: (${cause})[^\\n]*\\.\\n?$`));
  expect(await refusal('project:save')).toEqual(plain);
  expect(await refusal('project:save', { path: 'disk/other' })).toEqual(plain);
  expect(await refusal('export:table', { runId, table: 'stations' })).toEqual(plain);
  for (const words of ['run a.json --out disk', `report "${PROJECT}" --out disk/r.html`]) {
    expect(await shell(`thalweg ${words}`)).toEqual({ status: 2, stdout: '', stderr: plain });
  }
  expect(await listing()).toEqual(before);
  expect(await ask('run:get', { runId })).toMatchObject({ status: 'done', outdated: true });
}

async function expectSavedElsewhere({ ask }) {
  await ask('project:save', { path: 'elsewhere' });
  const { scenarios, runs } = await ask('project:open', { path: 'elsewhere.thalweg' });
  expect(scenarios[0].document.processes[0].rate).toBe(0.002);
  expect((await ask('result:stations', { runId: runs[0].id, variable: 0 })).values[0][500]).toBeCloseTo(
    8 / Math.E ** 0.5,
    6,
  );
}

it('damages nothing on a full disk', async ({ skip }) => {
  skip(!CAN_MOUNT, 'This system permits no private mount, so the limit on file size stands in.');
  const app = startRestricted(withDisks({ disk: '1m' }), { LC_ALL: 'C' });
  // A little is left, so that each file is begun before it fails.
  const fill = 'head -c 8192 /dev/zero > disk/spare; cat /dev/zero > disk/filler; rm disk/spare';
  await expectNoDamage(app, () => app.shell(fill), 'the disk is full');
  await expectSavedElsewhere(app);
});

it('damages nothing at a limit on the size of files', async ({ skip }) => {
  // In blocks of 512 bytes, or in some shells 1,024.
  const limited = after('ulimit -f 4000');
  skip(CAN_MOUNT, 'A disk that is really full has been tried.');
  skip(!permits(limited), 'This system has neither private mounts nor limits on file size.');
  const app = startRestricted(limited);
  const { id, runId } = await saveProject(app, frames(500));
  const before = await app.shell('cksum disk/*');
  expect(await app.refusal('export:file', { name: 'a.png', bytes: new Uint8Array(5e6) })).toContain('too large');
  expect(await app.refusal('scenario:put', { id, document: frames(500, { description: 'x'.repeat(5e6) }) })).toContain(
    'disk is full',
  );
  expect(await app.refusal('project:save')).toMatch(/Cannot save .*the disk is full/);
  expect(await app.shell('cksum disk/*')).toEqual(before);
  expect((await app.ask('run:get', { runId })).status).toBe('done');
});

it('damages nothing in a read-only folder, and still opens a project there', async ({ skip }) => {
  // Root may write anywhere, but not from a user namespace in which it is nobody.
  const words = process.getuid?.() === 0 ? ['unshare', '--user'] : ['env'];
  skip(process.platform === 'win32' || !permits(words), 'This system offers no way to give up the right to write.');
  const app = startRestricted(words, { LC_ALL: 'tr_TR.UTF-8' });
  onTestFinished(() => chmodSync(join(app.cwd, 'disk'), 0o700));
  await expectNoDamage(app, () => app.shell('chmod 500 disk'), 'permission is denied');
  await expectSavedElsewhere(app);
  expect((await app.ask('project:open', { path: PROJECT })).runs).toHaveLength(1);
});

it("goes on when the drafts' disk fills, and catches up when there is room", async ({ skip }) => {
  skip(!CAN_MOUNT, 'This system permits no private mount.');
  const app = startRestricted(withDisks({ state: '8m' }));
  const { ask, refusal, run, shell } = app;
  const { id } = await saveProject(app, frames(500));
  const kilobytes = async () => Number.parseInt((await shell('du -sk state')).stdout);

  const wide = [{ ...stillWater().reaches[0], cellSize: 1 }];
  await ask('scenario:put', { id, document: frames(20_000, { reaches: wide, rate: 0 }) });
  const { status, problems } = await ask('run:get', { runId: await run(id) });
  expect([status, problems[0].message]).toEqual(['failed', expect.stringContaining('the disk is full')]);
  expect(await kilobytes()).toBeLessThan(1500);

  await shell('cat /dev/zero > state/filler');
  const long = frames(500, { rate: 0.002, description: 'x'.repeat(2e6) });
  expect(await refusal('scenario:put', { id, document: long })).toMatch(/unsaved work in .*state.*: the disk is full/);
  await shell('rm state/filler');
  await ask('scenario:put', { id: 'second', document: stillWater() });
  // A copy of a draft is what a crash would leave.
  await shell('cd state/unsaved && cp *.draft-wal crash-wal && cp *.draft crash.draft && mv crash-wal crash.draft-wal');
  const { scenarios } = await ask('recovery:restore', { id: 'crash', discard: true });
  expect(scenarios.map(({ document }) => document.processes[0].rate)).toEqual([0.002, 0.001]);

  await shell('cat /dev/zero > state/filler');
  expect(await ask('project:save')).toMatchObject({ dirty: false });
  await shell('rm state/filler');
  await expectSavedElsewhere(app);
});

it('fails only the run whose worker runs out of memory', async () => {
  const { ask, run } = startRestricted([], { NODE_OPTIONS: '--max-old-space-size=150' });
  const [{ id }] = (await ask('project:new', { document: stillWater() })).scenarios;
  await ask('scenario:put', { id: 'greedy', document: stillWater({ name: 'hoards' }) });
  await ask('run:start', { scenarioId: id });
  await run('greedy');
  await run(id);
  expect(await ask('run:list')).toMatchObject([
    { status: 'done' },
    { status: 'failed', problems: [{ message: expect.stringContaining('ran out of memory') }] },
    { status: 'done' },
  ]);
});
