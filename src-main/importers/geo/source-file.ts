import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, posix, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { LIMITS } from '../../../shared/limits.ts';
import { Refusal, refuse } from '../../../shared/problems.ts';
import { explainFileError } from '../../workers/files.ts';
import { checkArchive } from '../check-archive.ts';
import { readLimited } from '../read-limited.ts';

/** A file to import, from the disk, an upload or an archive. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  /** A file that came with it. Letter case is ignored, as on the systems that most of these files come from. */
  beside(name: string): SourceFile | undefined;
}

export const extensionOf = ({ name }: { name: string }): string => extname(name).toLowerCase();

export const stemOf = ({ name }: { name: string }): string => basename(name, extname(name));

export const companion = (file: SourceFile, extension: string): SourceFile | undefined =>
  file.beside(stemOf(file) + extension);

const lastName = (path: string): string => posix.basename(path.replaceAll('\\', '/'));

function checkSize(name: string, bytes: number): void {
  if (bytes > LIMITS.importBytes) {
    refuse(name, `An import may hold at most ${LIMITS.importBytes / 1e6} MB. Cut it down to the water that you model.`);
  }
}

export function fileOnDisk(path: string): SourceFile {
  try {
    return {
      name: basename(path),
      bytes: readLimited(path, (bytes) => checkSize(basename(path), bytes)),
      beside(name) {
        const wanted = resolve(dirname(path), name.replaceAll('\\', '/'));
        if (statSync(wanted, { throwIfNoEntry: false })?.isFile()) return fileOnDisk(wanted);
        const found = readdirSync(dirname(path)).find((each) => each.toLowerCase() === lastName(name).toLowerCase());
        return found === undefined ? undefined : fileOnDisk(join(dirname(path), found));
      },
    };
  } catch (error) {
    throw explainFileError(error, `read ${path}`);
  }
}

/** Files that know only each other. */
export function filesInMemory(contents: { name: string; bytes: Uint8Array }[]): SourceFile[] {
  const byName = new Map<string, SourceFile>();
  let total = 0;
  for (const { name: path, bytes } of contents) {
    const name = lastName(path);
    checkSize(name, (total += bytes.length));
    if (byName.has(name.toLowerCase())) refuse(name, 'Two files have this name. Import one model at a time.');
    byName.set(name.toLowerCase(), { name, bytes, beside: (other) => byName.get(lastName(other).toLowerCase()) });
  }
  return [...byName.values()];
}

/** The files in a zip archive, or else the file itself. */
export function unpacked(file: SourceFile): SourceFile[] {
  if (extensionOf(file) !== '.zip') return [file];
  try {
    checkArchive(file.bytes, (bytes) => checkSize(file.name, bytes));
    const entries = unzipSync(file.bytes, {
      filter: ({ name }) => !name.endsWith('/') && !lastName(name).startsWith('.'),
    });
    return filesInMemory(Object.entries(entries).map(([name, bytes]) => ({ name, bytes })));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    refuse(file.name, 'This zip archive is damaged or encrypted.');
  }
}
