import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { browserLaunchOptions } from '../e2e/support/browser.ts';
import { serve } from '../e2e/support/server.ts';

/** Measuring by the clock in a real browser, from the user's action to the frame that shows its result. */

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'thalweg-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Serves `folder`, and shows the start screen. */
export async function inBrowser<Result>(folder: string, work: (page: Page) => Promise<Result>): Promise<Result> {
  const { chromium } = await import('@playwright/test');
  const home = join(folder, '.state');
  mkdirSync(home, { recursive: true });
  const server = await serve(folder, home);
  try {
    await using browser = await chromium.launch(await browserLaunchOptions());
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await page.getByRole('heading', { name: 'Examples' }).waitFor();
    return await work(page);
  } finally {
    await server.stop();
  }
}

/** The file's button in the Open dialog. */
export async function offerFile(page: Page, name: string): Promise<Locator> {
  await page.keyboard.press('ControlOrMeta+O');
  return page.getByRole('dialog').getByRole('button', { name });
}

/**
 * Milliseconds from a click on a control, or from moving it to `value`, until every selector of `shown` matches and
 * the browser has then drawn a frame.
 */
export function responseTime(control: Locator, shown: string[], value?: number): Promise<number> {
  return control.evaluate(
    async (element: HTMLInputElement, { shown, value }) => {
      const start = performance.now();
      if (value === undefined) element.click();
      else {
        element.value = String(value);
        element.dispatchEvent(new Event('input', { bubbles: true }));
      }
      // The page marks itself busy before the next task.
      await new Promise((resolve) => setTimeout(resolve));
      await new Promise<void>((resolve, reject) => {
        const observer = new MutationObserver(check);
        function check() {
          if (!shown.every((selector) => document.querySelector(selector))) return;
          observer.disconnect();
          resolve();
        }
        observer.observe(document, { subtree: true, childList: true, attributes: true });
        setTimeout(() => reject(new Error(`The page did not show ${shown.join(' and ')}.`)), 30_000);
        check();
      });
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - start;
    },
    { shown, value },
  );
}
