import type { z } from 'zod';
import { constituentReference } from '../scenario/constituent-schemas.ts';
import { readNames, type Loose } from '../scenario/names.ts';
import type { Sample } from '../scenario/observation-schema.ts';
import { object, quantity } from '../scenario/value-schemas.ts';
import { readSettings, withSettings, writtenSettings } from './settings.ts';
import { usualConstituent, type Spot } from './water-body.ts';

export const USUAL_MODEL_ERROR = 0.1;

const settingsSchema = (document: Loose) =>
  object({
    constituent: constituentReference(readNames(document)),
    /** It may be before time 0. */
    earliest: quantity('time', { title: 'Not before' }).prefault(0),
    longestDuration: quantity('time', { title: 'Lasted at most', min: 0 }).optional(),
    /** The standard deviation of the model's travel times and dilutions, as a fraction. */
    modelError: quantity('number', { title: 'Model error', min: 0.01, max: 0.5 }).prefault(USUAL_MODEL_ERROR),
  });

export type SourceTracingSettings = z.output<ReturnType<typeof settingsSchema>>;

export const startingSourceTracing = (document: Loose): Loose => ({
  constituent: usualConstituent(document, document.observations),
  ...writtenSettings(document, 'sourceTracing'),
});

export const readSourceTracing = (document: Loose): SourceTracingSettings =>
  readSettings(
    withSettings(document, 'sourceTracing', startingSourceTracing(document)),
    'sourceTracing',
    settingsSchema(document),
  );

export type Range = [from: number, to: number];

/** The releases that fit equally well. Times are those of their starts, in seconds. */
export interface Ranges {
  time: Range;
  mass: Range;
}

/** Part of a reach, in metres from its upstream end. */
export interface Stretch extends Ranges {
  reach: string;
  at: Range;
}

/** A rectangle of a basin, in metres. */
export interface Patch {
  x: Range;
  y: Range;
}

export interface SourceTracingResult {
  constituent: string;
  unit: string;
  /** kg, for a constituent measured by mass. */
  massUnit: string;
  best: { place: Spot; time: number; duration: number; mass: number };
  range: Ranges & {
    duration: Range;
    /** In a river: the best first. */
    stretches?: Stretch[];
    /** In a river: how many separate branches hold them, apart from those with a station that stayed clean. */
    branches?: number;
    patches?: Patch[];
  };
  modelError: number;
  /** The best misfit over what the stated errors would give. Above 1, the range has been widened to match. */
  misfit: number;
  /** A sample that is censored without a limit has been given one. */
  stations: { station: string; sawCloud: boolean; samples: Sample[]; times: number[]; fitted: number[] }[];
  warnings: string[];
}
