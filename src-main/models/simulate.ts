import { noExtremes } from '../../shared/extremes.ts';
import { LIMITS } from '../../shared/limits.ts';
import { frameCountOf, frameTime, type Frame, type RunLayout, type RunSummary } from '../../shared/results.ts';
import type { Scenario } from '../../shared/scenario/validate.ts';
import type { Threads } from './basin/kernels/crew.ts';
import { BodyRun, type Run } from './body-run.ts';
import { LinkedRun } from './linked/linked-run.ts';

/** Receives a run as it goes. To cancel the run, throw from any of these. */
export interface RunSink {
  /** False leaves the whole-model fields out of the frames. */
  wantsFields: boolean;
  begin(layout: RunLayout): void;
  frame(frame: Frame): void;
  /** Called after every step, with the fraction of the run that is done. It may come before `begin`. */
  progress?(fraction: number): void;
}

function takeFrame(run: Run, layout: RunLayout, index: number, wantsFields: boolean): Frame {
  const time = frameTime(layout, index);
  const count = layout.stations.length;
  const stations = new Float64Array(layout.variables.length * count);
  layout.variables.forEach((_, variable) =>
    run.sample(variable, stations.subarray(variable * count, (variable + 1) * count)),
  );
  const hasFields = wantsFields && (index % layout.fieldStride === 0 || index === layout.frameCount - 1);
  return {
    index,
    time,
    stations,
    ...(hasFields && { fields: layout.variables.map((_, variable) => run.field(variable)) }),
  };
}

/**
 * Runs a scenario to its end. Throws a `Refusal` where it cannot, and what the sink has received is then void.
 * A large basin is faster with `threads`, and gives the same results.
 */
export function simulate(scenario: Scenario, sink: RunSink, threads?: Threads): RunSummary {
  const { duration, outputEvery, start } = scenario.time;
  const frameCount = frameCountOf(scenario.time);
  const times = { duration, outputEvery, frameCount };
  let done = 0;
  const report = (fraction: number): void => sink.progress?.((done = Math.max(done, fraction)));
  const run =
    scenario.model === 'linked'
      ? new LinkedRun(scenario, times, (fraction) => report(fraction / 3), threads)
      : new BodyRun(scenario, threads);
  const prepared = done;
  const { variables, stations, geometries, cellCount } = run;
  const fieldStride = Math.ceil((frameCount * variables.length * cellCount) / LIMITS.fieldValues);
  const layout = {
    variables,
    stations,
    geometries,
    cellCount,
    ...times,
    fieldStride,
    ...(start !== undefined && { start }),
  };
  const extremes = sink.wantsFields ? scenario.constituents.map(() => noExtremes(cellCount)) : [];
  run.followExtremes(extremes);
  sink.begin(layout);
  for (let index = 0; index < frameCount; index++) {
    run.advanceTo(frameTime(layout, index), (time) => report(prepared + ((1 - prepared) * time) / duration));
    const frame = takeFrame(run, layout, index, sink.wantsFields);
    sink.frame(index === frameCount - 1 && extremes.length > 0 ? { ...frame, extremes } : frame);
  }
  return run.summary();
}
