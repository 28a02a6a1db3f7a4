import { expect, test, type App } from './support/app.ts';

/** The pixel at fractions of the way across and down the drawing. */
async function pixel(app: App, across: number, down: number): Promise<[number, number]> {
  const { x, y, width, height } = (await app.region('Model').getByRole('application').boundingBox())!;
  return [x + across * width, y + down * height];
}

async function clickAt(app: App, ...places: [number, number][]) {
  for (const place of places) await app.page.mouse.click(...(await pixel(app, ...place)));
}

async function drag(app: App, from: [number, number], to: [number, number]) {
  await app.page.mouse.move(...from);
  await app.page.mouse.down();
  await app.page.mouse.move(...to, { steps: 2 });
  await app.page.mouse.up();
}

async function paste(app: App, text: string) {
  await app.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await app.page.keyboard.press('ControlOrMeta+V');
}

const cells = (app: App, row: RegExp) => app.page.getByRole('row', { name: row }).getByRole('gridcell');
const exported = async (app: App) => JSON.parse(await app.download(() => app.menu('File', 'Export scenario')));
const numberIn = async (app: App, field: string) => Number(await app.field(field).inputValue());

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a river with two tributaries is drawn, matches its closed form, and is found again', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.select('main');
  await page.keyboard.press('Delete');
  await page.keyboard.press('r');
  await clickAt(app, [0.1, 0.55], [0.5, 0.55], [0.92, 0.55]);
  await page.keyboard.press('Enter');
  await clickAt(app, [0.1, 0.25], [0.2, 0.3], [0.25, 0.55]);
  await clickAt(app, [0.2, 0.8], [0.35, 0.55]);
  await page.keyboard.press('p');
  await clickAt(app, [0.45, 0.55]);
  const spillAt = await numberIn(app, 'Distance');
  await page.keyboard.press('s');
  await clickAt(app, [0.7, 0.55]);
  await page.keyboard.press('Escape');
  const placedAt = await numberIn(app, 'Distance');
  const { x, y, width, height } = (await app.shape('stations', 0).boundingBox())!;
  await drag(app, [x + width / 2, y + height / 3], await pixel(app, 0.85, 0.5));
  const stationAt = await numberIn(app, 'Distance');
  expect((stationAt - spillAt) / (placedAt - spillAt)).toBeCloseTo(0.4 / 0.25, 1);
  await expect(app.button('No problems')).toBeVisible();

  await page.keyboard.type('/reach 3\n');
  await expect(app.field('Name')).toHaveValue('reach 3');
  await expect(page.getByRole('figure', { name: 'Cross-section' })).toContainText('9 m³/s');
  await app.button(/^Fischer/).click();
  await expect(app.button(/^Fischer/)).toHaveAttribute('aria-pressed', 'true');
  await app.expectAccessible();
  await app.menu('How Dispersion is given', 'Constant');
  await app.enter('Dispersion', '15');
  await app.run();

  // Three streams of 3 m3/s stand 1.1775 m deep by Manning's equation: a bed of 10 m, sides of 2:1, S 0.0005, n 0.035.
  const area = (10 + 2 * 1.1775) * 1.1775;
  expect((area * (area / (10 + 2 * 1.1775 * Math.sqrt(5))) ** (2 / 3) * Math.sqrt(0.0005)) / 0.035).toBeCloseTo(9, 2);
  const { value, at } = await app.highest('station');
  const [distance, time] = [stationAt - spillAt, at * 3600];
  const exact =
    (1e5 / (area * Math.sqrt(60 * Math.PI * time))) * Math.exp(-((distance - (9 / area) * time) ** 2) / (60 * time));
  expect(Math.abs(value / exact - 1)).toBeLessThan(0.01);

  const drawn = await exported(app);
  expect(drawn.reaches.map(({ id }) => id)).toEqual(['reach', 'reach 2', 'reach 3', 'tributary', 'tributary 2']);
  await app.saveAs('drawn');
  await app.menu('File', 'Close project');
  await app.button(/^drawn/).click();
  expect(await app.highest('station')).toEqual({ value, at });
  expect(await exported(app)).toEqual(drawn);
});

test('reaches split, bend and join, and advice leads to a cell size that ends it', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.button('Split a reach').click();
  await app.clickReach(0.5, 'reaches', 0);
  await app.enter('Dispersion', '30');
  await app.button('Select').click();
  await app.select('intake');
  await expect(app.field('Reach').locator(':checked')).toHaveText('main 2');
  await drag(app, await app.onReach(1, 'reaches', 0), await pixel(app, 0.5, 0.8));
  await expect(app.button('Undo: Move junction')).toBeVisible();
  await page.keyboard.press('j');
  await clickAt(app, [0.5, 0.8]);
  await expect(page.getByRole('dialog')).toContainText('They differ in dispersion.');
  await app.button('Keep the upper').click();
  await expect(app.field('Length')).toHaveValue('10000');
  await app.button('Select').click();
  await drag(app, await app.onReach(0.3, 'reaches', 0), await pixel(app, 0.3, 0.3));
  await expect(app.button('Undo: Reshape main')).toBeVisible();

  await app.enter('Cell size', '1 km');
  await app.select('intake');
  await expect(app.field('Distance')).toHaveValue('8000');
  await app.button('1 piece of advice').click();
  await app.button(/Use cells of 100 m or less/).click();
  await page.keyboard.type('100 m\n');
  await expect(app.button('1 piece of advice')).toBeHidden();
});

test('tables take a paste with units and decimal commas, fill a range, and show problems', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.button('Tables').click();
  await app.region('Model').getByRole('tab', { name: 'Stations' }).click();
  await cells(app, /^New/).first().click();
  await paste(app, 'Name\tDistance (km)\r\nbridge\t5,5\r\nweir\t1,000\r\n');
  await expect(page.getByRole('alert')).toContainText('Row 3, Distance: Write 1.000 or 1000');
  await app.button('Dismiss').click();
  await cells(app, /^New/).first().click();
  await paste(app, 'Name\tDistance (km)\r\nbridge\t5,5\r\n=weir\t12\r\nford\t4 mi\r\n');
  await expect(cells(app, /bridge/)).toHaveText(['bridge', 'main', '5500']);
  await expect(cells(app, /ford/).last()).toHaveText('6437.376');
  await expect(cells(app, /weir/).last()).toHaveAttribute('title', /beyond the end/);
  await app.expectAccessible();

  for (const key of ['End', 'Shift+ArrowDown']) await page.keyboard.press(key);
  await page.keyboard.type('7 km\n');
  for (const key of ['Shift+ArrowDown', 'ControlOrMeta+D']) await page.keyboard.press(key);
  await expect(cells(app, /ford/).last()).toHaveText('7000');
  await expect(app.button('No problems')).toBeVisible();
  for (const key of ['ControlOrMeta+A', 'ControlOrMeta+C']) await page.keyboard.press(key);
  expect((await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/).slice(1, 3)).toEqual([
    'bridge\tmain\t7000',
    `"'=weir"\tmain\t7000`,
  ]);
  for (let step = 0; step < 3; step++) await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', '3');
});

test('a river is linked to a lake, and the link is placed on its map', async ({ app, page }) => {
  await app.button(/^New river/).click();
  await app.button('Link a lake').click();
  await app.select('River to Lake');
  await expect(app.field('Outlet').locator('option')).toHaveText(['outlet']);
  await app.region('Properties').getByRole('application').click();
  expect(Math.abs((await numberIn(app, 'x (east)')) - 1000)).toBeLessThan(15);
  await expect(page.getByRole('button', { name: 'No problems' })).toBeVisible();
  await app.expectAccessible();
});
