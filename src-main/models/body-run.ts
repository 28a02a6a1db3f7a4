import { widenExtremes, type Extremes } from '../../shared/extremes.ts';
import { inflowAdvice } from '../../shared/inflow-advice.ts';
import type { Problem } from '../../shared/problems.ts';
import type { Geometry, ModelDetails, RunSummary, Variable } from '../../shared/results.ts';
import type { BodyScenario } from '../../shared/scenario/validate-body.ts';
import type { Threads } from './basin/kernels/crew.ts';
import { createModel } from './create-model.ts';
import type { Model } from './model.ts';
import { RunRecord } from './run-record.ts';
import { ComplianceRecord } from './standards/compliance-record.ts';
import { StepClock } from './step-clock.ts';

/** A simulation under way, of one body of water or of several that are linked. */
export interface Run {
  /** Constituents first. */
  readonly variables: Variable[];
  readonly stations: string[];
  readonly geometries: Geometry[];
  readonly cellCount: number;
  /** Steps on to `target`, and calls `afterStep` with the time reached after each step. */
  advanceTo(target: number, afterStep: (time: number) => void): void;
  sample(variable: number, values: Float64Array): void;
  field(variable: number): Float32Array;
  /** Widens each constituent's extremes, from now on, by every step. They are complete when the run is. */
  followExtremes(extremes: Extremes[]): void;
  summary(): RunSummary;
}

function inputWarnings(scenario: BodyScenario): Problem[] {
  return scenario.model === 'radial' ? [] : [...scenario.guesses, ...inflowAdvice(scenario, [])];
}

export class BodyRun implements Run {
  readonly variables: Variable[];
  readonly stations: string[];
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly model: Model;
  private readonly scenario: BodyScenario;
  private readonly details: ModelDetails;
  private readonly clock: StepClock;
  private readonly record: RunRecord;
  private readonly compliance: ComplianceRecord;
  private followed = { extremes: [] as Extremes[], firstCell: 0 };
  private spare: Float32Array | undefined;
  private readonly releaseTimes: Set<number>;

  constructor(scenario: BodyScenario, threads?: Threads) {
    const { constituents, stations, time } = scenario;
    const model = (this.model = createModel(scenario, threads));
    this.scenario = scenario;
    this.variables = [
      ...constituents.map(({ id, unit }): Variable => ({ id, kind: 'constituent', unit: unit.label })),
      ...model.waterVariables,
    ];
    this.stations = stations.map(({ id }) => id);
    this.geometries = model.geometries;
    this.cellCount = model.cellCount;
    this.details = model.details();
    this.clock = new StepClock(model, time.duration, time.step);
    this.record = new RunRecord(model, constituents, this.stations);
    // A release at time 0 is a rise at a station beside it, not that station's background.
    this.record.observe(0);
    model.arrive(0);
    this.record.observe(0);
    this.compliance = new ComplianceRecord(model, scenario);
    this.releaseTimes = new Set(model.stops);
  }

  advanceTo(target: number, afterStep: (time: number) => void): void {
    const { clock, model, record, compliance } = this;
    while (clock.time < target) {
      model.advance(clock.time, clock.tick(target));
      // Seen before and after, a release is a jump and not a ramp over the step before it.
      if (this.releaseTimes.has(clock.time)) compliance.observe(clock.time);
      model.arrive(clock.time);
      record.observe(clock.time);
      compliance.observe(clock.time);
      if (this.followed.extremes.length > 0) this.widenExtremes();
      afterStep(clock.time);
    }
  }

  private widenExtremes(): void {
    const { model } = this;
    const { extremes, firstCell } = this.followed;
    const own = model.widenExtremes?.();
    if (own && this.clock.time < this.scenario.time.duration) return;
    extremes.forEach((kept, k) => {
      const fields = own ? [own[k].least, own[k].greatest] : [(this.spare = model.field(k, this.spare))];
      for (const field of fields) widenExtremes(kept, field, firstCell);
    });
  }

  sample(variable: number, values: Float64Array): void {
    this.model.sample(variable, this.clock.time, values);
  }

  field(variable: number): Float32Array {
    return this.model.field(variable);
  }

  followExtremes(extremes: Extremes[], firstCell = 0): void {
    this.followed = { extremes, firstCell };
  }

  summary(): RunSummary {
    const { name, model, scheme } = this.scenario;
    const steps = this.clock.summary();
    const recorded = this.record.summary(this.clock.time);
    const standards = this.compliance.summary(recorded);
    return {
      name,
      model,
      scheme,
      cells: this.cellCount,
      steps,
      ...recorded,
      warnings: [...inputWarnings(this.scenario), ...recorded.warnings],
      ...(standards.length > 0 && { standards }),
      ...this.details,
    };
  }
}
