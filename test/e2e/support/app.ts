import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { serve } from './server.ts';

/** The app as a user meets it, served from a new folder with real workers and SQLite. */
export class App {
  readonly page: Page;
  readonly folder: string;
  readonly #home: string;
  #server?: Awaited<ReturnType<typeof serve>>;

  constructor(page: Page, root: string) {
    this.page = page;
    this.folder = join(root, 'work');
    this.#home = join(root, 'home');
    mkdirSync(this.folder);
  }

  async start() {
    this.#server = await serve(this.folder, this.#home);
    await this.page.goto(this.#server.url);
    await expect(this.page.getByRole('heading', { name: 'Examples' })).toBeVisible();
  }

  /** SIGKILL stands in for a crash. */
  async stop(signal?: NodeJS.Signals) {
    await this.page.goto('about:blank');
    await this.#server?.stop(signal);
  }

  region = (name: 'Model' | 'Results' | 'Properties') => this.page.getByRole('region', { name, exact: true });
  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  field = (name: string) =>
    this.region('Properties').getByLabel(name, { exact: true }).and(this.page.locator('input, select, textarea'));
  outline = () => this.page.getByRole('navigation', { name: 'Outline' });
  chart = () => this.region('Results').getByRole('img', { name: / against / });
  runState = () => this.page.getByRole('status', { name: 'Run state' });
  /** An element's shape in the drawing. */
  shape = (...path: (string | number)[]) => this.region('Model').locator(`[data-path='${JSON.stringify(path)}']`);

  select = (name: string) => this.outline().getByText(name, { exact: true }).first().click();
  tab = (name: string) => this.page.getByRole('tab', { name }).click();

  /** The pixel a fraction of the way along a reach in the drawing. */
  onReach(fraction: number, ...path: (string | number)[]) {
    return this.shape(...path).evaluate((line: SVGPathElement, along) => {
      const point = line.getPointAtLength(along * line.getTotalLength()).matrixTransform(line.getScreenCTM()!);
      return [point.x, point.y] as [number, number];
    }, fraction);
  }

  async clickReach(fraction: number, ...path: (string | number)[]) {
    await this.page.mouse.click(...(await this.onReach(fraction, ...path)));
  }

  async enter(name: string, text: string) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async menu(name: string | RegExp, item: string | RegExp) {
    await this.button(name).click();
    await this.page.getByRole('menuitem', { name: item }).first().click();
  }

  async run() {
    await this.button('Run').click();
    await expect(this.runState()).toHaveText(/Finished|failed/, { timeout: 100_000 });
    await expect(this.runState()).not.toHaveText(/failed/, { timeout: 1 });
    await this.settled();
  }

  /** Waits until the results on screen have caught up. */
  settled = () => expect(this.region('Results').getByRole('tabpanel')).toHaveAttribute('aria-busy', 'false');

  async saveAs(name: string) {
    await this.page.keyboard.press('ControlOrMeta+Shift+S');
    await this.page.getByLabel('File name').fill(name);
    await this.page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await expect(this.page.getByText(`Saved ${name}`)).toBeVisible();
  }

  /** Writes a scenario file in the served folder and opens it. */
  async openScenario(document: object) {
    writeFileSync(join(this.folder, 'scenario.json'), JSON.stringify(document));
    await this.page.keyboard.press('ControlOrMeta+O');
    await this.button(/^scenario\.json/).click();
    await expect(this.outline()).toBeVisible();
  }

  /** The text of the file that an action downloads. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path(), 'utf8');
  }

  /** The rows of the CSV that the chart exports. */
  async chartRows() {
    await this.settled();
    const csv = await this.download(() => this.button('Export this chart as CSV').click());
    return Papa.parse<Record<string, string | number>>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true })
      .data;
  }

  /** The top of a curve, from what the chart tells a screen reader. */
  async highest(curve: string) {
    await this.settled();
    await expect(this.chart()).toHaveAccessibleName(new RegExp(`${RegExp.escape(curve)}: highest`));
    const label = (await this.chart().getAttribute('aria-label'))!;
    const [, value, at] = /^(\S+) at (\S+)\./.exec(label.split(`${curve}: highest `)[1])!;
    return { value: Number(value), at: Number(at) };
  }

  async expectAccessible() {
    // The app has no frames, so axe can finish in this page instead of opening another.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await axe.analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }
}

/** Every test also fails on any error in the console. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error.stack)));
    page.on('dialog', (dialog) => dialog.accept());
    const root = mkdtempSync(join(tmpdir(), 'thalweg-e2e-'));
    const app = new App(page, root);
    await app.start();
    await use(app);
    await app.stop();
    rmSync(root, { recursive: true });
    expect(errors).toEqual([]);
  },
});

export { expect };
