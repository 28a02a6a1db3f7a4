import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const SLOWEST = /(verification|real-data\/calibration)\.test\.ts$/;

/** A slow file that starts last would leave the other cores idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(!SLOWEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    globalSetup: 'scripts/kernels.js',
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    // Only to end a hang: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**', 'test/real-data/**'] },
      },
      { extends: true, test: { name: 'real-data', include: ['test/real-data/**/*.test.ts'] } },
    ],
  },
});
