// Rebuilds the parts of dist/ whose sources have changed. Every command in a checkout runs this, so it is plain JavaScript.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

const SOURCES = {
  node: ['shared', 'src-main'],
  bridges: ['shared', 'src-main/hosts'],
  renderer: ['shared', 'src-renderer', 'resources'],
};

/** @typedef {keyof typeof SOURCES} Part */

export const PARTS = /** @type {Part[]} */ (Object.keys(SOURCES));

/** A line for each file at or below a path. Every command waits for this, and `join` would take longer than the disk.
 * @param {string} path @returns {string} */
function listing(path) {
  const stats = statSync(`${ROOT}/${path}`, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? `${path} ${stats.size} ${stats.mtimeMs}\n` : '';
  const names = readdirSync(`${ROOT}/${path}`).sort();
  return names.map((name) => listing(`${path}/${name}`)).join('');
}

/** @param {Part} part @returns {string} */
export const sourceStamp = (part) =>
  [...SOURCES[part], 'package.json', 'scripts/bundle.ts', 'scripts/kernels.js'].map(listing).join('');

/** @param {Part} part @returns {string} */
export const stampFile = (part) => join(ROOT, 'dist', `${part}.stamp`);

/** @param {Part[]} parts @returns {Promise<void>} */
export async function ensureBuilt(parts) {
  for (const part of parts) {
    if (existsSync(stampFile(part)) && readFileSync(stampFile(part), 'utf8') === sourceStamp(part)) continue;
    await (await import('./kernels.js')).default();
    const { bundle } = await import('./bundle.ts');
    await bundle(part);
  }
}
