import { expect, test, type App } from './support/app.ts';
import { findings, openStudy, runStudy, settings } from './support/studies.ts';

const control = (app: App, name: string) =>
  settings(app).getByLabel(name, { exact: true }).and(app.page.locator('input, select'));

async function enter(app: App, name: string, text: string) {
  await control(app, name).fill(text);
  await control(app, name).press('Enter');
}

async function htmlReport(app: App) {
  await app.button('Report').click();
  await app.page.getByLabel('Format').selectOption({ label: 'HTML report (.html)' });
  return app.download(() => app.button('Create report').click());
}

/** 0.5 m/s, with a station an hour below the outfall. */
const brook = {
  format: 1,
  model: 'river',
  time: { duration: '4 h', outputEvery: '1 h' },
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  reaches: [
    {
      id: 'Brook',
      from: 'a',
      to: 'b',
      length: 4000,
      cellSize: 100,
      hydraulics: { type: 'fixed', area: 10, width: 10 },
      dispersion: 10,
    },
  ],
  inflows: [
    { id: 'Spring', node: 'a', flow: 4 },
    { id: 'Mill', reach: 'Brook', at: 500, flow: 1 },
  ],
  stations: [{ id: 'Intake', reach: 'Brook', at: 2800 }],
};

test('allowable load: a standard is written, and the limit reaches the report', async ({ app }) => {
  await app.openScenario(brook);
  await openStudy(app, 'Allowable load');
  await expect(settings(app).getByLabel('Mill')).toBeChecked();
  await control(app, 'New standard').fill('dy <= 2');
  await expect(settings(app)).toContainText('There is no constituent "dy"');
  await enter(app, 'New standard', 'dye <= 2');
  await runStudy(app);
  const answer = /Mill may discharge up to (10|9\.9[89]\d?) mg\/L of dye/;
  await expect(findings(app).getByRole('heading', { level: 2 })).toHaveText(answer);
  await expect(findings(app).getByRole('img', { name: /Distance below Mill/ })).toBeVisible();
  await app.expectAccessible();
  expect(await htmlReport(app)).toMatch(
    new RegExp(`<h2[^>]*>[^<]*Allowable load.*${answer.source}.*Allowed \\(kg/d\\)`, 's'),
  );
});

test('spill response: a release is given in the view, and its table is exported', async ({ app }) => {
  await app.openScenario(brook);
  await openStudy(app, 'Spill response');
  await app.button('Give a release').click();
  await settings(app).getByLabel('Map to place the release on').click();
  expect(Number(await control(app, 'Distance').inputValue())).toBeCloseTo(2000, -2.5);
  await enter(app, 'Distance', '1 km');
  await enter(app, 'Mass', '20 kg');
  await enter(app, 'Threshold', '0.1');
  await runStudy(app);
  const csv = await app.download(() => app.button('Export “Spill response” as CSV').click());
  const [, , peakTime, peak] = csv.split('\r\n')[1].split(',').map(Number);
  // The closed form peaks at 2.98 mg/L after 59.3 min.
  expect([peakTime / 59.3, peak / 2.98]).toEqual([expect.closeTo(1, 1.7), expect.closeTo(1, 1.4)]);
  await app.expectAccessible();
  expect(await htmlReport(app)).toMatch(/<h2[^>]*>[^<]*Spill response.*All-clear \(min\).*Close, then reopen/s);
});

test('source tracing: the example is traced, reported and adopted', async ({ app, page }) => {
  await app.button('Who spilt the solvent?').click();
  await openStudy(app, 'Source tracing');
  await expect(settings(app)).toContainText('Town gauge');
  await runStudy(app);
  await expect(findings(app).getByRole('heading', { level: 2 })).toHaveText(
    /2[3-6]\d kg of solvent, released at Upper river/,
  );
  await expect(findings(app).locator('.stretches')).toHaveAttribute('d', /^M/);
  await app.expectAccessible();
  expect(await htmlReport(app)).toMatch(/<h2[^>]*>[^<]*Source tracing.*Fits equally well.*orange water/s);
  await app.button('New scenario with this release').click();
  await app.tab('Spill response');
  await expect(page.getByRole('group', { name: 'Release', exact: true })).toContainText('Traced release');
});
