import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { expect, test } from '../e2e/support/app.ts';
import { dataPath } from './data-files.ts';

const parts = (stem, endings) => endings.map((ending) => dataPath(`${stem}.${ending}`));

const CASES = [
  {
    name: 'Walker Creek',
    files: parts('network/walker-creek', ['shp', 'shx', 'dbf', 'prj']),
    found: /62, 136\.542 km in all.*26 headwaters, 25 confluences/s,
    printed: /Outlet.*Manning's n is 0\.05/s,
  },
  {
    name: 'Lake Mendota',
    files: [...parts('lakes/madison-lakes', ['shp', 'dbf', 'prj']), ...parts('lakes/mendota-contours', ['shp', 'dbf'])],
    found: /39\.582 km².*89, from 0 to 24\.38 m deep/s,
    printed: /Deepest point.*The wind is an example/s,
  },
];

for (const { name, files, found, printed } of CASES) {
  test(`${name} goes from its files to a PDF`, async ({ app, page }) => {
    await app.button(/^Import a model/).click();
    await page.getByLabel('Files to import').setInputFiles(files);
    await expect(page.getByRole('dialog')).toContainText(found);
    await app.button('Import').click();
    await app.run();
    await app.button('Report').click();
    const [pdf] = await Promise.all([
      page.waitForEvent('download', { timeout: 100_000 }),
      app.button('Create report').click(),
    ]);
    expect(pdf.suggestedFilename()).toBe(`${name}.pdf`);
    const { text } = await extractText(new Uint8Array(readFileSync(await pdf.path())), { mergePages: true });
    expect(text).toMatch(printed);
  });
}
