import Papa from 'papaparse';
import { expect, test, type App } from './support/app.ts';

const surface = (app: App) => app.page.getByRole('application', { name: /^Drawing/ });
const settings = (app: App) => app.page.getByRole('group', { name: 'Lake settings' });
const numberIn = async (app: App, field: string) => Number(await app.field(field).inputValue());
const wetCells = async (app: App) =>
  Number((await settings(app).getByText('wet cells').innerText()).replace(/\D/g, ''));

/** Pixels east and south of the middle of the drawing. */
async function pointerOn(app: App) {
  const { x, y, width, height } = (await surface(app).boundingBox())!;
  const at = ([east, south]): [number, number] => [x + width / 2 + east, y + height / 2 + south];
  const { mouse } = app.page;
  return {
    async click(...points) {
      for (const point of points) await mouse.click(...at(point));
    },
    doubleClick: (point) => mouse.dblclick(...at(point)),
    async drag(from, to) {
      await mouse.move(...at(from));
      await mouse.down();
      await mouse.move(...at(to), { steps: 3 });
      await mouse.up();
    },
  };
}

async function reopen(app: App, name: string) {
  await app.saveAs(name);
  await app.menu('File', 'Close project');
  await app.page.getByRole('region', { name: 'Recent' }).getByRole('button', { name }).click();
}

test('a lake is drawn, run against the closed form of a puff, saved and reopened', async ({ app, page }) => {
  await app.button(/^New lake/).click();
  const pointer = await pointerOn(app);

  await test.step('a drawn shore with an island has no problems', async () => {
    await page.keyboard.press('r');
    await pointer.click([-200, -100], [180, -100], [180, 100], [0, 110], [-200, 100], [-200, -100]);
    const whole = await wetCells(app);
    await page.keyboard.press('n');
    await pointer.click([-180, -80], [-140, -80], [-160, -50]);
    await page.keyboard.press('Enter');
    await expect.poll(() => wetCells(app)).toBeLessThan(whole);
    await expect(app.field('Depth')).toHaveValue(/shore/);
    await expect(page.getByText('No problems')).toBeVisible();
  });

  await test.step('corners are added, dragged and deleted, each as one step of undo', async () => {
    const before = await wetCells(app);
    await pointer.drag([180, 20], [230, 20]);
    await expect.poll(() => wetCells(app)).toBeGreaterThan(before);
    await pointer.drag([230, 20], [140, 20]);
    await expect.poll(() => wetCells(app)).toBeLessThan(before);
    await pointer.doubleClick([140, 20]);
    await expect(app.button('Undo: Delete corner')).toBeVisible();
    expect(await wetCells(app)).toBe(before);
  });

  await test.step('the wind drives currents over the sloping bed, and none over a level one', async () => {
    await page.keyboard.press('c');
    await expect(settings(app).getByRole('status')).toHaveText(/^Up to 0\.0\d+ m\/s/);
    await app.select('Scenario');
    await app.menu('How Depth is given', 'Constant');
    await app.enter('Depth', '4');
    await expect(settings(app).getByRole('status')).toHaveText('The water is still.');
  });

  await app.select('Time');
  await app.enter('Duration', '3 h');
  await app.select('spill');
  await page.keyboard.press('Delete');
  await page.keyboard.press('p');
  await pointer.click([0, 0]);
  const release = [await numberIn(app, 'x (east)'), await numberIn(app, 'y (north)')];
  await page.keyboard.press('s');
  await pointer.click([60, 0]);
  await page.keyboard.press('Escape');
  await pointer.drag([60, -17], [22, -17]);
  const station = [await numberIn(app, 'x (east)'), await numberIn(app, 'y (north)')];
  await app.expectAccessible();

  // 100 kg in still water 4 m deep peaks at M / (π e h r²), here after under 2 h and far from any shore.
  const distance = Math.hypot(station[0] - release[0], station[1] - release[1]);
  const peak = 100_000 / (Math.PI * Math.E * 4 * distance ** 2);
  await settings(app).getByLabel('Cell size').fill('12.5');
  await page.keyboard.press('Enter');
  const cells = await wetCells(app);
  await app.run();
  const found = await app.highest('station');
  expect(Math.abs(found.value / peak - 1)).toBeLessThan(0.01);

  await reopen(app, 'Drawn');
  expect(await wetCells(app)).toBe(cells);
  await expect(app.region('Model').locator('polygon.island')).toHaveCount(1);
  expect(await app.highest('station')).toEqual(found);
  await app.select('station');
  expect(await numberIn(app, 'x (east)')).toBe(station[0]);
});

