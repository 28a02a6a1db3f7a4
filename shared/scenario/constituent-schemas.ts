import { z } from 'zod';
import { dimensionOf, type ConstituentMeasure } from '../units/concentration.ts';
import { quote, suggestion } from '../wording.ts';
import { isObject, type Names } from './names.ts';
import { readField, readSignal, type Expectation, type Field, type Report, type Signal } from './read-values.ts';
import { annotation, MISSING, readWith, reference, type About, type Spec, type ValueKind } from './value-schemas.ts';

/** Values whose unit comes from a constituent. */

type Reader<T> = (written: unknown, expectation: Expectation, report: Report) => T;

export function constituentReference(names: Names, about: About = { title: 'Constituent' }): z.ZodType<string> {
  return reference('constituent', names.constituents, about);
}

function byConstituent<T>(names: Names, read: Reader<T>, meta: z.GlobalMeta): z.ZodType<Map<string, T>> {
  const readAll = (written: unknown, report: Report): Map<string, T> => {
    const values = new Map<string, T>();
    if (!isObject(written)) {
      report(`It must be an object with a value for each constituent's id, not ${quote(written)}.`);
      return values;
    }
    for (const [id, value] of Object.entries(written)) {
      const unit = names.constituents.get(id);
      const reportHere: Report = (message, ...path) => report(message, id, ...path);
      if (unit) values.set(id, read(value, { dimension: dimensionOf(unit, 'concentration'), min: 0 }, reportHere));
      else if (!names.constituents.has(id)) {
        reportHere(`There is no constituent ${quote(id)}. ${suggestion(id, [...names.constituents.keys()])}`);
      }
    }
    return values;
  };
  return readWith(readAll, meta).prefault({});
}

/** A concentration in time for each constituent; one that is left out is 0. */
export function concentrationSignals(
  names: Names,
  about: About = { title: 'Concentrations' },
): z.ZodType<Map<string, Signal>> {
  return byConstituent(names, readSignal, annotation(about, { 'x-kind': 'by-constituent', 'x-each': 'signal' }));
}

export function concentrationFields(
  names: Names,
  variables: readonly string[],
  about: About,
): z.ZodType<Map<string, Field>> {
  return byConstituent(
    names,
    (written, expectation, report) => readField(written, expectation, variables, report),
    annotation(about, { 'x-kind': 'by-constituent', 'x-each': 'field', 'x-variables': variables }),
  );
}

/** One key of an object that is measured in the unit of the constituent named by another of its keys. */
export interface Measured<T> extends Spec {
  kind: ValueKind;
  measure: ConstituentMeasure;
  /** The key that names the constituent. */
  of: string;
  read: Reader<T>;
  variables?: readonly string[];
}

/** A value with the constituent that it measures, as `withMeasures` pairs them. */
class Paired {
  readonly written: unknown;
  readonly constituent: unknown;

  constructor(written: unknown, constituent: unknown) {
    this.written = written;
    this.constituent = constituent;
  }
}

/** The schema of such a key. Its object must be wrapped in `withMeasures`. */
export function measured<T>(names: Names, { kind, measure, of, read, variables, ...spec }: Measured<T>): z.ZodType<T> {
  return readWith(
    (paired, report) => {
      if (!(paired instanceof Paired)) throw new TypeError(`"${spec.title}" is not inside withMeasures.`);
      const unit = typeof paired.constituent === 'string' ? names.constituents.get(paired.constituent) : undefined;
      if (paired.written === undefined) report(MISSING);
      // Without a unit, the constituent's own fault has been reported.
      else if (unit) return read(paired.written, { ...spec, dimension: dimensionOf(unit, measure) }, report);
      return z.NEVER;
    },
    annotation(spec, {
      'x-kind': kind,
      'x-measure': measure,
      'x-of': of,
      ...(variables && { 'x-variables': variables }),
    }),
  );
}

/** Hands each `measured` key its constituent: `{ mass: 'constituent' }` pairs `mass` with the id under `constituent`. */
export function withMeasures<Schema extends z.ZodType>(
  keys: Record<string, string>,
  schema: Schema,
): z.ZodType<z.output<Schema>> {
  return z.preprocess((written) => pairedUp(keys, written), schema);
}

export function pairedUp(keys: Record<string, string>, written: unknown): unknown {
  if (!isObject(written)) return written;
  const copy = { ...written };
  for (const [key, of] of Object.entries(keys)) {
    if (written[key] !== undefined) copy[key] = new Paired(written[key], written[of]);
  }
  return copy;
}
