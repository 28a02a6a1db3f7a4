import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { stillWater } from '../support/still-water.ts';
import { expect, test } from './support/app.ts';

test('from a standard to a PDF, and to a report that owns up to outdated results', async ({ app, page }) => {
  const time = { duration: 1000, outputEvery: 250, step: 5 };
  await app.openScenario(stillWater({ time, standards: [{ id: 'Intake', constituent: 'dye', limit: '4 mg/L' }] }));
  await app.run();
  await app.tab('Standards');
  // 8 exp(−t / 1000) is above 4 for 693 s.
  await expect(page.getByRole('row', { name: /All the water/ })).toContainText(/Fail.*11\.55 min.*1000 of 1000 m/s);

  await app.button('Report').click();
  const [pdf] = await Promise.all([page.waitForEvent('download'), app.button('Create report').click()]);
  expect(pdf.suggestedFilename()).toBe('Mühlbach.pdf');
  const { text } = await extractText(new Uint8Array(readFileSync(await pdf.path())), { mergePages: true });
  expect(text).toMatch(/“Intake” is not met.*多摩川/s);

  await app.select('Intake');
  await app.enter('Limit', '9');
  await app.button('Report').click();
  await page.getByLabel('Format').selectOption({ label: 'HTML report (.html)' });
  await page.getByLabel('Use the old results').check();
  await app.expectAccessible();
  expect(await app.download(() => app.button('Create report').click())).toMatch(/Outdated results.*is not met/s);
  await app.expectAccessible();

  await app.button('Report').click();
  await page.getByLabel('Format').selectOption({ label: 'HTML report (.html)' });
  const html = await app.download(() => app.button('Create report').click());
  expect(html).toContain('“Intake” is met');
  await page.goto('about:blank');
  await page.setContent(html);
  await app.expectAccessible();
});
