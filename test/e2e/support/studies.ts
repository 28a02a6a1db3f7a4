import { expect, type App } from './app.ts';

export const settings = ({ page }: App) => page.getByRole('region', { name: 'Settings', exact: true });
export const findings = ({ page }: App) => page.getByRole('region', { name: 'Findings', exact: true });

export async function openStudy(app: App, title: string) {
  await app.button('Studies').click();
  await app.tab(title);
}

/** Starts the study in view, and waits for its findings. */
export async function runStudy(app: App) {
  await app.button('Start').click();
  // The refusal of an earlier start must go first, or it would pass for the end of this one.
  await expect(settings(app).getByRole('alert')).toHaveText([]);
  const current = app.button('Delete these findings');
  await expect(current.or(settings(app).getByRole('alert')).first()).toBeVisible({ timeout: 100_000 });
  await expect(app.button('Start')).toBeVisible({ timeout: 100_000 });
  await expect(settings(app).getByRole('alert')).toHaveText([]);
  await expect(app.page.getByText('Outdated', { exact: true })).toHaveCount(0);
}
