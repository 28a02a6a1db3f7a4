import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** Only to end a hang. */
const LONGEST_MS = 15 * 60_000;

/** Without the folders that `npm run` adds, so that nothing is found in the checkout. */
const OUTER_PATH = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));

/** A folder to work in, and the Node that is first on the path there. */
export interface Shell {
  cwd: string;
  node?: string;
}

export function optionsOf({ cwd, node = process.execPath }: Shell) {
  const PATH = [dirname(node), ...OUTER_PATH].join(delimiter);
  const env = { ...process.env, PATH, THALWEG_STATE: join(cwd, 'state'), npm_config_prefer_offline: 'true' };
  return { cwd, env, timeout: LONGEST_MS };
}

/** Gives what the program printed, and rejects with that too if it fails. */
export async function run(shell: Shell, program: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(program, words, optionsOf(shell))).stdout.trim();
}

/** Installs a package into a new project. The packaged Node comes by an install script. */
export async function installInto(shell: Shell, source: string): Promise<void> {
  mkdirSync(shell.cwd, { recursive: true });
  writeFileSync(join(shell.cwd, 'package.json'), JSON.stringify({ type: 'module', allowScripts: { node: true } }));
  await run(shell, 'npm', 'install', '--no-audit', '--no-fund', source);
}

/** A Node of that major version: one that is at hand, or else one from npm. */
export async function nodeOf(major: number, scratch: string): Promise<string> {
  for (const node of [process.execPath, ...OUTER_PATH.map((folder) => join(folder, 'node'))]) {
    if (existsSync(node) && (await run({ cwd: scratch }, node, '--version')).startsWith(`v${major}.`)) return node;
  }
  const cwd = join(scratch, `node-${major}`);
  await installInto({ cwd }, `node@${major}`);
  return join(cwd, 'node_modules/node/bin/node');
}
