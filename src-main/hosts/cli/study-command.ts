import type { StudyContext } from '../../studies/study.ts';
import { WorkerPool } from '../../workers/pool.ts';
import { INTERRUPTED, interruption } from './interruption.ts';
import { progressBar } from './progress-bar.ts';

/** Gives a study a pool, a progress bar and Ctrl+C. Undefined if it was stopped with nothing to show. */
export async function onCommandLine<Result>(
  study: (context: StudyContext) => Promise<Result>,
  { workers, quiet }: { workers?: number; quiet?: boolean } = {},
): Promise<Result | undefined> {
  const pool = new WorkerPool({ size: workers });
  const bar = quiet ? undefined : progressBar(process.stderr);
  const signal = interruption();
  try {
    return await study({ pool, signal, progress: (_, fraction) => bar?.show(fraction) });
  } catch (error) {
    if (!signal.aborted) throw error;
    return undefined;
  } finally {
    bar?.clear();
    if (signal.aborted) {
      console.error('Stopped.');
      process.exitCode = INTERRUPTED;
    }
    await pool.close();
  }
}
