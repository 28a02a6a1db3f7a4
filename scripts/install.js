// Installs the packages if any is missing or stale, so that a fresh clone needs no step before `npm start` or `npm test`.
// It runs on the system's Node, before the packaged one exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @param {string} path @returns {{ version?: string, packages?: Record<string, { version: string, optional?: boolean }> }} */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

const locked = Object.entries(readJson('package-lock.json').packages ?? {});
const isCurrent = locked.every(
  ([folder, { version, optional }]) =>
    optional || folder === '' || readJson(`${folder}/package.json`).version === version,
);

if (!isCurrent) {
  const command = existsSync('node_modules') ? 'install' : 'ci';
  const npm = spawnSync(`npm ${command} --include=dev --no-audit --no-fund`, { stdio: 'inherit', shell: true });
  process.exitCode = npm.status ?? 1;
}
