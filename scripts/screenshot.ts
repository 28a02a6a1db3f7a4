// Makes the README's picture from the real app: an example is opened, run and photographed.
import { chromium, expect } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from '../test/e2e/support/app.ts';
import { browserLaunchOptions } from '../test/e2e/support/browser.ts';
import { ROOT } from './ensure-built.js';

const PICTURE = join(ROOT, 'docs/images/workbench.png');

const folder = mkdtempSync(join(tmpdir(), 'thalweg-screenshot-'));
const browser = await chromium.launch(await browserLaunchOptions());
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
const app = new App(page, folder);
try {
  await app.start();
  await app.button('Spill above a confluence').click();
  await app.run();
  await app.select('Lower river');
  await page.getByRole('slider', { name: 'Time' }).fill('72');
  await app.button('Logarithmic axis').click();
  await page.mouse.move(0, 0);
  await app.settled();
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('at 6 h');
  await page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await app.stop();
  await browser.close();
  rmSync(folder, { recursive: true });
}
