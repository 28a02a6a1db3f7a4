// Compiles the basin's kernels from AssemblyScript, into a module that the source imports and the bundle takes in.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, '../src-main/models/basin/kernels');
const SOURCES = join(FOLDER, 'assembly');
const TARGET = join(FOLDER, 'compiled.js');

const OPTIONS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,relaxed-simd,threads'],
  ...[
    '--importMemory',
    '--sharedMemory',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '65536',
    '--noExportMemory',
    '--lowMemoryUnused',
  ],
  // Keeps the names of functions, for profiles.
  '--debug',
];

/** @returns {Promise<Uint8Array>} */
async function compile() {
  const { main } = await import('assemblyscript/asc');
  /** @type {Uint8Array} */
  let binary = new Uint8Array();
  const { error, stderr } = await main(['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...OPTIONS], {
    writeFile: (_name, contents) => void (typeof contents !== 'string' && (binary = contents)),
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr}`);
  return binary;
}

/** Does nothing if the sources have not changed. @returns {Promise<void>} */
export default async function ensureKernels() {
  const hash = createHash('sha1').update(OPTIONS.join());
  for (const file of readdirSync(SOURCES).sort()) hash.update(readFileSync(join(SOURCES, file)));
  const heading = `// Compiled from assembly/, which had the hash ${hash.digest('hex')}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(heading)) return;
  const draft = `${TARGET}.${process.pid}`;
  writeFileSync(draft, `${heading}export const BINARY = '${Buffer.from(await compile()).toString('base64')}';\n`);
  renameSync(draft, TARGET);
}
