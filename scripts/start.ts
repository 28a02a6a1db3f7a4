// `npm start`: opens the app in Electron or, where that cannot be done, serves it to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { serve } from '../src-main/hosts/cli/serve.ts';
import { ensureBuilt, PARTS, ROOT } from './ensure-built.js';

const DOWNLOAD_MS = 10 * 60_000;
/** A failure sooner than this is a failure to start, such as for want of a system library. */
const START_MS = 5000;

const require = createRequire(import.meta.url);
const folder = process.env.INIT_CWD ?? process.cwd();

/** Returns why Electron could not be used, or undefined once the user has closed it. */
async function runElectron(): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'has no display to open on';
  }
  // The installer fetches the binary on first use, and returns at once afterwards.
  const installer = require.resolve('electron/install.js');
  if (spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: DOWNLOAD_MS }).status !== 0) {
    return 'could not be downloaded';
  }
  const startedAt = Date.now();
  const electron = spawn(require('electron') as string, [ROOT, ...process.argv.slice(2)], {
    stdio: 'inherit',
    cwd: folder,
    // A terminal inside another Electron program may have this set.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const [status] = (await once(electron, 'exit').catch(() => [1])) as [number | null];
  if (status !== 0 && Date.now() - startedAt < START_MS) return 'could not start';
  process.exitCode = status ?? 1;
  return undefined;
}

await ensureBuilt(PARTS);
const obstacle = await runElectron();
if (obstacle) {
  console.log(`Electron ${obstacle}, so the same app is served to your browser.`);
  await serve(folder, { open: process.stdout.isTTY });
}
