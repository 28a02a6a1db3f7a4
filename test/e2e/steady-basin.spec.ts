import { basin, formula, grid } from '../models/basin/run-basin.ts';
import { expect, test } from './support/app.ts';

test('a lake is solved for its steady plume', async ({ app }) => {
  await app.openScenario(
    basin({
      ...{ name: 'Steady lake', steady: 'only', grid: grid(40, 30, 20), dispersion: 0.05 },
      depth: formula('5 * (1 - ((x - 400) / 400)^2 - ((y - 300) / 300)^2)'),
      flow: { type: 'computed', wind: { speed: 7, from: 240 } },
      inflows: [{ id: 'Stream', x: 100, y: 250, flow: 0.5 }],
      outflows: [{ id: 'Weir', x: 720, y: 330, flow: 0.5 }],
      loads: [{ id: 'Outfall', constituent: 'dye', x: 300, y: 450, rate: '1 g/s' }],
      stations: [{ id: 'Outlet', x: 720, y: 330 }],
      standards: [{ id: 'Colour', constituent: 'dye', limit: 3 }],
    }),
  );
  await expect(app.field('Steady state')).toHaveValue(/only|2/);
  await app.run();
  // All of 1 g/s leaves in 0.5 m3/s.
  expect((await app.highest('Outlet')).value).toBeCloseTo(2, 1);
  await expect(app.region('Results')).toContainText('steady state, solved without time steps');
});

test('the Method Lab shows the oblique step beside its exact solution', async ({ app, page }) => {
  await page.getByRole('button', { name: /^Method Lab/ }).click();
  await app.tab('2D and 3D cases');
  await page.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Oblique step at 30° (steady)' });
  // Leonard and Mokhtari (1990) give a summed error of 50.6.
  await expect(page.getByRole('row', { name: /^Hybrid/ })).toContainText(/50\.\d/, { timeout: 30_000 });
  await page.getByRole('checkbox', { name: 'QUICK-2D' }).check();
  await expect(page.getByRole('img', { name: /^QUICK-2D: -0\.1\d+ to 1\.03$/ })).toBeVisible();
  await app.tab('Section');
  await expect(page.getByRole('img', { name: /against x \(m\), at y = 12\.5 m/ })).toBeVisible();
});
