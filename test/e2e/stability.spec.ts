import { expect, test } from './support/app.ts';

test('the Stability view maps a scheme, marks the open river, and runs the vorticity', async ({ app, page }) => {
  const hydraulics = { type: 'fixed', area: 10, width: 10 };
  const reach = (id, from, to, cellSize) => ({ id, from, to, cellSize, length: 1000, dispersion: 10, hydraulics });
  await app.openScenario({
    ...{ format: 1, name: 'Brook', model: 'river', time: { duration: 2000, outputEvery: 100, step: 100 } },
    constituents: [{ id: 'dye', unit: 'mg/L' }],
    reaches: [reach('upper', 'head', 'mill', 100), reach('lower', 'mill', 'mouth', 50)],
    inflows: [{ id: 'upstream', node: 'head', flow: 4 }],
  });
  await page.getByRole('button', { name: 'Method Lab' }).click();
  await app.tab('Stability');
  const choose = (name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const row = (name) => page.getByRole('row', { name });
  const enter = async (name, text) => {
    await page.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };

  await choose('Scheme', 'TVD, superbee');
  await expect(page.getByRole('alert')).toContainText('is not linear');
  await choose('Scheme', 'Lax-Wendroff');
  await expect(row(/"lower"/)).toContainText(/0\.8.*0\.4.*Unstable/);
  await expect(row(/"upper"/)).toContainText(/0\.4.*0\.1.*Stable/);
  await expect(page.getByRole('img', { name: /^Stability of Lax-Wendroff/ })).toBeVisible();
  await app.expectAccessible();
  await app.tab('Limits');
  await expect(row(/^0\.5 /)).toContainText('0 to 0.375');

  await choose('Calculation', 'Stream function and vorticity');
  await app.button('Stop').click();
  await app.button('Go on').click();
  await expect(row(/^0\.5 /)).toBeVisible();
  await enter('ν', '0.5');
  await enter('μ', '0.5');
  const point = page.getByRole('region', { name: 'Point' });
  await expect(point.getByRole('row', { name: /Spectral radius of K/ })).toContainText('1.85');
  await expect(point.getByRole('row', { name: /Spectral radius of A/ })).toContainText('0.8758');
  await expect(point.getByRole('img', { name: /Stream function/ })).toBeVisible();
});
