import { defineConfig } from '@playwright/test';
import { browserLaunchOptions } from './test/e2e/support/browser.ts';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Only to end a hang: no test measures time.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: true,
  use: { viewport: { width: 1280, height: 720 }, actionTimeout: 30_000, launchOptions: await browserLaunchOptions() },
});
