import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { Job } from '../workers/messages.ts';
import type { WorkerPool } from '../workers/pool.ts';

export interface StudyContext {
  pool: WorkerPool;
  /** Once it aborts, a study either rejects or resolves with what it has finished, marked as such. */
  signal: AbortSignal;
  /** `fraction` is of the stage. */
  progress(stage: string, fraction: number): void;
}

/** One run, without its fields. */
export interface Evaluation {
  layout: RunLayout;
  summary: RunSummary;
  times: Float64Array;
  /** A variable's value at a station, at each of `times`. Both are indexes into the layout's lists. */
  series(variable: number, station: number): Float64Array;
}

/** Sees the frames of a run as they come, with the fields that it asks for. */
export interface Watcher {
  fields: Job['fields'];
  batch(frames: Frame[], layout: RunLayout, progress: number): void;
}

/** Runs a scenario on the pool. Start many at once, and the pool keeps every core busy. */
export async function evaluate(
  document: ScenarioDocument,
  { pool, signal }: StudyContext,
  watcher?: Watcher,
): Promise<Evaluation> {
  let layout!: RunLayout;
  let times = new Float64Array();
  let values = new Float64Array();
  const summary = await pool.run(
    { document, fields: watcher?.fields ?? 'none' },
    {
      begin(begun) {
        layout = begun;
        times = new Float64Array(layout.frameCount);
        values = new Float64Array(layout.frameCount * layout.variables.length * layout.stations.length);
      },
      batch(frames, progress) {
        watcher?.batch(frames, layout, progress);
        for (const { index, time, stations } of frames) {
          times[index] = time;
          stations.forEach((value, column) => (values[column * times.length + index] = value));
        }
      },
    },
    // A signal of its own, so that thousands of runs leave no listeners on the study's.
    AbortSignal.any([signal]),
  );
  const series = (variable: number, station: number): Float64Array => {
    const first = (variable * layout.stations.length + station) * times.length;
    return values.subarray(first, first + times.length);
  };
  return { layout, summary, times, series };
}

/** The scenario with another duration or interval of outputs, in seconds. */
export const withTimes = (document: Loose, times: { duration?: number; outputEvery?: number }): Loose => ({
  ...document,
  time: { ...(document.time as Loose), ...times },
});
