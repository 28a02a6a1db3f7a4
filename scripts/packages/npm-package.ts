import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../ensure-built.js';
import { checkRunAndReport, checkServe, copyUserFiles } from './commands.ts';
import { installInto, run } from './programs.ts';

/** Packs dist/ as it is. The installation from git is what tries a build from nothing. */
export async function pack(scratch: string): Promise<string> {
  const printed = await run(
    { cwd: ROOT },
    'npm',
    'pack',
    '--silent',
    '--ignore-scripts',
    '--pack-destination',
    scratch,
  );
  return join(scratch, printed.slice(printed.lastIndexOf('\n') + 1));
}

/** A repository of the working tree as it is now, committed or not. */
export async function gitUrl(scratch: string): Promise<string> {
  const repository = join(scratch, 'thalweg.git');
  await run({ cwd: scratch }, 'git', 'init', '--bare', repository);
  const git = (...words: string[]): Promise<string> =>
    run({ cwd: ROOT }, 'git', `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...words);
  // It may be a link, which .gitignore would let through.
  mkdirSync(join(repository, 'info'), { recursive: true });
  writeFileSync(join(repository, 'info/exclude'), '/node_modules\n');
  await git('add', '--all');
  await git('-c', 'user.name=check', '-c', 'user.email=', 'commit', '--no-gpg-sign', '--no-verify', '-m', 'Check');
  return `git+${pathToFileURL(repository)}`;
}

/** Gives the folder of the project that it is installed in. */
export async function install(source: string, node: string, scratch: string): Promise<string> {
  const cwd = mkdtempSync(join(scratch, 'installed-'));
  await installInto({ cwd, node }, source);
  return cwd;
}

const LOADED = /^import\b[^"\n]*"([^".][^"]*)";$|\b(?:import|__require)\("([^".][^"]*)"\)/gm;

/** Electron provides its own module, and the packaged Node is started and not imported. */
export function checkDependencies(project: string): void {
  const root = join(project, 'node_modules/thalweg');
  const bundles = readdirSync(join(root, 'dist/node'), { recursive: true, encoding: 'utf8' });
  const loaded = bundles
    .filter((name) => name.endsWith('.mjs'))
    .flatMap((name) => [...readFileSync(join(root, 'dist/node', name), 'utf8').matchAll(LOADED)])
    .map(([, imported, required]) => imported ?? required)
    .filter((name) => !isBuiltin(name) && name !== 'electron');
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { dependencies: object };
  assert.deepEqual(new Set(Object.keys(dependencies)), new Set([...loaded, 'node']));
}

async function checkOn(node: string, project: string): Promise<void> {
  const shell = { cwd: mkdtempSync(join(project, 'work-')), node };
  const thalweg = join(project, 'node_modules/.bin/thalweg');
  copyUserFiles(shell.cwd);
  await checkRunAndReport(shell, [thalweg]);
  await checkServe(shell, [thalweg]);
}

export async function checkCommands(project: string, nodes: string[]): Promise<void> {
  await Promise.all(nodes.map((node) => checkOn(node, project)));
}

/** A user's script is compiled against the installed types, with no other package's, and run. */
export async function checkScripting(project: string, nodes: string[]): Promise<void> {
  copyUserFiles(project);
  await run({ cwd: project }, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
  for (const node of nodes) assert.equal(await run({ cwd: project, node }, node, 'script.js'), 'The script has ended.');
}
