import type { RunLayout, RunSummary } from './results.ts';

/** A run that is shown and then forgotten. It has no fields, so its layout has no geometries. */
export interface LiveRun {
  layout: RunLayout;
  summary: RunSummary;
  times: Float64Array;
  /** By variable, then by station. */
  series: Float64Array[][];
}
