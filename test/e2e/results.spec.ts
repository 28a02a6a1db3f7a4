import { readFileSync } from 'node:fs';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { expect, test } from './support/app.ts';

test.use({ timezoneId: 'Pacific/Auckland' });

/** C = M / (A √(4πDt)) exp(−(x − ut)² / 4Dt) in mg/L, x km down a river with 100 kg spilled at 1 km, after t hours. */
const inRiver = (km, hours, t = 3600 * hours) =>
  (1e5 / (20 * Math.sqrt(80 * Math.PI * t))) * Math.exp(-((1000 * km - 1000 - 0.5 * t) ** 2) / (80 * t));
const expectNear = (value, exact) => expect(Math.abs(value / exact - 1)).toBeLessThan(0.01);

const legend = (page) => page.getByRole('figure', { name: 'Legend' });
const choose = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
const setFrame = (page, frame) => page.getByRole('slider', { name: 'Time', exact: true }).fill(String(frame));

const markerPixel = (app, ...path) =>
  app.page
    .getByRole('application', { name: /^Drawing/ })
    .locator(`[data-path='${JSON.stringify(path)}']`)
    .evaluate((marker) => [marker.getScreenCTM().e, marker.getScreenCTM().f]);

/** The numbers in what is read out at a pixel: the value, then the place. */
async function readOut(app, [x, y]) {
  await app.settled();
  await app.page.mouse.move(x, y);
  return (await app.page.getByRole('tooltip').innerText()).match(/-?\d[\d.]*(e-\d+)?/g).map(Number);
}

const colourAt = (page, pixel) =>
  page.locator('[data-layer=result]').evaluate((canvas, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data];
  }, pixel);

/** The share of an exported picture that is not white. */
async function inkIn(app, button) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.button(button).click()]);
  return app.page.evaluate(
    async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return pixels.filter((pixel) => pixel !== 0xffffffff).length / pixels.length;
    },
    readFileSync(await download.path(), 'base64'),
  );
}

