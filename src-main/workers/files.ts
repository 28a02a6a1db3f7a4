import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { dirname, parse } from 'node:path';
import { Refusal, refuse } from '../../shared/problems.ts';
import { removeLeftovers, temporaryPath } from './leftovers.ts';

const NO_PERMISSION = 'permission is denied, or another program has it locked';
const DISK_FULL = 'the disk is full';
const DAMAGED = 'it is damaged. Open a backup of it';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of its path is a file, not a folder'],
  ['EEXIST', 'a file of that name is in the way'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['ELOOP', 'its links go round in a loop'],
  ['EACCES', NO_PERMISSION],
  ['EPERM', NO_PERMISSION],
  ['EBUSY', 'another program has it open'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', DISK_FULL],
  ['EDQUOT', DISK_FULL],
  ['EFBIG', 'it is too large for the disk'],
  ['EIO', 'the disk reported a fault'],
  ['SQLITE_FULL', DISK_FULL],
  ['SQLITE_IOERR', 'the disk is full or reported a fault'],
  ['SQLITE_BUSY', 'another program has it open'],
  ['SQLITE_READONLY', 'it is read-only'],
  ['SQLITE_CANTOPEN', 'its folder is missing, or permission is denied'],
  ['SQLITE_CORRUPT', DAMAGED],
  ['SQLITE_NOTADB', DAMAGED],
]);

/** Turns an error of the file system or of SQLite into a plain refusal. Any other error is returned as it is. */
export function explainFileError(error: unknown, attempt: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const cause = CAUSES.get(code.split('_', 2).join('_'));
  return cause ? new Refusal([{ path: '', message: `Cannot ${attempt}: ${cause}.` }]) : error;
}

/** Each is tidied once, because an ensemble writes thousands of files in one folder. */
const tidiedFolders = new Set<string>();

/** A file that is written beside its destination, and takes its place whole or not at all. */
export class PendingFile {
  readonly path: string;
  private readonly destination: string;

  constructor(destination: string) {
    const present = existsSync(destination) && statSync(destination);
    if (present && !present.isFile() && !present.isDirectory()) {
      refuse('', `Cannot write ${destination}: it is a device or a pipe. Name an ordinary file.`);
    }
    this.destination = present ? realpathSync(destination) : destination;
    this.path = temporaryPath(this.destination);
    const folder = dirname(this.path);
    if (!tidiedFolders.has(folder)) removeLeftovers(folder);
    tidiedFolders.add(folder);
  }

  /** Makes it empty. The file system says why it cannot more plainly than SQLite does. */
  create(): void {
    writeFileSync(this.path, '', { flag: 'wx' });
  }

  /** Waits until the content is on the disk, so that a power cut after the rename cannot leave an empty file. */
  async flush(): Promise<void> {
    const handle = await open(this.path, 'r+');
    await handle.sync().finally(() => handle.close());
  }

  commit(): void {
    const replaced = statSync(this.destination, { throwIfNoEntry: false });
    if (replaced?.isFile()) chmodSync(this.path, replaced.mode);
    renameSync(this.path, this.destination);
  }

  /** Does nothing after a commit. */
  abandon(): void {
    if (existsSync(this.path)) rmSync(this.path);
  }
}

/** Waits until a rename in the folder is on the disk. Windows and some network disks offer no way to. */
export async function flushFolder(folder: string): Promise<void> {
  await open(folder, 'r')
    .then((handle) => handle.sync().finally(() => handle.close()))
    .catch(() => {});
}

export type FileContent = string | Uint8Array | Iterable<string>;

export async function writeWhole(destination: string, content: FileContent): Promise<void> {
  const file = new PendingFile(destination);
  try {
    await writeFile(file.path, content);
    await file.flush();
    file.commit();
  } catch (error) {
    throw explainFileError(error, `write ${destination}`);
  } finally {
    file.abandon();
  }
}

const LONGEST_NAME = 60;

/** A file name that every system accepts, from a user's text. Its ending is kept. */
export function safeFileName(text: string): string {
  const { name, ext } = parse(text.toWellFormed().replace(/[\p{Cc}<>:"/\\|?*]/gu, '_'));
  const stem = [...name].slice(0, LONGEST_NAME).join('');
  return (stem.replace(/^[.\s]+|[.\s]+$/g, '') || 'Untitled') + ext;
}
