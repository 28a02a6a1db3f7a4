import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems.ts';
import type { Loose } from '../scenario/names.ts';
import type { Standard } from '../scenario/standard-schema.ts';
import { object, readWith, reporter } from '../scenario/value-schemas.ts';
import { readUncertainInput, type UncertainInput } from './distributions.ts';

export const DEFAULT_MEMBERS = 100;
export const DEFAULT_SEED = 1;
export const FEWEST_MEMBERS = 10;

export function uncertaintySchema(document: Loose) {
  const input = readWith((written, report) => readUncertainInput(document, written, report), {});
  return object({
    inputs: z
      .array(input)
      .max(LIMITS.uncertainInputs)
      .prefault([])
      .superRefine((inputs, context) => {
        inputs.forEach(({ parameter }, index) => {
          if (inputs.findIndex((other) => other.parameter === parameter) < index)
            reporter(context)(`${parameter} is given twice.`, index, 'parameter');
        });
      }),
    dispersionEstimators: z.boolean().prefault(false),
    members: z.int().min(FEWEST_MEMBERS).max(LIMITS.members).prefault(DEFAULT_MEMBERS),
    seed: z.int().min(0).prefault(DEFAULT_SEED),
  });
}

export const PERCENTILES = [5, 25, 50, 75, 95] as const;

/** A choice among dispersion estimators, each as likely as the next. */
export interface EstimatorInput {
  parameter: string;
  label: string;
  distribution: 'estimators';
  estimators: string[];
}

export type SampledInput = UncertainInput | EstimatorInput;

export interface Band {
  constituent: string;
  unit: string;
  /** One curve for each of `PERCENTILES`. */
  curves: number[][];
}

export interface Chance {
  broken: number;
  met: number;
  /** Members without a verdict, which might have gone either way. */
  unknown: number;
  /** broken / (broken + met). */
  chance: number;
  /** At 95%, with the unknown counted as met for its lower end and as broken for its upper end. */
  interval: [number, number];
}

export interface StandardChance extends Standard {
  unit: string;
  /** Null, and without stations, where the standard's window is longer than the run. */
  water: Chance | null;
  stations: (Chance & { station: string })[];
}

/** One number from each member. Times are in seconds. */
export type Output = { constituent: string; unit: string } & (
  { measure: 'peak' | 'lowest' | 'arrival'; station: string } | { measure: 'worst' | 'timeBeyond'; standard: string }
);

export interface Influence {
  parameter: string;
  /** Of the variance of the output's rank among the members, due to this input alone. */
  share: number;
  /** What more of the input does to the output. `unclear`: the share cannot be told from 0. */
  effect: 'raises' | 'lowers' | 'mixed' | 'unclear';
}

export type OutputSpread = Output & {
  /** At `PERCENTILES`. Null for an arrival that does not come within the run. */
  percentiles: (number | null)[];
  /** The greatest share first. Empty where the output does not vary, or the members are too few. */
  ranking: Influence[];
};

export interface FailedMember {
  /** From 1. */
  member: number;
  /** In the order of `inputs`: a value in the base unit, or an estimator's id. */
  values: (number | string)[];
  problems: Problem[];
}

export interface UncertaintyResult {
  /** Those neither finished nor failed were not run. */
  members: { planned: number; finished: number; failed: number };
  seed: number;
  inputs: SampledInput[];
  standards: StandardChance[];
  outputs: OutputSpread[];
  /** Of the bands, in seconds. */
  times: number[];
  bands: (Band & { station: string })[];
  /** A river at the end of the run, along its longest way. Distances are in metres. */
  profile?: { from: string; to: string; distances: number[]; bands: Band[] };
  /** The first few. */
  failures: FailedMember[];
  warnings: string[];
}
