import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import type { FolderListing } from '../../../shared/contract.ts';
import { refuse } from '../../../shared/problems.ts';
import { PROJECT_EXTENSION } from '../../project/file-header.ts';
import { explainFileError } from '../../workers/files.ts';

type Entry = FolderListing['entries'][number];

const KINDS = new Map<string, Entry['kind']>([
  [PROJECT_EXTENSION, 'project'],
  ['.json', 'scenario'],
]);
const ORDER: Entry['kind'][] = ['folder', 'project', 'scenario'];

/** Follows links in as much of a path as exists. */
function realPath(path: string): string {
  const exists = lstatSync(path, { throwIfNoEntry: false }) !== undefined || dirname(path) === path;
  return exists ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** The only files that the browser host reaches. Links that lead out of the folder are not followed. */
export class ServedFolder {
  readonly root: string;

  constructor(folder: string) {
    try {
      this.root = realpathSync(folder);
    } catch (error) {
      throw explainFileError(error, `serve ${folder}`);
    }
    if (!statSync(this.root).isDirectory()) refuse('', `Cannot serve ${folder}: it is a file. Name its folder.`);
  }

  locate(path: string): string {
    const outside = (): never => refuse(path, 'This is outside the folder that Thalweg was started with.');
    if (isAbsolute(path) || path.includes('\0') || !this.holds(resolve(this.root, path))) outside();
    try {
      const location = realPath(resolve(this.root, path));
      return this.holds(location) ? location : outside();
    } catch (error) {
      throw explainFileError(error, `reach ${path}`);
    }
  }

  list(asked: string): FolderListing {
    const location = this.locate(asked);
    const path = relative(this.root, location).replaceAll(sep, '/');
    try {
      const entries = readdirSync(location).flatMap((name) => this.entry(posix.join(path, name)));
      const byName = new Intl.Collator('en', { numeric: true });
      entries.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || byName.compare(a.name, b.name));
      return { path, parent: path === '' ? null : path.split('/').slice(0, -1).join('/'), entries };
    } catch (error) {
      throw explainFileError(error, `list ${asked || 'the folder'}`);
    }
  }

  private holds(location: string): boolean {
    const path = relative(this.root, location);
    return !isAbsolute(path) && path.split(sep)[0] !== '..';
  }

  /** What is hidden, of another kind or out of reach is left out. */
  private entry(path: string): Entry[] {
    const name = posix.basename(path);
    if (name.startsWith('.')) return [];
    try {
      const stats = statSync(this.locate(path));
      const kind = stats.isDirectory() ? 'folder' : KINDS.get(extname(name).toLowerCase());
      return kind ? [{ name, path, kind, modifiedAt: stats.mtime.toISOString() }] : [];
    } catch {
      return [];
    }
  }
}
