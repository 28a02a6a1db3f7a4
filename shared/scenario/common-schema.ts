import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { STUDY_KINDS } from '../studies/kinds.ts';
import { COMMON_CONCENTRATION_UNITS, parseConcentrationUnit } from '../units/concentration.ts';
import { listOf, quote } from '../wording.ts';
import { constituentReference, measured, withMeasures } from './constituent-schemas.ts';
import type { Names } from './names.ts';
import { observationsSchema } from './observation-schema.ts';
import { environmentSchema, processesSchema } from './process-schema.ts';
import { constant, readField, readQuantity, readSignal } from './read-values.ts';
import { standardsSchema } from './standard-schema.ts';
import { annotation, identifier, list, object, quantity, reporter } from './value-schemas.ts';

/** The keys that every model has. Return types are inferred, because the schemas are what defines them. */

const isoDate = z.union([z.iso.datetime({ offset: true, local: true }), z.iso.date()]);

const timeSchema = object(
  {
    duration: quantity('time', { title: 'Duration', above: 0 }),
    outputEvery: quantity('time', { title: 'Output every', above: 0 }),
    step: quantity('time', {
      title: 'Time step',
      description: 'The longest step to take. Leave it out to have it chosen for accuracy.',
      above: 0,
    }).optional(),
    start: z
      .string()
      .refine(
        // ISO 8601 lets the seconds be left out.
        (text) => isoDate.safeParse(text.replace(/(T\d\d:\d\d)(?=$|[Z+-])/, '$1:00')).success,
        'It must be an ISO 8601 date, such as "2024-06-30T08:15:00-07:00".',
      )
      .meta(annotation({ title: 'Start', description: 'The calendar date of time 0, in ISO 8601.' }))
      .optional(),
  },
  { title: 'Time' },
);

const unitSchema = z
  .string()
  .transform((label, context) => {
    const unit = parseConcentrationUnit(label);
    if (unit) return unit;
    reporter(context)(
      `${quote(label)} is not a concentration unit. Use one such as ${listOf(COMMON_CONCENTRATION_UNITS)}.`,
    );
    return z.NEVER;
  })
  .meta({ title: 'Unit', examples: COMMON_CONCENTRATION_UNITS });

function constituentSchema(names: Names, variables: readonly string[]) {
  const concentration = { measure: 'concentration', of: 'id' } as const;
  return withMeasures(
    { initial: 'id', arrivalThreshold: 'id' },
    object({
      id: identifier(),
      unit: unitSchema,
      initial: measured(names, {
        ...concentration,
        title: 'Initial concentration',
        kind: 'field',
        variables,
        min: 0,
        read: (written, expectation, report) => readField(written, expectation, variables, report),
      })
        .optional()
        .transform((initial) => initial ?? constant(0)),
      arrivalThreshold: measured(names, {
        ...concentration,
        title: 'Arrival threshold',
        description:
          'The concentration that counts as arrival at a station. By default, 1% of the rise to the peak there.',
        kind: 'quantity',
        above: 0,
        read: readQuantity,
      }).optional(),
    }),
  );
}

/** `variables` are the coordinates that a field may use; `place` holds the keys that give a position. */
export function commonShape<Place extends z.ZodRawShape>(names: Names, variables: readonly string[], place: Place) {
  const amount = { of: 'constituent', min: 0 } as const;
  const release = object({
    id: identifier(),
    ...place,
    constituent: constituentReference(names),
    mass: measured(names, { ...amount, title: 'Mass', kind: 'quantity', measure: 'amount', read: readQuantity }),
    time: quantity('time', { title: 'Time', min: 0 }).prefault(0),
    duration: quantity('time', {
      title: 'Duration',
      description: 'Spreads the mass evenly over this time. At 0 it is released at once.',
      min: 0,
    }).prefault(0),
  });
  const load = object({
    id: identifier(),
    ...place,
    constituent: constituentReference(names),
    rate: measured(names, { ...amount, title: 'Load', kind: 'signal', measure: 'load', read: readSignal }),
  });
  return {
    $schema: z.string().optional(),
    format: z.literal(1),
    name: z.string().max(500).meta({ title: 'Name' }).prefault('Untitled'),
    description: z.string().meta({ title: 'Description' }).optional(),
    units: z
      .enum(['si', 'us'])
      .meta({ title: 'Units on screen', description: 'SI or US customary. A bare number in the file is always SI.' })
      .prefault('si'),
    time: timeSchema,
    environment: environmentSchema,
    constituents: z
      .array(constituentSchema(names, variables))
      .min(1)
      .max(LIMITS.constituents)
      .meta({ title: 'Constituents' }),
    processes: processesSchema(names, variables),
    releases: list(withMeasures({ mass: 'constituent' }, release), { title: 'Releases' }),
    loads: list(withMeasures({ rate: 'constituent' }, load), {
      title: 'Loads',
      description: 'Mass that enters without water.',
    }),
    stations: list(object({ id: identifier(), ...place }), { title: 'Stations' }),
    observations: observationsSchema(names),
    standards: standardsSchema(names),
    studies: z
      .partialRecord(z.enum(STUDY_KINDS), z.looseObject({}))
      .meta({ title: 'Studies', description: 'The settings of each study, which are checked when it starts.' })
      .optional(),
  };
}

/** What the run loop and the kinetics need of any scenario. */
export type CommonScenario = z.output<z.ZodObject<ReturnType<typeof commonShape<Record<never, never>>>>>;
export type Constituent = CommonScenario['constituents'][number];
