import Papa from 'papaparse';
import { expect, test } from './support/app.ts';

/** USGS OTIS on a fine grid with the same parameters, in mg/L and hours from 08:15. */
const OTIS = { peakAt619: { value: 7.467, at: 7.1 }, peakAt281: 10.074, after4HoursAt281: 10.03 };

const rowsOf = (csv) => Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const expectNear = (value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(0.005);

test('Uvas Creek is opened, changed, run, cancelled, plotted, saved, reopened and exported', async ({ app, page }) => {
  await app.button('Uvas Creek tracer study').click();
  await app.run();
  const published = await app.highest('619 m');
  expectNear(published.value, OTIS.peakAt619.value);
  expect(Math.abs(published.at - OTIS.peakAt619.at)).toBeLessThan(0.1);

  await test.step('an edit outdates the results', async () => {
    await app.select('Reach 5');
    await app.enter('Exchange rate', '0');
    await expect(page.getByText('Outdated', { exact: true })).toBeVisible();
  });

  await test.step('a long run fills the plot in while the window answers, and cancelling keeps the earlier results', async () => {
    await app.select('Time');
    await app.enter('Duration', '400 d');
    await app.button('Run').click();
    await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
    await expect(app.chart()).toHaveAccessibleName(/against Time \(d\).*619 m: highest 8\./);
    await app.select('Reach 2');
    await expect(app.field('Name')).toHaveValue('Reach 2');
    await app.tab('Heat map');
    await expect(app.chart()).toHaveAccessibleName(/^Distance.*highest 11\./);
    await app.tab('Time series');
    await expect(app.runState()).toHaveText('Running');
    await app.button('Cancel').click();
    await expect(app.runState()).toHaveText('Run cancelled');
    await expect.poll(() => app.highest('619 m')).toEqual(published);
    await app.button('Undo: Change duration').click();
  });

  await test.step('without storage in the last reach, its peak rises and those above stay', async () => {
    await app.run();
    await expect(page.getByText('Outdated', { exact: true })).toBeHidden();
    await expect.poll(async () => (await app.highest('619 m')).value).toBeGreaterThan(8);
    expectNear((await app.highest('281 m')).value, OTIS.peakAt281);

    await app.tab('Profile');
    await page.getByRole('slider', { name: 'Time' }).fill('80');
    await app.highest('At 4 h');
    const profile = await app.chartRows();
    const [above, below] = profile.filter((row) => Math.abs(row['Distance from Injection (m)'] - 281) < 1.5);
    expectNear((above['chloride (mg/L)'] + below['chloride (mg/L)']) / 2, OTIS.after4HoursAt281);
  });

  await test.step('the saved project holds the edit and the results after a restart', async () => {
    await app.saveAs('Uvas');
    await expect(page.getByText('Unsaved')).toBeHidden();
    await app.stop();
    await app.start();
    await page.getByRole('region', { name: 'Recent' }).getByRole('button', { name: /^Uvas/ }).click();
    await app.select('Reach 5');
    await expect(app.field('Exchange rate')).toHaveValue('0');
    const changed = await app.highest('619 m');
    expect(changed.value).toBeGreaterThan(8);

    const rows = rowsOf(await app.download(() => app.menu('Export', 'Station series')));
    const last = rows.filter(({ station, constituent }) => station === '619 m' && constituent === 'chloride');
    expect(last).toHaveLength(321);
    expect(Math.max(...last.map(({ value }) => value))).toBeCloseTo(changed.value, 2);
  });
});
