import { basename, join, sep } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

/** Where the program's own files are, whether it runs from source, from dist/ or from Electron's archive. */

const IS_SOURCE = import.meta.filename.endsWith('.ts');

/** Found from the path alone, because a worker outside the archive has no package.json above it. */
const ROOT = import.meta.filename.slice(
  0,
  import.meta.filename.lastIndexOf(IS_SOURCE ? join('src-main', 'workers') : join('dist', 'node')),
);

export const installed = (path: string): string => join(ROOT, path);

export const VERSION = manifest.version;

/** Workers are kept outside the archive, from which a thread cannot be relied on to load modules. */
export function workerScript(source: string): string {
  if (IS_SOURCE) return installed(source);
  return installed(`dist/node/${basename(source, '.ts')}.mjs`).replace(`app.asar${sep}`, `app.asar.unpacked${sep}`);
}

export const RUN_WORKER = workerScript('src-main/workers/run-worker.ts');
