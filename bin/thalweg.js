#!/usr/bin/env node
// Starts the command line. This file must run on Node 20, which cannot load SQLite and so hands over to the packaged Node.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_MAJOR = 24;

/** @returns {string | undefined} */
function packagedNode() {
  const require = module.createRequire(import.meta.url);
  try {
    const binary = join(dirname(require.resolve('node/package.json')), require('node/package.json').bin.node);
    return [binary, `${binary}.exe`].find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

async function handOver() {
  const { spawn } = await import('node:child_process');
  const node = packagedNode();
  if (!node) {
    console.error(
      `Thalweg needs Node ${NODE_MAJOR}, and its own copy is not installed. ` +
        `Run "npm install" with install scripts allowed, or start it with Node ${NODE_MAJOR} or later.`,
    );
    process.exit(1);
  }
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('exit', (status) => process.exit(status ?? 1));
}

async function start() {
  const { directory } = module.enableCompileCache();
  // Worker threads, which load the solver, find the cache only through the environment.
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  const builder = new URL('../scripts/ensure-built.js', import.meta.url);
  if (existsSync(builder)) {
    const { ensureBuilt } = await import(builder.href);
    await ensureBuilt(process.argv[2] === 'serve' ? ['node', 'bridges', 'renderer'] : ['node']);
  }
  await import(new URL('../dist/node/cli.mjs', import.meta.url).href);
}

if (Number.parseInt(process.versions.node) < NODE_MAJOR) await handOver();
else await start();
