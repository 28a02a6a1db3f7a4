// Makes the README's picture from the real app: an example is opened, run and photographed.
import { chromium, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserLaunchOptions } from './support/browser.ts';
import { ROOT, serve } from './support/server.ts';

const PICTURE = join(ROOT, 'docs/images/workbench.png');

async function pose(page: Page): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  await press('Spill above a confluence');
  await press('Run');
  await page.getByText('Budget error').waitFor();
  await page.getByRole('navigation', { name: 'Outline' }).getByText('Lower river').click();
  await page.getByRole('slider', { name: 'Time' }).fill('72');
  await press('Logarithmic axis');
  await page.mouse.move(0, 0);
  await page.getByRole('figure', { name: 'Legend' }).getByText('at 6 h').waitFor();
  await page.locator('[role=tabpanel][aria-busy=false]').waitFor();
}

const folder = mkdtempSync(join(tmpdir(), 'thalweg-screenshot-'));
const browser = await chromium.launch(await browserLaunchOptions());
const server = await serve(folder, join(folder, 'home'));
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await pose(page);
  await page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true });
}
