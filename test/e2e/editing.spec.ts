import { expect, test } from './support/app.ts';

test('fields take units and decimal commas, refuse the ambiguous, and undo', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.button('Zoom in').click();
  await app.clickReach(0.4, 'reaches', 0);
  await app.enter('Dispersion', '0,25');
  await expect(app.field('Dispersion')).toHaveValue('0.25');

  await app.enter('Area', '1,000');
  await expect(page.getByRole('alert')).toContainText('the comma could mean either');
  await app.button('Run').click();
  await expect(app.field('Area')).toBeFocused();
  await expect(app.runState()).toHaveText('Not run yet');
  await page.keyboard.press('Escape');
  await expect(app.field('Area')).toHaveValue('20');

  await app.enter('Width', '100 ft');
  await expect(app.field('Width')).toHaveValue('30.48');
  await app.button('US').click();
  await expect(app.field('Width')).toHaveValue('100');
  await expect(app.field('Width')).toHaveAccessibleDescription(/^ft/);
  for (let step = 0; step < 3; step++) await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.field('Width')).toHaveValue('20');
  await expect(app.field('Dispersion')).toHaveValue('20');
  await app.button('Redo: Change dispersion').click();
  await expect(app.field('Dispersion')).toHaveValue('0.25');

  await app.button('Fit to view').click();
  await app.shape('inflows', 0).click();
  await app.menu('How Flow is given', 'Formula');
  await app.field('Flow').fill('10 + sin(q)');
  await expect(page.getByRole('alert')).toContainText('"q"');
  await app.enter('Flow', '12');
  await app.menu('How Flow is given', 'Series');
  await page.getByRole('grid', { name: 'Flow' }).press('ArrowDown');
  await page.keyboard.type('2 h');
  await page.keyboard.press('Tab');
  await page.keyboard.type('15');
  await expect(page.getByRole('img', { name: 'Plot of Flow, up to 15 m³/s' })).toBeVisible();
  await page.keyboard.press('Enter');
  await app.expectAccessible();
  const exported = JSON.parse(await app.download(() => app.menu('File', 'Export scenario')));
  expect(exported.inflows[0].flow).toEqual({
    series: [
      [0, 12],
      ['2 h', '15 m3/s'],
    ],
  });
});

test('a problem leads to its field, and the mended spill matches its closed form', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.select('main');
  await app.enter('Name', '<b>多摩川</b>');
  await app.menu('Add process', /^Decay/);
  await app.select('intake');
  await expect(app.field('Reach').locator(':checked')).toHaveText('<b>多摩川</b>');
  await app.button('1 problem').click();
  await app.expectAccessible();
  await app
    .region('Results')
    .getByRole('button', { name: /^Decay of tracer/ })
    .click();
  await page.keyboard.type('2,4');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.runState()).toHaveText(/Finished/);

  // C = M / (A √(4πDt)) exp(−(x − ut)² / 4Dt − kt), in g and m, 7 km below 100 kg in 20 m2 at 0.5 m/s.
  const exact = (x, t) =>
    (1e5 / (20 * Math.sqrt(80 * Math.PI * t))) * Math.exp(-((x - 0.5 * t) ** 2) / (80 * t) - (2.4 * t) / 86_400);
  const series = await app.highest('intake');
  expect(series.value / exact(7000, series.at * 3600)).toBeCloseTo(1, 2);
  await app.tab('Profile');
  await page.getByRole('slider', { name: 'Time' }).fill('60');
  const profile = await app.highest('At 2 h');
  expect(Math.abs(profile.at - 4.6)).toBeLessThan(0.05);
  expect(profile.value / exact(3600, 7200)).toBeCloseTo(1, 2);
  await app.tab('Mass budget');
  await expect(
    page
      .getByRole('row', { name: /^tracer/ })
      .getByRole('cell')
      .nth(1),
  ).toHaveText('100');
});

test('scenarios keep their own edits and results, and come back after deletion', async ({ app, page }) => {
  await app.button(/^New radial/).click();
  await app.run();
  await app.menu(/^Scenario: /, 'Duplicate scenario');
  await expect(app.runState()).toHaveText('Not run yet');
  await app.menu(/^Scenario: /, 'Rename scenario');
  await page.keyboard.type('Coarse\n');
  await app.enter('Rings', '50');
  await app.menu('Scenario: Coarse', 'New radial model');
  await expect(app.field('Rings')).toHaveValue('200');
  await app.menu(/^Scenario: /, 'Delete scenario');
  await expect(app.field('Rings')).toHaveValue('50');
  await app.button('Undo: Delete scenario').click();
  await expect(app.chart()).toBeVisible();

  await app.select('Loads');
  for (let step = 0; step < 2; step++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ControlOrMeta+D');
  await expect(app.field('Name')).toHaveValue('probe 2');
  await expect(page.getByText('Outdated')).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(app.field('Name')).toHaveValue('probe');
  await expect(page.getByText('Outdated')).toBeHidden();
});

test('a run that stops says why, and a panel keeps its size over a reload', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.menu('Add process', 'Typed reaction');
  await app.field('Rate').fill('sqrt(tracr)');
  await expect(app.region('Properties').getByRole('status')).toContainText('Did you mean "tracer"?');
  await app.enter('Rate', 'sqrt(100 - t)');
  await app.enter('tracer', '1');
  await app.button('Run').click();
  await expect(app.runState()).toHaveText('Run failed');
  await expect(app.region('Results').getByRole('button', { name: /^Typed reaction/ })).toBeVisible();

  const saved = page.waitForResponse((response) => response.request().postData()?.includes('layout') ?? false);
  await page.getByRole('separator', { name: 'Resize the outline' }).press('ArrowRight');
  await saved;
  await page.reload();
  await expect(app.outline()).toHaveCSS('width', '244px');
  await expect(app.button('Typed reaction')).toBeVisible();
});

test('a preset says what it added, clear of the drawing, and Enter finds a name at once', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.menu('Add process', 'Oxygen sag');
  const notice = await page.getByText(/^Added .* the load "outfall"/).boundingBox();
  expect(notice!.y).toBeGreaterThan((await app.region('Results').boundingBox())!.y);
  await expect(app.field('Load')).toHaveValue('1000');

  await page.getByLabel('Find an element').pressSequentially('upst');
  await page.keyboard.press('Enter');
  await expect(app.field('Name')).toHaveValue('upstream');
  await app.enter('oxygen', '');
  await expect(app.field('oxygen')).toHaveAccessibleDescription(/enters with no oxygen/);
});
