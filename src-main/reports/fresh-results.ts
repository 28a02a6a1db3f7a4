import { addToExtremes, noExtremes } from '../../shared/extremes.ts';
import type { Frame, RunLayout } from '../../shared/results.ts';
import { requireScenario, type ScenarioDocument } from '../../shared/scenario/validate.ts';
import { simulate } from '../models/simulate.ts';
import { VERSION } from '../workers/installation.ts';
import { wantedFrames, type RunResults, type Wanted } from './run-results.ts';

/** Runs a scenario on this thread, and keeps only what a report needs. */
export function freshResults(
  document: ScenarioDocument,
  wanted: Wanted,
  progress: (fraction: number) => void,
): RunResults {
  const ranAt = new Date().toISOString();
  const fields: RunResults['fields'] = [];
  const snapshots: RunResults['snapshots'] = [];
  let snapshotFrames!: Set<number>;
  let layout!: RunLayout;
  let series!: RunResults['series'];

  function begin(known: RunLayout): void {
    layout = known;
    snapshotFrames = wantedFrames(layout, wanted);
    series = layout.variables.map(() => layout.stations.map(() => new Float64Array(layout.frameCount)));
  }

  function frame({ index, time, stations, fields: taken = [], extremes }: Frame): void {
    series.flat().forEach((values, position) => (values[index] = stations[position]));
    if (snapshotFrames.has(index)) snapshots.push({ index, time, values: taken });
    taken.forEach((field, variable) => {
      const kept = (fields[variable] ??= { ...noExtremes(field.length), final: field });
      kept.final = field;
      addToExtremes(kept, field, extremes?.[variable]);
    });
  }

  const summary = simulate(requireScenario(document), { wantsFields: true, begin, frame, progress });
  return { document, version: VERSION, ranAt, outdated: false, layout, summary, series, fields, snapshots };
}
