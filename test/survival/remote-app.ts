// The app in a process of its own, whose disks, rights or memory a test has restricted. Its parent sends it calls.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { App } from '../../src-main/app/app.ts';
import { writeWhole } from '../../src-main/workers/files.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';

const host = {
  stateFolder: resolve('state'),
  locate: (path) => resolve(path),
  deliver: async (name, content) => writeWhole(join('disk', name), content).then(() => ({ deliveredTo: name })),
};
const pool = new WorkerPool({ size: 2, script: join(import.meta.dirname, '../workers/faulty-worker.ts') });
const app = new App(host, () => {}, pool);

function shell(line) {
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line], { encoding: 'utf8' });
  return { status, stdout, stderr };
}

process.on('message', async ({ name, request, line }) =>
  process.send(line ? shell(line) : await app.call(name, request)),
);
process.on('disconnect', () => process.exit());
