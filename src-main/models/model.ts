import type { Extremes } from '../../shared/extremes.ts';
import type { Problem } from '../../shared/problems.ts';
import type { Geometry, ModelDetails, Variable } from '../../shared/results.ts';
import type { Ledger } from './ledger.ts';

/** The longest step that a model will take, and what limits it, in words that finish "chosen by …". */
export interface StepLimit {
  step: number;
  reason: string;
  /** A time that the step should not cross, unless it is all but at the end of the step anyway. */
  until?: number;
}

/** The first of them, where several are equal. */
export const shortest = (limits: StepLimit[]): StepLimit =>
  limits.reduce((least, limit) => (limit.step < least.step ? limit : least));

/** Water that enters during a step reacts for half of it, whatever its age. At this rate × step, that errs by 1%. */
export const LONGEST_REACTION_NUMBER = 0.02;

/** Water (m3) and each constituent's mass. */
export interface Discharge {
  volume: number;
  masses: number[];
}

/** What the run loop needs of a river, a basin or a radial flow. Masses are in concentration × m3. */
export interface Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  /** Reported after the constituents. */
  readonly waterVariables: Variable[];
  readonly ledger: Ledger;
  /** Read when the run ends. */
  readonly warnings: Problem[];
  /** Times at which a step must end whatever its length, in order: instantaneous releases. */
  readonly stops: number[];
  /** Times at which an input jumps, in order. A chosen step ends on each. */
  readonly jumps: number[];

  /** The step to take from `time` when the scenario gives none. `quietFor` is the time since the last stop or jump. */
  stepLimit(time: number, quietFor: number): StepLimit;
  /** Shortens a given step that would make the result wrong. */
  longestStep?(time: number): StepLimit | undefined;
  /** For a model that learns a step's error by trying it. False refuses the step, and `stepLimit` is asked again. */
  accepts?(time: number, step: number): boolean;
  /** Applies whatever happens at the instant `time`. Called at 0 and after every step, before anything is read. */
  arrive(time: number): void;
  advance(time: number, step: number): void;

  /** Everything the model holds of a constituent, summed from its cells. */
  mass(constituent: number): number;
  /** The least and greatest concentration in any wet cell now. */
  range(constituent: number): [min: number, max: number];
  /** Writes one variable's value at every station. */
  sample(variable: number, time: number, values: Float64Array): void;
  /** The result may be `spare`, which has a place for every cell, in place of a new array. */
  field(variable: number, spare?: Float32Array): Float32Array;
  /** Takes the present values into each constituent's extremes by cell, where the model can keep those faster itself. */
  widenExtremes?(): Extremes[];
  /** What has left so far by a river's end node or a basin's outflow, for a link to another model. */
  discharged?(outlet: string): Discharge;
  /** Called once, before the first step. */
  details(): ModelDetails;
}
