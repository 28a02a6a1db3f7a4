import {
  asciiGrid,
  bytesOf,
  coneDepth,
  coneShore,
  coneSoundings,
  inUtm,
  otisModel,
} from '../importers/models/fixtures.ts';
import { expect, test } from './support/app.ts';

test('a lake is imported with its questions answered, then currents, then an OTIS model', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const choose = (contents) =>
    page
      .getByLabel('Files to import')
      .setInputFiles(
        Object.entries(contents).map(([name, content]) => ({ name, mimeType: '', buffer: bytesOf(content) })),
      );
  const answer = async (label, text) => {
    await dialog.getByLabel(label, { exact: true }).fill(text);
    await dialog.getByLabel(label, { exact: true }).press('Enter');
  };

  await app.button(/^Import a model/).click();
  const bed = `${coneSoundings('x,y,elevation (m)', (x, y) => 250 - coneDepth(x, y))}${inUtm([600, 300])},245\n`;
  await choose({ 'shore.geojson': coneShore, 'bed.csv': bed });
  await expect(dialog).toContainText('and no water level');
  await expect(app.button('Import')).toBeDisabled();
  await answer('Water level', '200');
  await expect(dialog).toContainText('not above the lowest bed');
  await answer('Water level', '250');
  await answer('Cell size', '40 m');
  await expect(dialog).toContainText(/wet cells of 40 m.*3\.3\d m deep on average.*Left out 1 stray sounding/s);
  await app.expectAccessible();
  await app.button('Import').click();

  const guesses = page.getByRole('region', { name: 'Guesses' });
  await expect(guesses).toContainText('The wind is an example');
  await app.select('Example spill');
  await expect(guesses).toContainText('The release is an example');
  await app.enter('Mass', '3 kg');
  await expect(guesses).toBeHidden();

  await app.menu('File', /Import currents/);
  await choose({ 'u.asc': asciiGrid((_, y) => -y / 1e4), 'v.asc': asciiGrid((x) => x / 1e4) });
  await app.button('Confirm unit of speed').click();
  await app.button('Use these currents').click();
  await expect(app.field('Type').locator('option:checked')).toHaveText('Gridded');

  await app.menu('File', /Import model/);
  await choose(otisModel({ reaches: [1n, [40n, 400, 'one', 0.5, 0]] }));
  await expect(dialog.getByRole('alert')).toHaveText('params.inp, line 11: DISP must be a number, not "one".');
  await expect(app.button('Add as a scenario')).toBeDisabled();
  await choose(otisModel());
  await app.button('Add as a scenario').click();
  await app.run();
  await app.tab('Problems');
  await expect(app.region('Results')).toContainText('Guessed on import: Lengths are taken to be in metres');
  await app.expectAccessible();
});
