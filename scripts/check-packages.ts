// Packs the app both ways, for Electron and for npm, and runs a scenario through what was packed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { build } from 'electron-builder';
import { ROOT } from './ensure-built.js';

const EXAMPLE = 'resources/examples/squeeze-test.json';
const NEEDED = ['dist/node/electron.mjs', 'dist/bridges/preload.cjs', 'dist/renderer/index.html', EXAMPLE];

const scratch = mkdtempSync(join(tmpdir(), 'thalweg packed '));

const run = (program: string, words: string[], cwd = scratch): string =>
  execFileSync(program, words, { cwd, encoding: 'utf8' });

/** Making a project and running it needs SQLite and the worker, and a PDF needs the fonts. */
function checkRuns(root: string, entry: string): void {
  for (const path of NEEDED) assert(existsSync(join(root, path)), `${path} is not packed`);
  const folder = mkdtempSync(join(scratch, 'run-'));
  run(process.execPath, [join(root, entry), 'new', 'test.thalweg', '--from', join(root, EXAMPLE)], folder);
  run(process.execPath, [join(root, entry), 'run', 'test.thalweg', '--out', 'out'], folder);
  assert.match(readFileSync(join(folder, 'out/stations.csv'), 'utf8'), /station,constituent,time_s,value,unit.*\n.+\n/);
  run(process.execPath, [join(root, entry), 'report', 'test.thalweg', '--out', 'report.pdf'], folder);
  assert.match(readFileSync(join(folder, 'report.pdf'), 'latin1'), /^%PDF-.*FontFile/s);
}

/** Electron's binary is not needed to see what is packed: an empty file stands in for it, and so has no fuses. */
async function checkElectronPackage(): Promise<void> {
  const electronDist = join(scratch, 'electron');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const config = { electronDist, electronFuses: null, directories: { output: join(scratch, 'release') } };
  await build({ projectDir: ROOT, linux: ['dir'], x64: true, config });

  const resources = join(scratch, 'release/linux-unpacked/resources');
  for (const path of ['dist/node/run-worker.mjs', 'node_modules/better-sqlite3/prebuilds/linux-x64.node']) {
    assert(existsSync(join(resources, 'app.asar.unpacked', path)), `${path} is not outside the archive`);
  }
  // Electron shows the archive as a folder of its own name, and so the worker is found as it would be there.
  const archive = join(resources, 'app.asar');
  extractAll(archive, `${archive}.folder`);
  rmSync(archive);
  renameSync(`${archive}.folder`, archive);
  assert.deepEqual(readdirSync(archive).sort(), ['dist', 'node_modules', 'package.json', 'resources']);
  assert.deepEqual(readdirSync(join(archive, 'node_modules')), ['better-sqlite3']);
  checkRuns(archive, 'dist/node/cli.mjs');
}

function checkNpmPackage(): void {
  const tarball = run('npm', ['pack', '--silent', '--pack-destination', scratch], ROOT).trim().split('\n').at(-1);
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ private: true, allowScripts: { node: true } }));
  run('npm', ['install', '--silent', '--no-audit', '--no-fund', `./${tarball}`]);
  checkRuns(join(scratch, 'node_modules/thalweg'), 'bin/thalweg.js');
}

try {
  await checkElectronPackage();
  checkNpmPackage();
  console.log('The Electron package and the npm package both run a project.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
