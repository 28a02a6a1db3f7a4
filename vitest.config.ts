import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    globalSetup: 'scripts/kernels.js',
    maxWorkers: '100%',
    // Only to end a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**', 'test/real-data/**'] },
      },
      { extends: true, test: { name: 'real-data', include: ['test/real-data/**/*.test.ts'] } },
    ],
  },
});
