import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build, type InlineConfig } from 'vite';
import { shippedFontFiles } from '../src-main/reports/pdf/font-files.ts';
import { ROOT, sourceStamp, stampFile, type Part } from './ensure-built.js';

/** A program that is already running may still load the chunks of the build that it started with. */
const KEEP_OLD_FILES_MS = 10 * 60_000;

const host = (path: string): string => join(ROOT, 'src-main/hosts', path);

const NODE_ENTRIES = {
  cli: host('cli/main.ts'),
  electron: host('electron/main.ts'),
  api: host('api/api.ts'),
  'api-worker': host('api/api-worker.ts'),
  'helper-worker': join(ROOT, 'src-main/workers/helper-worker.ts'),
  'lab-worker': join(ROOT, 'src-main/studies/lab/lab-worker.ts'),
  'report-worker': join(ROOT, 'src-main/reports/report-worker.ts'),
  'verify-worker': join(ROOT, 'src-main/studies/verification/verify-worker.ts'),
};

/** Built on its own, because every run waits for it and one file loads sooner than many chunks. */
const RUN_WORKER = { 'run-worker': join(ROOT, 'src-main/workers/run-worker.ts') };

/** Everything but the native addon is bundled. The `.mjs` ending lets a worker load with no package.json above it. */
function nodeConfig(input: Record<string, string>): InlineConfig {
  return {
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron'] },
    // The CommonJS form of jsonc-parser loads its parts in a way that a bundler cannot follow.
    resolve: {
      alias: {
        'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
        // The font library's Unicode tables, as code in place of a file beside their module.
        '#binary-trie': join(ROOT, 'node_modules/unicode-properties/binaryTrie.browser.js'),
      },
    },
    build: {
      ssr: true,
      target: 'node24',
      rolldownOptions: {
        input,
        output: { entryFileNames: '[name].mjs', chunkFileNames: 'chunks/[name]-[hash].mjs' },
      },
    },
  };
}

/** A sandboxed preload must be one CommonJS file, and the page's bridge must run before the page's modules. */
function scriptConfig(entry: string, format: 'cjs' | 'iife', fileName: string): InlineConfig {
  return {
    build: {
      lib: { entry, formats: [format], name: 'bridge', fileName: () => fileName },
      minify: false,
      rolldownOptions: { external: ['electron'] },
    },
  };
}

async function rendererConfig(): Promise<InlineConfig> {
  const { svelte } = await import('@sveltejs/vite-plugin-svelte');
  return {
    root: join(ROOT, 'src-renderer'),
    base: './',
    plugins: [svelte()],
    build: {
      target: 'es2023',
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  };
}

async function configsOf(part: Part): Promise<InlineConfig[]> {
  if (part === 'node') return [NODE_ENTRIES, RUN_WORKER].map(nodeConfig);
  if (part === 'renderer') return [await rendererConfig()];
  return [
    scriptConfig(host('electron/preload.ts'), 'cjs', 'preload.cjs'),
    scriptConfig(host('browser/page/main.ts'), 'iife', 'bridge.js'),
  ];
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/** Chunks are named by their content and go in before the entries, so a reader never meets half a build. */
function publish(staging: string, target: string): void {
  const files = filesIn(staging).sort((a, b) => Number(dirname(a) === '.') - Number(dirname(b) === '.'));
  for (const file of files) {
    mkdirSync(dirname(join(target, file)), { recursive: true });
    renameSync(join(staging, file), join(target, file));
  }
  for (const file of filesIn(target).filter((name) => !files.includes(name))) {
    const written = statSync(join(target, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > KEEP_OLD_FILES_MS) rmSync(join(target, file), { force: true });
  }
}

/** Builds one part of dist/. Several builds may run at once. */
export async function bundle(part: Part): Promise<void> {
  const stamp = sourceStamp(part);
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  const staging = mkdtempSync(join(ROOT, 'dist', '.building-'));
  try {
    for (const config of await configsOf(part)) {
      const output = { ...config.build, outDir: staging, emptyOutDir: false };
      await build({ root: ROOT, configFile: false, logLevel: 'warn', ...config, build: output });
    }
    for (const font of part === 'node' ? shippedFontFiles() : []) {
      cpSync(join(ROOT, 'node_modules', font), join(staging, 'fonts', font));
    }
    if (part === 'node') cpSync(host('api/thalweg.d.ts'), join(staging, 'api.d.mts'));
    publish(staging, join(ROOT, 'dist', part));
    writeFileSync(stampFile(part), stamp);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
