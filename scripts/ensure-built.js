// Rebuilds the parts of dist/ whose sources have changed. Every command in a checkout runs this, so it is plain JavaScript.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import ensureKernels from './kernels.js';

export const ROOT = join(import.meta.dirname, '..');

const SOURCES = {
  node: ['shared', 'src-main'],
  bridges: ['shared', 'src-main/hosts'],
  renderer: ['shared', 'src-renderer', 'resources'],
};

/** @typedef {keyof typeof SOURCES} Part */

export const PARTS = /** @type {Part[]} */ (Object.keys(SOURCES));

/** @param {Part} part @returns {string} */
export function sourceStamp(part) {
  const files = SOURCES[part]
    .filter((folder) => existsSync(join(ROOT, folder)))
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, `${name}`)));
  const hash = createHash('sha1');
  for (const file of [...files.sort(), 'package.json', 'scripts/bundle.ts']) {
    const stats = statSync(join(ROOT, file), { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${file} ${stats.size} ${stats.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** @param {Part} part @returns {string} */
export const stampFile = (part) => join(ROOT, 'dist', `${part}.stamp`);

/** @param {Part[]} parts @returns {Promise<void>} */
export async function ensureBuilt(parts) {
  await ensureKernels();
  for (const part of parts) {
    if (existsSync(stampFile(part)) && readFileSync(stampFile(part), 'utf8') === sourceStamp(part)) continue;
    const { bundle } = await import('./bundle.ts');
    await bundle(part);
  }
}
