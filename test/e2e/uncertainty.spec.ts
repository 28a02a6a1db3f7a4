import Papa from 'papaparse';
import { uncertainDecay } from '../support/uncertain.ts';
import { expect, test } from './support/app.ts';
import { findings, openStudy, runStudy, settings } from './support/studies.ts';

test('from a distribution to chances, bands on the workbench, and the report', async ({ app, page }) => {
  const { studies: _, ...scenario } = uncertainDecay();
  scenario.reaches[0].hydraulics.slope = 0.001;
  const enter = async (label: string, text: string) => {
    await settings(app).getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await app.openScenario(scenario);
  await app.run();
  await openStudy(app, 'Uncertainty');
  await app.button('Start').click();
  await expect(settings(app).getByRole('alert')).toContainText('Nothing is uncertain yet');

  await app.button('Add uncertain input').click();
  await page.getByRole('option', { name: /^Rate at/ }).click();
  await settings(app).getByLabel('Distribution').selectOption({ label: 'Uniform' });
  await enter('Greatest', '0.0001 /s');
  await expect(settings(app)).toContainText('Greatest: It must be more than the least value.');
  await enter('Greatest', '0.0015 /s');
  await page.getByLabel('Spread dispersion over its estimators').check();
  await enter('Members', '40');
  await runStudy(app);

  // The rate is uniform from 0.0005 to 0.0015, and breaks the standard above 0.001163: in 13.5 members of 40.
  await expect(findings(app).getByRole('heading', { level: 2 })).toHaveText(/breaking “floor” somewhere is 3[235]%/);
  await expect(findings(app).getByRole('list', { name: 'What matters' }).getByRole('listitem')).toHaveText([
    /Rate at.*More lowers it/s,
    /Dispersion estimator.*Too small to tell/s,
  ]);
  const csv = await app.download(() => findings(app).getByRole('button', { name: 'Export this chart as CSV' }).click());
  const median = Papa.parse<string[]>(csv).data.findLast(([name]) => name === 'Median')!;
  expect(Math.abs(Number(median[2]) / (8 / Math.E) - 1)).toBeLessThan(0.025);
  await app.expectAccessible();

  await app.button('Drawing').click();
  await expect(app.chart()).toHaveAccessibleName(/多摩川, 5th percentile.*多摩川, 95th percentile/);

  await app.button('Report').click();
  await page.getByLabel('Format').selectOption({ label: 'HTML report (.html)' });
  const html = await app.download(() => app.button('Create report').click());
  expect(html).toMatch(
    /<h2[^>]*>[^<]*Uncertainty.*Uniform, 43.2 1\/d to 129.6 1\/d.*of 40.*90% of members.*More lowers it/s,
  );

  await app.select('main');
  await app.enter('Length', '900 m');
  await expect(app.chart()).not.toHaveAccessibleName(/percentile/);
});
