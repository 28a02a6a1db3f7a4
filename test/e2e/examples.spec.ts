import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { expect, test } from './support/app.ts';
import { ROOT } from './support/server.ts';

const FOLDER = join(ROOT, 'resources/examples');
const OUTPUTS_RUN = 3;
const examples = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.json'))
  .map((name) => JSON.parse(readFileSync(join(FOLDER, name), 'utf8')));

test('every example opens, runs and plots', async ({ app, page }) => {
  test.slow();
  expect(examples.length).toBeGreaterThan(0);
  for (const example of examples) {
    await test.step(example.name, async () => {
      const { time } = requireScenario(example);
      await app.button(example.name).click();
      await app.select('Time');
      await app.enter('Duration', `${Math.min(time.duration, OUTPUTS_RUN * time.outputEvery)} s`);
      await app.run();
      await expect(app.chart()).toHaveAccessibleName(/highest \d/);
      await expect(page.getByRole('figure', { name: 'Legend' })).toContainText(`${example.constituents[0].id} (`);
      await app.tab('Profile');
      await expect(app.chart()).toHaveAccessibleName(/against (Distance|Radius).*highest \d/);
      await app.menu('File', 'Close project');
      await app.button('Don’t save').click();
    });
  }
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the screens are accessible in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await app.expectAccessible();
    await app.button(/^New lake/).click();
    await app.select('Time');
    await app.enter('Duration', '1 h');
    await app.run();
    await app.select('Scenario');
    await app.enter('Dispersion', '500');
    await expect(page.getByText('Outdated', { exact: true })).toBeVisible();
    await app.expectAccessible();
    await app.tab('Stations');
    await app.button('Add process').click();
    await app.expectAccessible();
  });
}
