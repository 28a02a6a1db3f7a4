import assert from 'node:assert/strict';
import { existsSync, globSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { extractAll } from '@electron/asar';
import { ROOT } from '../ensure-built.js';
import { checkRunAndReport, copyUserFiles } from './commands.ts';

const INSIDE = [
  'dist/node/electron.mjs',
  'dist/bridges/preload.cjs',
  'dist/renderer/index.html',
  'resources/icon.png',
  'resources/examples/squeeze-test.json',
];

/** Electron's binary is not needed to see what is packed: an empty file stands in for it, and so has no fuses. */
async function packResources(scratch: string): Promise<string> {
  const electronDist = join(scratch, 'electron');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const config = { electronDist, electronFuses: null, directories: { output: join(scratch, 'release') } };
  const { build } = await import('electron-builder');
  await build({ projectDir: ROOT, linux: ['dir'], x64: true, config });
  return join(scratch, 'release/linux-unpacked/resources');
}

/** A basin does without a helper thread that cannot start, so no run would show that its file is missing. */
function checkUnpacked(resources: string): void {
  const workers = globSync('src-main/**/*-worker.ts', { cwd: ROOT }).map((source) => basename(source, '.ts'));
  const addons = ['linux-x64', 'win32-x64', 'darwin-x64', 'darwin-arm64'];
  assert(workers.includes('helper-worker'));
  for (const path of [
    ...workers.map((name) => `dist/node/${name}.mjs`),
    ...addons.map((name) => `node_modules/better-sqlite3/prebuilds/${name}.node`),
  ]) {
    assert(existsSync(join(resources, 'app.asar.unpacked', path)), `${path} is not outside the archive.`);
  }
}

export async function checkElectronPackage(scratch: string): Promise<void> {
  const resources = await packResources(scratch);
  checkUnpacked(resources);
  // Electron shows the archive as a folder of its own name, and so the workers are found as they would be there.
  const archive = join(resources, 'app.asar');
  extractAll(archive, `${archive}.folder`);
  rmSync(archive);
  renameSync(`${archive}.folder`, archive);
  assert.deepEqual(readdirSync(archive).sort(), ['dist', 'node_modules', 'package.json', 'resources']);
  assert.deepEqual(readdirSync(join(archive, 'node_modules')), ['better-sqlite3']);
  for (const path of INSIDE) assert(existsSync(join(archive, path)), `${path} is not packed.`);
  // A thread that looked for its script in the archive would find it in this folder, but not in Electron.
  for (const worker of globSync('dist/node/*-worker.mjs', { cwd: archive })) rmSync(join(archive, worker));
  const cwd = mkdtempSync(join(scratch, 'work-'));
  copyUserFiles(cwd);
  await checkRunAndReport({ cwd }, [process.execPath, join(archive, 'dist/node/cli.mjs')]);
}