test('a spill in a river reads as its closed form in every view', async ({ app, page }) => {
  const river = newScenario('river', 'si');
  await app.openScenario({
    ...river,
    time: { duration: '6 h', outputEvery: '5 min', start: '2024-09-28T23:30-07:00' },
    standards: [{ id: 'Intake', constituent: 'tracer', limit: 0.05 }],
    observations: [
      {
        id: 'grab',
        station: 'intake',
        constituent: 'tracer',
        series: [
          ['1 h', '<0.1'],
          ['4 h', 2.5],
        ],
      },
    ],
  });
  await app.run();

  await test.step('a clicked point, with samples, the limit and dates', async () => {
    await app.button(/^Probe/).click();
    await app.clickReach(0.5025, 'reaches', 0);
    await page.keyboard.press('Escape');
    await expect(app.chart()).toHaveAccessibleName(/Point 1 \(cell average, main at 5.025 km\)/);
    const rows = await app.chartRows();
    const at = (series, hours) => rows.find((row) => row.Series.startsWith(series) && row['Time (h)'] === hours);
    expectNear(at('Point 1', 2)['tracer (mg/L)'], inRiver(5.025, 2));
    expect(at('intake, observed', 4)).toMatchObject({ 'tracer (mg/L)': 2.5, Date: new Date('2024-09-29T10:30Z') });
    expect(at('intake, below', 1)['tracer (mg/L)']).toBe(0.1);
    expect(at('Intake: at most 0.05 mg/L', 6)['tracer (mg/L)']).toBe(0.05);
    expect(await inkIn(app, 'Export this chart as PNG')).toBeGreaterThan(0.02);
  });

  await test.step('a click on the chart sets the time, and a drag zooms', async () => {
    const { x, y, width, height } = await app.chart().boundingBox();
    const frameAtMiddle = async () => {
      await page.mouse.click(x + width / 2, y + height / 2);
      return Number(await page.getByRole('slider', { name: 'Time' }).inputValue());
    };
    expect(Math.abs((await frameAtMiddle()) - 35)).toBeLessThan(3);
    await page.mouse.down();
    await page.mouse.move(x + width - 30, y + height / 2 + 30, { steps: 2 });
    await page.mouse.up();
    await expect(app.button('Reset zoom')).toBeVisible();
    expect(Math.abs((await frameAtMiddle()) - 52)).toBeLessThan(3);
    await app.button('Reset zoom').click();
    expect(Math.abs((await frameAtMiddle()) - 35)).toBeLessThan(3);
  });

  await test.step('the map keeps one scale, plays, and shows the greatest value', async () => {
    const scale = await legend(page).getByRole('img').getAttribute('aria-label');
    expect(scale).toMatch(/^Logarithmic colours from ≤0.01 to/);
    await setFrame(page, 24);
    await expect(legend(page)).toContainText('tracer (mg/L) at 29 Sep 2024 01:30');
    const [value, km] = await readOut(app, await app.onReach(0.44, 'reaches', 0));
    expectNear(value, inRiver(km, 2));
    await setFrame(page, 70);
    await app.button('Play').click();
    await expect(legend(page)).toContainText('05:30');
    await expect(legend(page).getByRole('img')).toHaveAccessibleName(scale);
    await app.button('Greatest').click();
    const [greatest, at] = await readOut(app, await app.onReach(0.7, 'reaches', 0));
    expectNear(greatest, Math.max(...Array.from({ length: 72 }, (_, frame) => inRiver(at, (frame + 1) / 12))));
  });

  await test.step('the profile and the heat map between two places', async () => {
    await setFrame(page, 24);
    await app.tab('Profile');
    await choose(page, 'Path', 'between two places');
    await expect(app.chart()).toHaveAccessibleName(/against Distance from spill/);
    const peak = await app.highest('At 29 Sep 2024 01:30');
    expect(Math.abs(peak.at - 3.6)).toBeLessThan(0.03);
    expectNear(peak.value, inRiver(4.6, 2));
    await app.tab('Heat map');
    await expect(app.chart()).toHaveAccessibleName(/^Distance/);
    const rows = await app.chartRows();
    expect(rows).toHaveLength(73 * 140);
    const cell = rows.find((row) => row['Time (h)'] === 3 && row['Distance (km)'] === 5.025);
    expectNear(cell['tracer (mg/L)'], inRiver(6.025, 3));
    await app.expectAccessible();
    await app.button('US').click();
    await expect(app.chart()).toHaveAccessibleName(/^Distance \(mi\)/);
    await app.tab('Details');
    await expect(page.getByRole('row', { name: /^main/ })).toHaveText(/353.1\s*3.281\s*65.62\s*1.64\s*215.3\s*5.556 h/);
  });
});

test('a cloud in a lake is mapped, and profiled along a drawn line', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const open = { type: 'open' };
  await app.openScenario({
    ...newScenario('basin', 'si'),
    time: { duration: 2000, outputEvery: 500 },
    grid: { origin: [0, 0], cellSize: 10, columns: 60, rows: 40 },
    depth: 2,
    flow: { type: 'prescribed', u: 0.1, v: 0 },
    dispersion: 1,
    edges: { west: open, east: open },
    releases: [{ id: 'spill', constituent: 'tracer', mass: 100, x: 155, y: 205 }],
    stations: [{ id: 'north', x: 355, y: 305 }],
  });
  await app.run();
  // C = M / (4πDth) exp(−r² / 4Dt), about a centre that has drifted 200 m east.
  const exact = (x, y) => (1e5 / (4 * Math.PI * 2000 * 2)) * Math.exp(-((x - 355) ** 2 + (y - 205) ** 2) / 8000);
  const [[x0, y0], [x1]] = [await markerPixel(app, 'releases', 0), await markerPixel(app, 'stations', 0)];
  const pixel = (x, y) => [x0 + ((x - 155) * (x1 - x0)) / 200, y0 - ((y - 205) * (x1 - x0)) / 200];

  await setFrame(page, 4);
  await expect(legend(page)).toContainText(/Current of 0.1\s+m\/s/);
  const [value, ...place] = await readOut(app, pixel(385, 165));
  expect(place).toEqual([385, 165]);
  expectNear(value, exact(385, 165));

  await app.button('Map colours').click();
  await app.button('Linear').click();
  await page.getByRole('textbox', { name: 'Highest' }).fill('1.5');
  await page.keyboard.press('Enter');
  await page.getByLabel('Current arrows').uncheck();
  await page.getByLabel('Contours').uncheck();
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  // The two ends of viridis.
  expect(await colourAt(page, pixel(355, 205))).toEqual([253, 231, 37, 255]);
  expect(await colourAt(page, pixel(35, 35))).toEqual([68, 1, 84, 255]);
  expect(await inkIn(app, 'Export the map as PNG')).toBeGreaterThan(0.1);

  await app.button(/^Path/).click();
  await page.mouse.click(...pixel(205, 105));
  await page.mouse.click(...pixel(505, 305));
  const peak = await app.highest('At 33.33 min');
  expectNear(peak.value, exact(355, 205));
  expect(Math.abs(peak.at - Math.hypot(150, 100))).toBeLessThan(5);
});

