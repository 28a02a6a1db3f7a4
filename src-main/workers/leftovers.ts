import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';

/** A file that is being written is named for its writer, so that one left by a crash can be told from one in use. */

const PID_SPACE = '/proc/self/ns/pid';

/** A process number means something only on its own computer, and in its own container. */
const MACHINE = createHash('sha256')
  .update(hostname() + (existsSync(PID_SPACE) ? readlinkSync(PID_SPACE) : ''))
  .digest('hex')
  .slice(0, 8);

const WRITER = new RegExp(`\\.thalweg-${MACHINE}-(\\d+)-[0-9a-f]{8}$`);

/** In characters of up to 4 bytes. With the ending, a name stays under the usual limit of 255 bytes. */
const LONGEST_STEM = 50;

export function temporaryPath(destination: string): string {
  const stem = [...basename(destination)].slice(0, LONGEST_STEM).join('');
  return join(dirname(destination), `${stem}.thalweg-${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}`);
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Deletes what programs that have died on this computer were writing in a folder. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = WRITER.exec(name)?.[1];
      if (pid !== undefined && hasEnded(Number(pid))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // A folder that cannot be tidied, such as a read-only one, may still be used.
  }
}
