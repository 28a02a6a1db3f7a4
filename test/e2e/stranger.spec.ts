import { join } from 'node:path';
import { alter, strangersRiver, tripwire } from '../security/stranger.ts';
import { expect, test } from './support/app.ts';
import { findings, openStudy } from './support/studies.ts';

test("a stranger's project is shown as text, fetches nothing, and owns up to damage", async ({ app, page }) => {
  const wire = await tripwire();
  const planted = page.locator('[data-planted]');
  await app.openScenario(strangersRiver(wire.url));
  await app.run();
  await expect(app.chart()).toHaveAccessibleName(/<img data-planted/);
  for (const tab of await app.region('Results').getByRole('tab').all()) {
    await tab.click();
    await app.settled();
    await expect(planted).toHaveCount(0);
  }
  await app.saveAs('stranger');
  await page.keyboard.press('ControlOrMeta+O');
  await app.button(/^scenario\.json/).click();
  await expect(page).not.toHaveTitle(/^stranger/);

  const path = join(app.folder, 'stranger.thalweg');
  alter(path, "UPDATE runs SET summary = '{}'");
  alter(
    path,
    "INSERT INTO studies SELECT 's', scenario_id, 'uncertainty', started_at, 1, version, document, '{}' FROM runs",
  );
  await page.keyboard.press('ControlOrMeta+O');
  await app.button(/^stranger\.thalweg/).click();
  await expect(page.getByText(/results of a run are missing or damaged/).first()).toBeVisible();
  await expect(app.region('Results')).toContainText('These results cannot be read');
  await openStudy(app, 'Uncertainty');
  await expect(findings(app)).toContainText('findings of this study are damaged');
  await expect(planted).toHaveCount(0);
  wire.close();
  expect(wire.calls).toBe(0);
});
