import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';

/** Where the program's own files are, whether it runs from source, from dist/ or from Electron's archive. */

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(import.meta.dirname);

export const installed = (path: string): string => join(ROOT, path);

export const VERSION = (JSON.parse(readFileSync(installed('package.json'), 'utf8')) as { version: string }).version;

/** Workers are kept outside the archive, from which a thread cannot be relied on to load modules. */
export function workerScript(source: string): string {
  if (import.meta.filename.endsWith('.ts')) return installed(source);
  return installed(`dist/node/${basename(source, '.ts')}.mjs`).replace(`app.asar${sep}`, `app.asar.unpacked${sep}`);
}

export const RUN_WORKER = workerScript('src-main/workers/run-worker.ts');