test('two scenarios are compared and overlaid, and runs are chosen and deleted', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.run();
  await app.menu(/^Scenario: /, 'Duplicate scenario');
  await app.run();
  await app.select('spill');
  await app.enter('Mass', '250 kg');
  await app.run();

  await app.tab('Compare');
  await expect(page.getByRole('table', { name: 'Differences' }).locator('tbody tr')).toHaveText([
    /^Releases › spill › Mass\s*100 kg\s*250 kg\s*\+150%$/,
  ]);
  await app.button('Overlay results').click();
  for (const [name, factor] of [
    ['New river', 1],
    ['New river 2', 2.5],
  ]) {
    const { value, at } = await app.highest(`intake · ${name}`);
    expectNear(value, factor * inRiver(8, at));
  }
  await app.tab('Profile');
  await setFrame(page, 60);
  expectNear((await app.highest('At 2 h · New river')).value, inRiver(4.6, 2));

  await app.menu('History', /^Run 1/);
  await expect(page.getByText('Outdated', { exact: true })).toBeVisible();
  expectNear((await app.highest('At 2 h · New river 2, run 1')).value, inRiver(4.6, 2));
  await app.menu('History', 'Delete this run');
  await app.button('Delete').click();
  await expect(app.button('History')).toHaveText('1 of 1');
  expectNear((await app.highest('At 2 h · New river 2')).value, 2.5 * inRiver(4.6, 2));
});

test('a disc is coloured by ring, and linked parts have budgets of their own', async ({ app, page }) => {
  await app.button(/^New radial/).click();
  await app.run();
  // The dye's edge is at 10 mm × exp(0.01 t), and passes the station at 20 mm after 69 s.
  const station = await markerPixel(app, 'stations', 0);
  await setFrame(page, 20);
  expect((await readOut(app, station))[0]).toBeLessThan(1e-6);
  await setFrame(page, 120);
  expectNear((await readOut(app, station))[0], 1);
  expect(await colourAt(page, station)).toEqual([253, 231, 37, 255]);
  await app.tab('Details');
  await expect(page.getByRole('tabpanel')).toContainText(/Gap at the end\s*0.1814 mm/);
  await app.menu('File', 'Close project');
  await app.button('Don’t save').click();

  const { reaches, inflows, releases, constituents } = newScenario('river', 'si');
  await app.openScenario({
    format: 1,
    model: 'linked',
    time: { duration: '9 h', outputEvery: '1 h' },
    constituents,
    parts: [
      { id: 'upper', model: 'river', reaches, inflows, releases },
      { id: 'lower', model: 'river', reaches: [{ ...reaches[0], length: '30 km', cellSize: '200 m' }] },
    ],
    links: [{ id: 'weir', from: 'upper', outlet: 'outlet', to: 'lower', node: 'headwater' }],
  });
  await app.run();
  await app.tab('Mass budget');
  await expect(page.getByRole('row', { name: /^weir/ }).getByRole('cell')).toHaveText(['324000', '100']);
  await expect(
    page
      .getByRole('row', { name: /^in lower/ })
      .getByRole('cell')
      .nth(4),
  ).toHaveText('100');
});
