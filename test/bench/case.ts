import { fileURLToPath } from 'node:url';

/** One measured number, and the bound that it should keep, if it has one. */
export interface Figure {
  label: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** A file `test/bench/*.bench.ts` exports these as `cases`. It must do no work on import. */
export interface BenchCase {
  name: string;
  /** Paths within `../shared`. The case is skipped without them. */
  needs?: string[];
  /** Runs in a process of its own. `yardstick` is in million cell-steps a second, where it could be run. */
  measure(yardstick: number | undefined): Figure[] | Promise<Figure[]>;
}

/** A file of the reference material that lies beside the repository. */
export const sharedPath = (path: string): string => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** This thread's processor time in s. Unlike the clock, it hardly changes on a busy machine. */
export function processorTime(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1e6;
}

export function timed<Result>(work: () => Result): { seconds: number; result: Result } {
  const start = processorTime();
  const result = work();
  return { seconds: processorTime() - start, result };
}

/** The processor's clock may tick only every few milliseconds, so short work is timed in batches this long. */
const BATCH = 0.04;

/** Processor seconds for one call once the compiler has warmed up: the least of the batches that fit in `budget` s. */
export function warmSeconds(work: () => unknown, budget = 1): number {
  let least = Infinity;
  for (let spent = 0, batches = 0; spent < budget || batches < 3; batches++) {
    const start = processorTime();
    let calls = 0;
    for (; processorTime() - start < BATCH; calls++) work();
    const seconds = processorTime() - start;
    least = Math.min(least, seconds / calls);
    spent += seconds;
  }
  return least;
}

/** A rate in million cell-steps a second, and its ratio to the yardstick where there is one. */
export function rateFigures(label: string, rate: number, yardstick: number | undefined, leastRatio?: number): Figure[] {
  const own = { label, value: rate, unit: 'M cell-steps/s' };
  if (yardstick === undefined) return [own];
  return [own, { label: `${label}, over the yardstick`, value: rate / yardstick, unit: '×', atLeast: leastRatio }];
}
