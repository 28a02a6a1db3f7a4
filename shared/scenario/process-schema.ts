import { z } from 'zod';
import type { Parameter, Process, ProcessDescriptor } from '../kinetics/descriptor.ts';
import { PROCESSES } from '../kinetics/processes.ts';
import { DIMENSIONS } from '../units/dimensions.ts';
import { quote, suggestion } from '../wording.ts';
import { constituentReference, measured, pairedUp } from './constituent-schemas.ts';
import { isObject, type Names } from './names.ts';
import { readField, readQuantity, type Expectation, type Field, type Report } from './read-values.ts';
import { annotation, field, identifier, list, object, quantity, readWith, reference, signal } from './value-schemas.ts';
import type { Spec } from './value-schemas.ts';

const sunlightSchema = z
  .discriminatedUnion('type', [
    object(
      {
        type: z.literal('daily'),
        mean: quantity('irradiance', {
          title: 'Daily mean',
          description: 'Over 24 hours.',
          min: 0,
          typical: [30, 350],
        }).prefault('200 W/m2'),
        dayLength: quantity('time', {
          title: 'Day length',
          description: 'From sunrise to sunset.',
          min: 600,
          max: 86_400,
          typical: [28_800, 57_600],
        }).prefault('12 h'),
      },
      {
        title: 'Day and night',
        description: 'A half sine around 12:00 on the clock of the start. Without a start, time 0 is midnight.',
      },
    ),
    object(
      {
        type: z.literal('given'),
        radiation: signal('irradiance', { title: 'Radiation', min: 0, typical: [0, 1100] }),
      },
      { title: 'Given radiation', description: 'A constant, a record or a formula.' },
    ),
  ])
  .meta({ title: 'Sunlight', description: 'Total solar radiation that enters the water.' });

/** `processChecks` checks that the constituent exists and has a unit that fits. */
function simulated(title: string, description: string): z.ZodOptional<z.ZodString> {
  return z.string().meta({ title, description, 'x-kind': 'reference', 'x-refers-to': 'constituent' }).optional();
}

export const environmentSchema = object(
  {
    temperature: signal('temperature', { title: 'Water temperature', min: -2, max: 100, typical: [0, 35] }).prefault(
      20,
    ),
    temperatureFrom: simulated(
      'Simulated temperature',
      'A constituent in degC that replaces the water temperature. By default, that of a heat-exchange process.',
    ),
    salinity: quantity('number', { title: 'Salinity', description: 'In g/kg.', min: 0, max: 300 }).prefault(0),
    salinityFrom: simulated('Simulated salinity', 'A constituent in psu or g/kg that replaces the salinity.'),
    elevation: quantity('length', {
      title: 'Elevation',
      description: 'Above sea level; it lowers oxygen saturation.',
      min: -500,
      max: 9000,
    }).prefault(0),
    windSpeed: signal('velocity', {
      title: 'Wind speed',
      description: "At 10 m, for reaeration. Leave it out to use a basin's own wind.",
      min: 0,
      typical: [0, 15],
    }).optional(),
    sunlight: sunlightSchema.prefault({ type: 'daily' }),
  },
  { title: 'Environment' },
).prefault({});

function namedNumbers(names: Names, keys: 'name' | 'constituent', spec: Spec): z.ZodType<Map<string, number>> {
  const read = (written: unknown, report: Report): Map<string, number> => {
    if (!isObject(written)) report(`It must be an object with a number for each ${keys}, not ${quote(written)}.`);
    const entries = Object.entries(isObject(written) ? written : {});
    return new Map(
      entries.map(([key, value]) => {
        if (keys === 'constituent' && !names.constituents.has(key)) {
          report(`There is no constituent ${quote(key)}. ${suggestion(key, [...names.constituents.keys()])}`, key);
        }
        return [key, readQuantity(value, { dimension: DIMENSIONS.number }, (message) => report(message, key))];
      }),
    );
  };
  const shape = { type: 'object', additionalProperties: { type: ['number', 'string'] } };
  return readWith(read, annotation(spec, { 'x-kind': 'named-numbers', 'x-keys': keys, ...shape }));
}

function sourceSchema(names: Names, of: string, variables: readonly string[], spec: Spec): z.ZodType<Field> {
  const read = (written: unknown, { dimension: { base } }: Expectation, report: Report): Field => {
    const dimension = { noun: 'a concentration per time', base: `${base}/s`, si: `${base}/d`, us: `${base}/d` };
    return readField(written, { dimension }, variables, report);
  };
  const schema = measured(names, { ...spec, kind: 'field', measure: 'concentration', of, variables, read });
  return schema.meta({ ...schema.meta(), 'x-per': 's' });
}

