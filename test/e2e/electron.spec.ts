import { _electron, expect, test } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './support/server.ts';

// Read from the package's own record, because importing it would start a download.
const PACKAGE = join(ROOT, 'node_modules/electron');
const record = join(PACKAGE, 'path.txt');
const executablePath = existsSync(record) ? join(PACKAGE, 'dist', readFileSync(record, 'utf8').trim()) : undefined;

test('a river runs and plots in Electron', async () => {
  test.skip(
    !executablePath || !existsSync(executablePath),
    "Electron's binary is not installed; `npm start` fetches it.",
  );
  test.skip(
    process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY,
    'There is no display.',
  );
  const state = mkdtempSync(join(tmpdir(), 'thalweg-electron-'));
  const electron = await _electron.launch({
    executablePath,
    args: [ROOT],
    env: { ...process.env, THALWEG_STATE: state },
  });
  try {
    const page = await electron.firstWindow();
    await page.getByRole('button', { name: /^New river/ }).click();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('img', { name: /intake: highest 2\.6/ })).toBeVisible();
    expect(await page.evaluate(() => [window.thalweg.host, typeof require])).toEqual(['electron', 'undefined']);
  } finally {
    // Closing the window would ask about the unsaved run.
    await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.destroy()));
    await electron.close();
    rmSync(state, { recursive: true, force: true });
  }
});
