import { _electron, expect, test } from '@playwright/test';
import { existsSync, globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './support/server.ts';

// Read from the package's own record, because importing it would start a download.
const PACKAGE = join(ROOT, 'node_modules/electron');
const record = join(PACKAGE, 'path.txt');
const executablePath = existsSync(record) ? join(PACKAGE, 'dist', readFileSync(record, 'utf8').trim()) : undefined;

// The installer's own binary is fused against the inspector that Playwright needs, so its archive is opened with this one.
const isPacked = Boolean(process.env.THALWEG_PACKED);
const program = () => (isPacked ? join(ROOT, globSync('release/**/app.asar', { cwd: ROOT })[0]) : ROOT);

test('a river runs and plots in Electron, and a lake runs and is reported', async () => {
  test.skip(
    !isPacked && (!executablePath || !existsSync(executablePath)),
    "Electron's binary is not installed; `npm start` fetches it.",
  );
  test.skip(
    !isPacked && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY,
    'There is no display.',
  );
  const state = mkdtempSync(join(tmpdir(), 'thalweg-electron-'));
  const electron = await _electron.launch({
    executablePath,
    args: [program()],
    env: { ...process.env, THALWEG_STATE: state },
  });
  try {
    const page = await electron.firstWindow();
    await page.getByRole('button', { name: /^New river/ }).click();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('img', { name: /intake: highest 2\.6/ })).toBeVisible();
    expect(await page.evaluate(() => [window.thalweg.host, typeof require])).toEqual(['electron', 'undefined']);

    const ask = (name, request = {}) => page.evaluate((words) => window.thalweg.call(...words), [name, request]);
    const document = JSON.parse(readFileSync(join(ROOT, 'test/packages/lake.json'), 'utf8'));
    const scenarioId = (await ask('project:new', { document, discard: true })).value.scenarios[0].id;
    await ask('run:start', { scenarioId });
    await expect.poll(() => ask('run:list')).toMatchObject({ value: [{ status: 'done' }] });
    await ask('report:start', { scenarioId, format: 'pdf' });
    await expect.poll(() => ask('report:status')).toMatchObject({ value: { ready: true } });
  } finally {
    // Closing the window would ask about the unsaved run.
    await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.destroy()));
    await electron.close();
    rmSync(state, { recursive: true, force: true });
  }
});