function valueSchema(parameter: Parameter, names: Names, variables: readonly string[]): z.ZodType {
  const { title, description, typical, min, max, above } = parameter;
  const given = Object.entries({ typical, min, max, above }).filter(([, value]) => value !== undefined);
  const spec: Spec = { title, description, ...Object.fromEntries(given) };
  switch (parameter.kind) {
    case 'quantity':
      return quantity(parameter.dimension, spec);
    case 'signal':
      return signal(parameter.dimension, spec);
    case 'field':
      return field(parameter.dimension, variables, spec);
    case 'coefficient':
      return field(parameter.dimension, [...variables, 't'], spec);
    case 'concentration':
      return measured(names, {
        ...spec,
        kind: 'quantity',
        measure: 'concentration',
        of: parameter.of,
        read: readQuantity,
      });
    case 'source':
      return sourceSchema(names, parameter.of, [...variables, 't'], spec);
    case 'choice':
      return z.enum(parameter.choices).meta(annotation(spec));
    case 'text':
      return z.string().meta(annotation(spec));
    case 'formula':
      return z.string().meta(annotation(spec, { 'x-kind': 'formula' }));
    case 'numbers':
      return namedNumbers(names, parameter.keys, spec);
  }
}

function parameterSchema(parameter: Parameter, names: Names, variables: readonly string[]): z.ZodType {
  const schema = valueSchema(parameter, names, variables);
  if (parameter.default === undefined) return parameter.optional ? schema.optional() : schema;
  // The role may be empty, and then there is no unit to read a default in: the kinetics supply it.
  return 'of' in parameter
    ? schema.optional().meta({ 'x-default': parameter.default })
    : schema.prefault(parameter.default);
}

function placeKeys({ placed }: ProcessDescriptor, names: Names, inRiver: boolean): z.ZodRawShape {
  if (!inRiver) return {};
  const reaches = z
    .array(reference('reach', names.reaches, { title: 'Reach' }))
    .min(1)
    .meta({ title: 'Reaches', description: 'Where it acts. Leave it out for the whole river.' })
    .optional();
  const compartment = z
    .enum(['all', 'open', 'storage'])
    .meta({ title: 'Compartment', description: 'Whether it acts in the open channel, the storage zones or both.' })
    .prefault('all');
  return placed ? { reaches } : { reaches, compartment };
}

function processSchema(descriptor: ProcessDescriptor, names: Names, variables: readonly string[]): z.ZodObject {
  const { id, label, summary, family, equation, citation } = descriptor;
  const roles = Object.entries(descriptor.roles).map(([key, { title, description, optional }]) => {
    const schema = constituentReference(names, { title, description });
    return [key, optional ? schema.optional() : schema];
  });
  const parameters = Object.entries(descriptor.parameters).map(([key, parameter]) => [
    key,
    parameterSchema(parameter, names, variables),
  ]);
  return object({
    type: z.literal(id),
    id: identifier({ title: 'Name', description: 'For messages and studies.' }).optional(),
    ...Object.fromEntries([...roles, ...parameters]),
    ...placeKeys(descriptor, names, variables.join() === 'x'),
  }).meta({ title: label, description: summary, 'x-family': family, 'x-equation': equation, 'x-citation': citation });
}

/** Pairs each key that is in a constituent's unit with that constituent, which differs from type to type. */
function pairMeasures(written: unknown): unknown {
  const descriptor = isObject(written) && typeof written.type === 'string' ? PROCESSES.get(written.type) : undefined;
  const keys = Object.entries(descriptor?.parameters ?? {}).flatMap(([key, parameter]) =>
    'of' in parameter ? [[key, parameter.of]] : [],
  );
  return pairedUp(Object.fromEntries(keys), written);
}

export function processesSchema(names: Names, variables: readonly string[]): z.ZodType<Process[]> {
  const [first, ...others] = [...PROCESSES.values()].map((descriptor) => processSchema(descriptor, names, variables));
  const process = z.preprocess(pairMeasures, z.discriminatedUnion('type', [first, ...others]));
  return list(process as z.ZodType as z.ZodType<Process>, { title: 'Processes' });
}
