import { AREA, tracerTest, TRUTH } from '../studies/calibration/tracer.ts';
import { expect, test } from './support/app.ts';
import { findings, openStudy, runStudy, settings } from './support/studies.ts';

test('a tracer test is calibrated, reported and adopted', async ({ app, page }) => {
  await app.openScenario(tracerTest({ ...TRUTH, area: 25, dispersion: 8 }));
  await openStudy(app, 'Calibration');
  await app.button('Start').click();
  await expect(settings(app).getByRole('alert')).toHaveText(/nothing to fit/);

  await app.button('Add those of a tracer test').click();
  await app.button('Add parameter').click();
  await page.getByRole('combobox', { name: 'Search the inputs' }).fill('width');
  await page.keyboard.press('Enter');
  const area = settings(app).getByRole('group', { name: 'Area (reach main)' });
  const enter = async (field, text) => {
    await field.fill(text);
    await field.press('Enter');
  };
  await enter(area.getByLabel('Lowest'), '40');
  await enter(area.getByLabel('Highest'), '30');
  await expect(area).toContainText('The lower bound, 40 m², must be less than the upper, 30 m².');
  await enter(area.getByLabel('Lowest'), '2');
  await enter(settings(app).getByLabel('Starts'), '1');
  await runStudy(app);

  await expect(findings(app).getByRole('heading', { level: 2 })).toHaveText(/identify only 2 of the 3/);
  await expect(findings(app).getByRole('table', { name: 'Fitted parameters' }).getByRole('row')).toHaveText([
    /Parameter/,
    /Area.*25\s*(10|9\.99).*Identified/s,
    /Dispersion.*8\s*(20|19\.9).*Identified/s,
    /Width.*No effect/s,
  ]);
  await expect(findings(app).getByRole('img', { name: /^Observed − fitted/ })).toBeVisible();
  await app.expectAccessible();

  await app.button('Report').click();
  await page.getByLabel('Format').selectOption({ label: 'HTML report (.html)' });
  const html = await app.download(() => app.button('Create report').click());
  expect(html).toMatch(/<h2[^>]*>[^<]*Calibration.*Width \(reach main\) cannot be identified.*Residuals of dye/s);

  await app.button('Adopt as a new scenario').click();
  await expect(page.getByText('Made the scenario “Untitled, calibrated”')).toBeVisible();
  await expect(area.getByTitle(AREA)).toBeVisible();
  await expect(area.getByLabel('Guess')).toHaveAttribute('placeholder', /^(10|9\.99)$/);
});
