import { expect, test } from './support/app.ts';

test('the Method Lab compares schemes on a published case and on the open river', async ({ app, page }) => {
  await page.getByRole('button', { name: /^Method Lab/ }).click();
  const row = (name) => page.getByRole('table', { name: 'Errors by scheme' }).getByRole('row', { name });
  await expect(row(/First-order upwind/)).toContainText('70.4%');
  await page.getByRole('searchbox', { name: 'Find a scheme' }).fill('komatsu');
  await page.getByRole('checkbox', { name: 'Six-point', exact: true }).check();
  // Komatsu et al. (1985): the peak of 10 falls to 9.167.
  await expect(row(/Six-point/)).toContainText('8.33%');
  await app.expectAccessible();

  await page.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Long steps' });
  await expect(row(/Six-point/)).toContainText(/Unstable .* would work/);
  await page.getByRole('tab', { name: 'Phase portrait' }).click();
  await expect(page.getByRole('img', { name: /true speed/ })).toBeVisible();
  await page.getByRole('button', { name: 'Back' }).click();

  const hydraulics = { type: 'fixed', area: 10, width: 10 };
  const initial = { formula: '10*exp(-(x-1500)^2/(2*300^2))' };
  await app.openScenario({
    ...{ format: 1, name: 'Brook', model: 'river', time: { duration: 12_000, outputEvery: 100, step: 100 } },
    constituents: [{ id: 'dye', unit: 'mg/L', initial }],
    reaches: [{ id: 'main', from: 'head', to: 'mouth', length: 6000, cellSize: 100, hydraulics, dispersion: 0 }],
    inflows: [{ id: 'upstream', node: 'head', flow: 5 }],
    stations: [{ id: 'gauge', reach: 'main', at: 4500 }],
  });
  await page.getByRole('combobox', { name: 'Scheme' }).selectOption({ label: 'First-order upwind' });
  await app.run();
  // Numerical dispersion alone widens the cloud from 300 m to 490 m.
  expect((await app.highest('gauge')).value).toBeCloseTo(6.12, 1);

  await page.getByRole('button', { name: 'Method Lab' }).click();
  await page.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Your river: Brook' });
  await expect(
    row(/First-order upwind/)
      .getByRole('cell')
      .nth(3),
  ).toHaveText(/^3[89]\.\d%$/);
});

test('the Method Lab shows maps, sections and slices beside the exact solution', async ({ app, page }) => {
  await page.getByRole('button', { name: /^Method Lab/ }).click();
  await app.tab('2D and 3D cases');
  await expect(page.getByRole('img', { name: 'Exact: 0 to 1' })).toBeVisible();
  // Tsai, Yang and Huang (2001): ADI-QUICK leaves 7.89 of a peak of 10, and a trough of -0.57.
  await expect(page.getByRole('img', { name: /^ADI-QUICK: -0\.057\d to 0\.7(89|9)$/ })).toBeVisible();
  await app.expectAccessible();
  await app.tab('Section');
  await expect(page.getByRole('img', { name: /against x \(m\), at y = 4000 m/ })).toBeVisible();

  await page.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Sheared spill (3D)' });
  await app.tab('Maps');
  await expect(page.getByRole('img', { name: 'Exact: 0 to 0.182' })).toBeVisible();
  await page.getByRole('combobox', { name: 'Slice' }).selectOption({ label: 'Slice at one x' });
  await expect(page.getByText('x = 1500 m')).toBeVisible();

  await page.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Patch on an uneven grid' });
  await expect(page.getByRole('img', { name: /^Strang-split Hermite: .* to 0\.54/ })).toBeVisible();
  await expect(page.getByRole('checkbox', { name: 'ADI-QUICK' })).toHaveCount(0);
});
