import { slug, timesEvery, tracerTest, TRUTH } from '../studies/calibration/tracer.ts';
import { expect, test } from './support/app.ts';

const exactPeak = (dispersion) =>
  Math.max(...timesEvery(200, 36).map((time) => slug(1500, time, { ...TRUTH, dispersion })));

test('curves, scores and verdicts follow a slider, and a drag is one edit', async ({ app, page }) => {
  const standards = [{ id: 'intake', constituent: 'dye', limit: 1000 }];
  const withdrawals = [{ id: 'pump', reach: 'main', at: 2500, flow: 2 }];
  await app.openScenario(tracerTest({ ...TRUTH, dispersion: 63.2 }, { standards, withdrawals }));
  await app.button('Live').click();
  const results = page.getByRole('region', { name: 'Live results' });
  const chart = results.getByRole('img', { name: / against / });
  const scores = results.getByRole('table', { name: 'Fit to observations' }).getByRole('cell');
  const group = (name) => page.getByRole('group', { name });
  const settled = () => expect(results).toHaveAttribute('aria-busy', 'false');
  async function expectPeak(curve, dispersion) {
    await settled();
    const [, peak] = new RegExp(`${curve}: highest (\\S+) at`).exec(await chart.getAttribute('aria-label'));
    expect(Math.abs(Number(peak) / exactPeak(dispersion) - 1)).toBeLessThan(0.02);
  }
  await expectPeak('bridge', 63.2);

  const slider = group('Dispersion (reach main)').getByRole('slider');
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 7 + (width - 14) / 4, y + height / 2, { steps: 6 });
  await expect(slider).toHaveAttribute('aria-valuetext', '20 m²/s');
  await expectPeak('bridge', 20);
  await expectPeak('bridge, at the start', 63.2);
  await expect(scores.nth(2)).toHaveText(/^\s*(1|0\.999\d)\s*was 0\.\d+/);
  await expect(app.button('Undo')).toBeDisabled();
  await page.mouse.up();
  await app.expectAccessible();

  await slider.press('ArrowRight');
  await expect(slider).toHaveAttribute('aria-valuetext', '20.5 m²/s');
  await app.button('Undo: Change dispersion').click();
  await app.button('Undo: Change dispersion').click();
  await expect(app.button('Undo')).toBeDisabled();
  await expectPeak('bridge', 63.2);

  const verdict = results.getByRole('table', { name: 'Compliance with standards' }).getByRole('cell').first();
  await group('Mass (release slug)').getByLabel('Value').fill('20 t');
  await page.keyboard.press('Enter');
  await expect(verdict).toHaveText(/Fail\s*was Pass/);

  await group('Flow (inflow upstream)').getByRole('slider').press('Home');
  await expect(results.getByRole('alert')).toContainText('It takes 2 m3/s');
  await expect(chart).not.toHaveAccessibleName(/bridge: highest/);
  await expect(app.button('Export this chart as CSV')).toBeDisabled();
  await app.button('Back to the start').click();
  await expect(verdict).toHaveText('Pass');
  await expect(app.runState()).toHaveText('Not run yet');
});
