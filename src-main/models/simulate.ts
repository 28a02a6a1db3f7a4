import { LIMITS } from '../../shared/limits.ts';
import { frameTime, type Frame, type RunLayout, type RunSummary, type Variable } from '../../shared/results.ts';
import type { Scenario } from '../../shared/scenario/validate.ts';
import { createModel } from './create-model.ts';
import type { Model } from './model.ts';
import { RunRecord } from './run-record.ts';
import { StepClock } from './step-clock.ts';

/** Receives a run as it goes. To cancel the run, throw from any of these. */
export interface RunSink {
  /** False leaves the whole-model fields out of the frames. */
  wantsFields: boolean;
  begin(layout: RunLayout): void;
  frame(frame: Frame): void;
  /** Called after every step, with the fraction of the run that is done. */
  progress?(fraction: number): void;
}

function layOut({ time, constituents, stations }: Scenario, model: Model): RunLayout {
  const variables: Variable[] = [
    ...constituents.map(({ id, unit }): Variable => ({ id, kind: 'constituent', unit: unit.label })),
    ...model.waterVariables,
  ];
  const frameCount = Math.max(1, Math.ceil(time.duration / time.outputEvery - 1e-9)) + 1;
  return {
    variables,
    stations: stations.map(({ id }) => id),
    geometries: model.geometries,
    cellCount: model.cellCount,
    duration: time.duration,
    outputEvery: time.outputEvery,
    frameCount,
    fieldStride: Math.ceil((frameCount * variables.length * model.cellCount) / LIMITS.fieldValues),
    ...(time.start !== undefined && { start: time.start }),
  };
}

function takeFrame(model: Model, layout: RunLayout, index: number, wantsFields: boolean): Frame {
  const time = frameTime(layout, index);
  const count = layout.stations.length;
  const stations = new Float64Array(layout.variables.length * count);
  layout.variables.forEach((_, variable) =>
    model.sample(variable, time, stations.subarray(variable * count, (variable + 1) * count)),
  );
  if (!wantsFields || (index % layout.fieldStride !== 0 && index < layout.frameCount - 1))
    return { index, time, stations };
  return { index, time, stations, fields: layout.variables.map((_, variable) => model.field(variable)) };
}

/** Runs a scenario to its end. Throws a `Refusal` where it cannot, and what the sink has received is then void. */
export function simulate(scenario: Scenario, sink: RunSink): RunSummary {
  const model = createModel(scenario);
  const layout = layOut(scenario, model);
  const details = model.details();
  const clock = new StepClock(model, layout.duration, scenario.time.step);
  const record = new RunRecord(model, scenario.constituents, layout.stations);
  sink.begin(layout);
  // A release at time 0 is a rise at a station beside it, not that station's background.
  record.observe(0);
  model.arrive(0);
  record.observe(0);
  for (let index = 0; index < layout.frameCount; index++) {
    const target = frameTime(layout, index);
    while (clock.time < target) {
      model.advance(clock.time, clock.tick(target));
      model.arrive(clock.time);
      record.observe(clock.time);
      sink.progress?.(clock.time / layout.duration);
    }
    sink.frame(takeFrame(model, layout, index, sink.wantsFields));
  }
  const { name, scheme } = scenario;
  return {
    name,
    model: scenario.model,
    scheme,
    cells: model.cellCount,
    steps: clock.summary(),
    ...record.summary(clock.time),
    ...details,
  };
}
