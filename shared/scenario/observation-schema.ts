import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import type { Variable } from '../results.ts';
import { dimensionOf } from '../units/concentration.ts';
import { DIMENSIONS, type Dimension } from '../units/dimensions.ts';
import { conversionTo, type Conversion } from '../units/quantity.ts';
import { quote } from '../wording.ts';
import { constituentReference } from './constituent-schemas.ts';
import type { Names } from './names.ts';
import { readQuantity, type Report } from './read-values.ts';
import { annotation, identifier, list, object, readWith, reference, reporter } from './value-schemas.ts';

/** What can be observed of the water itself. */
export const WATER_DIMENSIONS = { flow: DIMENSIONS.flow, depth: DIMENSIONS.length, velocity: DIMENSIONS.velocity };

export type WaterProperty = keyof typeof WATER_DIMENSIONS;

export interface Sample {
  /** Seconds from time 0. It may lie outside the run. */
  time: number;
  /** For a censored sample this is the limit, and NaN if the laboratory stated none. */
  value: number;
  /** The true value lies on this side of `value`. */
  censored?: 'below' | 'above';
}

export interface Observation {
  id: string;
  station: string;
  /** As in a run's layout. The samples have been converted to its unit. */
  variable: Variable;
  /** In time order. Replicates share a time. */
  samples: Sample[];
}

/** A sample's value as it is written: 3.2, "<0.1", ">2419" or "ND". */
export type WrittenValue = number | string;

const NOT_DETECTED = 'ND';
const CENSORED = /^([<>])\s*(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?)$/i;
const MOST_FAULTS = 10;

export function readSampleValue(written: unknown): Omit<Sample, 'time'> | undefined {
  if (typeof written === 'number') return Math.abs(written) <= LIMITS.magnitude ? { value: written } : undefined;
  if (written === NOT_DETECTED) return { value: NaN, censored: 'below' };
  const match = typeof written === 'string' && written.length < 50 ? CENSORED.exec(written) : null;
  return match ? { value: Number(match[2]), censored: match[1] === '<' ? 'below' : 'above' } : undefined;
}

export function writeSampleValue({ value, censored }: Omit<Sample, 'time'>): WrittenValue {
  if (!censored) return value;
  return Number.isNaN(value) ? NOT_DETECTED : `${censored === 'below' ? '<' : '>'}${value}`;
}

function readSamples(written: unknown, report: Report): Sample[] {
  if (!Array.isArray(written)) {
    report(`It must be a list of [time, value] pairs, not ${quote(written)}.`);
    return [];
  }
  const samples: Sample[] = [];
  let faults = 0;
  for (let row = 0; row < written.length && faults < MOST_FAULTS; row++) {
    const reportRow: Report = (message) => {
      faults++;
      report(`Pair ${row + 1}: ${message}`);
    };
    const pair: unknown = written[row];
    const reading = Array.isArray(pair) && pair.length === 2 ? readSampleValue(pair[1]) : undefined;
    if (!Array.isArray(pair) || !reading) reportRow('It must be [time, value], with a value like 3.2, "<0.1" or "ND".');
    else samples.push({ time: readQuantity(pair[0], { dimension: DIMENSIONS.time }, reportRow), ...reading });
  }
  return samples.sort((a, b) => a.time - b.time);
}

interface Subject {
  constituent?: string;
  water?: WaterProperty;
}

function subjectOf({ constituent, water }: Subject, names: Names): [Variable, Dimension] | undefined {
  if (water) return [{ id: water, kind: 'water', unit: WATER_DIMENSIONS[water].base }, WATER_DIMENSIONS[water]];
  const unit = constituent === undefined ? undefined : names.constituents.get(constituent);
  return unit && [{ id: constituent!, kind: 'constituent', unit: unit.label }, dimensionOf(unit, 'concentration')];
}

const converted = (samples: Sample[], { scale, offset }: Conversion): Sample[] =>
  samples.map((sample) => ({ ...sample, value: sample.value * scale + offset }));

export function observationsSchema(names: Names): z.ZodType<Observation[]> {
  const observation = object({
    id: identifier(),
    station: reference('station', names.stations, { title: 'Station' }),
    constituent: constituentReference(names).optional(),
    water: z
      .enum(['flow', 'depth', 'velocity'])
      .meta({ title: 'Property of the water', description: 'What was measured, if not a constituent.' })
      .optional(),
    unit: z
      .string()
      .meta({ title: 'Unit', description: "The unit of the values. By default the constituent's, or SI." })
      .optional(),
    series: readWith(
      readSamples,
      annotation(
        { title: 'Samples', description: 'Times and values. A censored value is written <0.1, >2419 or ND.' },
        { 'x-kind': 'samples' },
      ),
    ).prefault([]),
  }).transform(({ id, station, unit, series, ...subject }, context): Observation => {
    const report = reporter(context);
    if ((subject.constituent === undefined) === (subject.water === undefined)) {
      report('Give either a constituent or a property of the water.', 'constituent');
      return z.NEVER;
    }
    const [variable, dimension] = subjectOf(subject, names) ?? [];
    // The fault of the constituent's own unit has been reported.
    if (!variable || !dimension) return z.NEVER;
    const conversion = conversionTo(dimension, unit ?? dimension.base);
    if (conversion.ok) return { id, station, variable, samples: converted(series, conversion.value) };
    report(conversion.problems[0].message, 'unit');
    return z.NEVER;
  });
  return list(observation, { title: 'Observations', description: 'Measurements to compare the results with.' });
}