test('maps are pasted, painted and sloped, and an edge is opened', async ({ app, page }) => {
  await app.button(/^New lake/).click();
  const pointer = await pointerOn(app);
  const mapButton = (map: string, name: string) =>
    page.getByRole('group', { name: `Edit ${map} as a map` }).getByRole('button', { name });

  await mapButton('Depth', 'Values').click();
  await page.getByRole('textbox', { name: 'Values', exact: true }).fill('1\t2\t3\t4\t5\n1\t2\t3\t4\t5\n1\t2\t3\t4\t5');
  await app.button('Stretch over the grid').click();
  await app.expectAccessible();
  await app.button('Use these values').click();
  expect(await wetCells(app)).toBe(80 * 48);

  await page.keyboard.press('b');
  await settings(app).getByLabel('Depth to paint').fill('0');
  await pointer.drag([-150, -80], [150, -80]);
  await page.keyboard.press('Escape');
  expect(await wetCells(app)).toBeLessThan(80 * 48 - 200);
  await app.button('Undo: Paint depth').click();
  expect(await wetCells(app)).toBe(80 * 48);

  await mapButton('Dispersion', 'Paint').click();
  await pointer.click([0, 0]);
  await expect(app.region('Properties')).toContainText('Gridded values, 80 × 48');
  await expect(app.region('Model')).toContainText('Dispersion (m²/s)');

  await mapButton('Depth', 'From shore').click();
  await page.getByLabel('Greatest depth').fill('20 ft');
  await app.button('Set depth').click();
  await expect(app.field('Depth')).toHaveValue(/^min\(6\.096, /);

  await page.keyboard.press('e');
  const east = (await app.region('Model').locator('[data-edge=east]').boundingBox())!;
  await page.mouse.click(east.x, east.y + east.height / 2);
  await expect(app.region('Properties').getByRole('group', { name: 'East' }).locator(':checked')).toHaveText('Open');
  await expect(page.getByText('No problems')).toBeVisible();
});

test('a radial model is built, run against its closed form, saved and reopened', async ({ app, page }) => {
  await app.button(/^New radial model/).click();
  await app.select('tracer');
  await app.enter('Initial concentration', '1000 * r^2');
  await expect(app.region('Model')).toContainText('tracer up to 2.5 mg/L');
  await page.getByRole('slider', { name: 'Time of the sketch' }).fill('0.5');
  await expect(app.region('Model')).toContainText(`Gap ${(2 * Math.exp(-1.2)).toFixed(4)} mm at 60 s`);

  const { x, y, width, height } = (await page.getByRole('application', { name: /^Section/ }).boundingBox())!;
  await page.keyboard.press('s');
  await page.mouse.click(x + 0.6 * width, y + height / 2);
  const placed = await numberIn(app, 'Radius');
  await page.keyboard.press('v');
  await app.shape('stations', 1).first().locator('.glyph').hover();
  await page.mouse.down();
  await page.mouse.move(x + 0.7 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  const r = await numberIn(app, 'Radius');
  expect(r).toBeGreaterThan(placed + 4);
  await app.expectAccessible();

  // With u = U r, C = a r² becomes a r² exp(−2 U t) + (2 a D / U) (1 − exp(−2 U t)).
  await app.run();
  const csv = await app.download(() => app.menu('Export', 'Station series'));
  const fall = Math.exp(-2 * 0.01 * 120);
  const last = Papa.parse(csv, { header: true, dynamicTyping: true }).data.findLast(
    (row) => row.station === 'station' && row.constituent === 'tracer',
  );
  expect(last.value / (1000 * (r / 1000) ** 2 * fall + 0.002 * (1 - fall))).toBeCloseTo(1, 3);
  const found = await app.highest('station');
  expect(found.value / (1000 * (r / 1000) ** 2)).toBeCloseTo(1, 2);

  await reopen(app, 'Squeezed');
  expect(await app.highest('station')).toEqual(found);
  await app.select('station');
  expect(await numberIn(app, 'Radius')).toBe(r);
});
