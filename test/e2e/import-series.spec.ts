import { expect, test } from './support/app.ts';

/** Water at 5 mg/L passes the bridge throughout. */
const BROOK = {
  format: 1,
  name: 'Brook',
  model: 'river',
  time: { duration: '4 h', outputEvery: '1 h', start: '2024-02-01T06:00-05:00' },
  constituents: [{ id: 'nitrate', unit: 'mg/L', initial: 5 }],
  reaches: [
    {
      id: 'Brook',
      from: 'Spring',
      to: 'Mouth',
      length: 1000,
      cellSize: 100,
      hydraulics: { type: 'fixed', area: 5, width: 5 },
      dispersion: 1,
    },
  ],
  inflows: [{ id: 'Spring', node: 'Spring', flow: 1, concentrations: { nitrate: 5 } }],
  stations: [{ id: 'Bridge', reach: 'Brook', at: 500 }],
};
const SAMPLES = [
  'Site\tDate\tNitrate (mg/L)',
  ...['06:30\t4', '07:30\t8', '08:30\t<0.5', '09:30\t'].map((row) => `Bridge\t01/02/2024 ${row}`),
].join('\n');
const GAUGE = 'Time;Flow (L/s)\n2024-02-01T11:00Z;1.500,5\n2024-02-01T13:00Z;Ice\n2024-02-01T15:00Z;2.000,0';

test('a gauge file becomes a flow, and pasted samples are scored', async ({ app, page }) => {
  const dialog = page.getByRole('dialog', { name: 'Import a series' });
  await app.openScenario(BROOK);
  await app.menu('File', 'Import series');
  const choose = (text) =>
    dialog
      .locator('input[type=file]')
      .setInputFiles({ name: 'gauge.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await choose('Time;Flow\n');
  await expect(dialog.getByRole('alert')).toContainText('gauge.csv, line 1');
  await app.button('Another file…').click();
  await choose(GAUGE);
  await expect(dialog).toContainText('Counted "Ice" as a gap (line 3).');
  await dialog.getByLabel('Use as').selectOption({ label: 'Inflows › Spring › Flow' });
  await app.button('Import').click();
  const exported = async () => JSON.parse(await app.download(() => app.menu('File', 'Export scenario')));
  expect((await exported()).inflows[0].flow).toMatchObject({
    series: [
      [0, 1500.5],
      [14_400, 2000],
    ],
    unit: 'L/s',
  });
  await app.button('Undo: Import Flow').click();
  expect((await exported()).inflows[0].flow).toBe(1);

  await app.run();
  await app.tab('Fit');
  await app.button('Import observations…').click();
  await dialog.getByLabel(/paste rows/).fill(SAMPLES);
  await app.button('Read this text').click();
  await app.button('1 February 2024').click();
  await expect(app.button('Import')).toBeDisabled();
  await app.expectAccessible();
  await app.button('UTC-05:00').click();
  await app.button('Import').click();
  await expect(app.field('Samples')).toHaveValue('30 min; 4\n1.5 h; 8\n2.5 h; <0.5');
  // Errors of +1 and -3 about observations whose variance is 4.
  const cells = page.getByRole('table', { name: 'Fit to observations' }).getByRole('cell');
  await expect(cells).toHaveText(['2', '2.24', '-1', '-0.250', /./, /^1 censored.*agrees with 0 of 1/]);
  await expect(app.region('Results')).not.toContainText('Outdated');
});
