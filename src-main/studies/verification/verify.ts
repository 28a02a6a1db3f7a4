import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { workerScript } from '../../workers/installation.ts';
import type { Check } from './check.ts';
import { SUITES } from './suites.ts';

const STATUSES = ['reproduced', 'derived', 'differs'] as const;

/** A row of `verify --json`. */
export type Verdict = Omit<Check, 'derived'> & { status: (typeof STATUSES)[number] };

export function judge({ derived, cause, ...check }: Check): Verdict {
  if (Math.abs(check.computed - check.published) <= check.tolerance)
    return { ...check, status: derived ? 'derived' : 'reproduced' };
  return { ...check, status: 'differs', ...(cause !== undefined && { cause }) };
}

/** How many are reproduced, derived and differing. */
export const tally = (verdicts: Verdict[]): number[] =>
  STATUSES.map((status) => verdicts.filter((row) => row.status === status).length);

export const SOURCES = [...SUITES.keys()];

/** Runs the cases of these papers, a paper to a thread. The rows come in the order of `sources`. */
export async function runChecks(sources = SOURCES, onProgress?: (fraction: number) => void): Promise<Check[]> {
  const workers = sources
    .slice(0, availableParallelism())
    .map(() => new Worker(workerScript('src-main/studies/verification/verify-worker.ts')));
  const waiting = [...sources];
  const found = new Map<string, Check[]>();
  const work = async (worker: Worker): Promise<void> => {
    for (let source; (source = waiting.shift());) {
      worker.postMessage(source);
      const [checks] = await once(worker, 'message');
      found.set(source, checks);
      onProgress?.(found.size / sources.length);
    }
  };
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return sources.flatMap((source) => found.get(source)!);
}
