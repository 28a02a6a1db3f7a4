import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '../../..');

/** Starts `thalweg serve` on a folder, with its settings kept in `home`. */
export async function serve(folder: string, home: string) {
  const child = spawn(process.execPath, [join(ROOT, 'bin/thalweg.js'), 'serve', folder], {
    env: { ...process.env, THALWEG_STATE: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  async function stop(signal: NodeJS.Signals = 'SIGINT') {
    child.kill(signal);
    await exited;
  }
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/\S+/.exec(line)?.[0];
    if (url) return { url, stop };
  }
  throw new Error('thalweg serve ended without printing its address.');
}
