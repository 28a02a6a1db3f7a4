import type { Extremes } from '../../shared/extremes.ts';
import { isMap, type ReportFormat } from '../../shared/report-formats.ts';
import { frameTime, type RunLayout, type RunSummary } from '../../shared/results.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StoredRun } from '../project/stored-run.ts';
import type { MapChoice } from './maps/index.ts';

/** All that a report needs of one run. It is plain data, so that it can cross to a thread. */
export interface RunResults {
  document: ScenarioDocument;
  /** Of the program that ran it. */
  version: string;
  /** ISO 8601. */
  ranAt: string;
  /** The scenario has been edited since. `document` is then as it ran. */
  outdated: boolean;
  layout: RunLayout;
  summary: RunSummary;
  /** By variable, then station, then frame. */
  series: Float64Array[][];
  /** By variable. */
  fields: (Extremes & { final: Float32Array })[];
  /** Every variable in every cell, at the frames that were wanted. */
  snapshots: { index: number; time: number; values: Float32Array[] }[];
}

/** Which snapshots to keep: all, none, or the one that holds at a time. */
export type Wanted = 'all' | 'none' | number;

export function wantedFor(format: ReportFormat, { time }: MapChoice = {}): Wanted {
  if (format === 'nc') return 'all';
  return isMap(format) ? (time ?? 'none') : 'none';
}

export function wantedFrames(
  { frameCount, fieldStride, outputEvery, duration }: RunLayout,
  wanted: Wanted,
): Set<number> {
  const last = frameCount - 1;
  if (wanted === 'none') return new Set();
  if (wanted === 'all')
    return new Set(
      Array.from({ length: Math.ceil(last / fieldStride) + 1 }, (_, row) => Math.min(last, row * fieldStride)),
    );
  const frame = Math.floor(Math.max(0, wanted) / outputEvery + 1e-9);
  return new Set([wanted >= duration || frame >= last ? last : frame - (frame % fieldStride)]);
}

/** `current` is the run's scenario as it is now: its title, units and drawing are used unless the run is outdated. */
export function storedResults(run: StoredRun, current: ScenarioDocument, wanted: Wanted): RunResults {
  const { outdated, startedAt, version } = run.info(current);
  const reader = run.reader();
  const { layout } = reader;
  return {
    document: outdated ? run.document() : current,
    version,
    ranAt: startedAt,
    outdated,
    layout,
    summary: run.summary()!,
    series: layout.variables.map((_, variable) => reader.stations(variable).values),
    fields: layout.variables.map((_, variable) => ({
      ...run.extremes(variable),
      final: reader.field(variable, Infinity).values,
    })),
    snapshots: [...wantedFrames(layout, wanted)].map((index) => ({
      index,
      time: frameTime(layout, index),
      values: layout.variables.map((_, variable) => reader.field(variable, index).values),
    })),
  };
}
