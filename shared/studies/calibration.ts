import { z } from 'zod';
import { toDigits } from '../digits.ts';
import type { Variable } from '../results.ts';
import type { Loose } from '../scenario/names.ts';
import type { Sample } from '../scenario/observation-schema.ts';
import { object } from '../scenario/value-schemas.ts';
import type { Scores } from '../series/scores.ts';
import type { Dimension } from '../units/dimensions.ts';
import { findParameter, setParameters } from './parameters.ts';
import { withSettings, writtenSettings } from './settings.ts';

export const MOST_FITTED = 50;
export const MOST_STARTS = 50;
export const MOST_SEED = 2 ** 32 - 1;
export const WEIGHTINGS = ['constituent', 'series', 'relative'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const CALIBRATION_DEFAULTS = { weighting: 'constituent', starts: 4, seed: 1 } as const;

/** Its unit depends on the path, so it is read once that is known. */
const value = z.unknown().optional();

export const calibrationSchema = object({
  parameters: z
    .array(object({ path: z.string(), min: value, max: value, guess: value }))
    .max(MOST_FITTED)
    .prefault([]),
  /** The ids of observations that are not to be fitted. */
  leaveOut: z.array(z.string()).prefault([]),
  weighting: z.enum(WEIGHTINGS).prefault(CALIBRATION_DEFAULTS.weighting),
  starts: z.int().min(1).max(MOST_STARTS).prefault(CALIBRATION_DEFAULTS.starts),
  seed: z.int().min(0).max(MOST_SEED).prefault(CALIBRATION_DEFAULTS.seed),
});

export type CalibrationSettings = z.output<typeof calibrationSchema>;
export type WrittenParameter = CalibrationSettings['parameters'][number];

/** All but the first are reasons not to trust the value. */
export type FitStatus = 'identified' | 'weak' | 'at-bound' | 'confounded' | 'no-effect';

/** In the base unit of its dimension. */
export interface FittedParameter {
  value: number;
  /** Null where it is on a bound, or cannot be identified. */
  standardError: number | null;
  /** 95%, and stretched by twice `gridShift`. Null also where it would span more than a factor of 10,000. */
  interval: [number, number] | null;
  /** About how far the value would move with cells of half the size. Null also if that could not be run. */
  gridShift: number | null;
  status: FitStatus;
  guess: number;
  min: number;
  max: number;
  label: string;
  dimension: Dimension;
}

/** The model at the stations that were observed. Long series are thinned, after they have been scored. */
export interface FittedSeries {
  id: string;
  station: string;
  variable: Variable;
  scores: Scores;
  scoresAtGuess: Scores;
  samples: (Sample & { model: number })[];
  curve: { times: number[]; fitted: number[]; atGuess: number[] };
}

/** What the moments of a tracer's curves say of the river above a station. */
export interface MomentEstimate {
  constituent: string;
  /** The station, release, load or inflow upstream. */
  from: string;
  to: string;
  distance: number;
  velocity: number;
  /** It includes the spreading by storage zones. Null where the curve did not widen. */
  dispersion: number | null;
}

export interface Start {
  from: 'guess' | 'moments' | 'random';
  /** `joined`: it was closing in on the first start's fit. `abandoned`: it was stalling far behind it. */
  ending: 'converged' | 'joined' | 'abandoned' | 'unfinished';
  iterations: number;
  /** Its negative log-likelihood less that of the fit. */
  behind: number;
}

export interface CalibrationResult {
  /** By path. */
  parameters: Record<string, FittedParameter>;
  /** In the order of `parameters`. Null for one that is on a bound or has no effect. */
  correlations: (number | null)[][];
  series: FittedSeries[];
  /** Of each residual with the next in its series, and the factor by which that may enlarge the standard errors. */
  autocorrelation: { lagOne: number; inflation: number } | null;
  moments: MomentEstimate[];
  weighting: Weighting;
  starts: Start[];
  runs: number;
  failedRuns: number;
  warnings: string[];
}

/** The scenario that was calibrated, with the fitted values in it. They are its guesses from then on. */
export function withFit(document: Loose, { parameters }: CalibrationResult): Loose {
  const settings = writtenSettings(document, 'calibration');
  const kept = calibrationSchema.parse(settings, { jitless: true }).parameters.map(({ path, min, max }) => {
    const found = findParameter(document, path);
    // A factor starts again from 1, so its bounds no longer mean the same.
    return found.ok && found.value.scales
      ? { path }
      : { path, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
  });
  const fitted = setParameters(
    document,
    Object.entries(parameters).map(([path, { value }]) => [path, toDigits(value, 6)]),
  );
  const name = `${String(document.name ?? 'Untitled')
    .replace(/, calibrated( \d+)?$/, '')
    .slice(0, 480)}, calibrated`;
  return withSettings({ ...fitted, name }, 'calibration', { ...settings, parameters: kept });
}
