import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { clientOf } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Whether this system lets a command start after these words. */
export const permits = (words) => spawnSync(words[0], [...words.slice(1), 'true']).status === 0;

/** Words that run `line` and then become the command that follows. */
export const after = (line) => ['sh', '-c', `${line} && exec "$@"`, 'sh'];

/** Small disks that only the command and its children see. */
export const withDisks = (sizes) => [
  ...['unshare', '--map-root-user', '--mount'],
  ...after(
    Object.entries(sizes)
      .map(([path, size]) => `mount -t tmpfs -o size=${size} none "${path}"`)
      .join(' && '),
  ),
];

export const CAN_MOUNT = permits(withDisks({ [tmpdir()]: '1m' }));

/**
 * Starts the app after `words`, in a folder that holds disk/ for projects and state/ for drafts.
 * `shell` runs a line under the same restrictions, where `thalweg` is the command.
 */
export function startRestricted(words, env = {}) {
  const cwd = scratchFolder();
  for (const name of ['disk', 'state']) mkdirSync(join(cwd, name));
  const [command, ...rest] = [...words, process.execPath, resolve('test/survival/remote-app.ts')];
  const child = spawn(command, rest, {
    cwd,
    env: { ...process.env, NODE: process.execPath, PROGRAM: resolve('bin/thalweg.js'), ...env },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
  const died = exited.then(() => [{ problems: [{ message: 'The app has died.' }] }]);
  async function send(message) {
    child.send(message);
    return (await Promise.race([once(child, 'message'), died]))[0];
  }
  return {
    ...clientOf({ call: (name, request) => send({ name, request }) }),
    cwd,
    shell: (line) => send({ line: `thalweg() { "$NODE" "$PROGRAM" "$@"; }; ${line}` }),
  };
}
