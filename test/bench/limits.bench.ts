import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, OVERSIZED } from '../limits/oversized.ts';
import type { BenchCase, Figure } from './case.ts';

const REPORT_USAGE = `import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;

/** The processor time of each refusal, from the start of the command, and the most memory that any took. */
function measure(): Figure[] {
  const folder = mkdtempSync(join(tmpdir(), 'thalweg-bench-'));
  const flags = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
  try {
    attempt(OVERSIZED[0], folder);
    const usages = OVERSIZED.map((oversized) => {
      const { stdout, stderr } = attempt(oversized, folder, flags);
      if (!oversized.message.test(stderr))
        throw new Error(`${oversized.name} was not refused as it should be: ${stderr}`);
      return JSON.parse(stdout) as NodeJS.ResourceUsage;
    });
    return [
      ...usages.map(({ userCPUTime, systemCPUTime }, index) => ({
        label: `Refusing ${OVERSIZED[index].name}`,
        value: (userCPUTime + systemCPUTime) / 1e6,
        unit: 's',
        atMost: 1,
      })),
      { label: 'Most memory', value: Math.max(...usages.map(({ maxRSS }) => maxRSS)) / 1024, unit: 'MB', atMost: 512 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const cases: BenchCase[] = [{ name: 'limits', measure }];
