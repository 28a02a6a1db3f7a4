import { newScenario } from '../../src-renderer/document/templates.ts';
import { expect, test } from './support/app.ts';

test('unsaved work is asked about, and survives a crash', async ({ app, page }) => {
  await app.button(/^New lake/).click();
  await app.enter('Name', 'Reservoir');
  await app.menu('File', 'Close project');
  await expect(page.getByRole('dialog', { name: /^Save .*\?/ })).toBeVisible();
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  await expect(app.field('Name')).toHaveValue('Reservoir');

  await app.stop('SIGKILL');
  await app.start();
  await app.button('Recover').click();
  await expect(app.field('Name')).toHaveValue('Reservoir');
  await app.menu('File', 'Close project');
  await app.button('Don’t save').click();
  await expect(page.getByRole('heading', { name: 'Examples' })).toBeVisible();
  await expect(app.button('Recover')).toBeHidden();
});

test('a dropped scenario opens with its faults shown, and a broken file loses nothing', async ({ app, page }) => {
  async function drop(text) {
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], 'dropped.json'));
      return transfer;
    }, text);
    await page.locator('main').dispatchEvent('drop', { dataTransfer });
  }
  await drop(JSON.stringify({ ...newScenario('river', 'si'), colour: 'blue' }));
  await app.button('1 problem').click();
  await drop('{ "model": ');
  await expect(page.getByRole('alert')).toContainText(/line 1/i);
  await app.button('Remove colour').click();
  await app.run();
});
