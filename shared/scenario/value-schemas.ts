import { z } from 'zod';
import { DIMENSIONS, type Dimension, type DimensionName } from '../units/dimensions.ts';
import { quote, suggestion } from '../wording.ts';
import { readField, readQuantity, readSignal } from './read-values.ts';
import type { Bounds, Expectation, Field, Report, Signal } from './read-values.ts';

/** What the form, the help text and the JSON Schema say of one key. */
export interface About {
  title: string;
  description?: string;
  /** The usual range, in the base unit. */
  typical?: readonly [number, number];
}

export type Spec = About & Bounds;

/** How a value is written: the `x-kind` of the JSON Schema, by which a form picks its editor. */
export type ValueKind = 'quantity' | 'signal' | 'field';

export const MISSING = 'This key is required.';

export function annotation({ title, description, typical, ...bounds }: Spec, extra: object = {}): z.GlobalMeta {
  return {
    title,
    ...(description && { description }),
    ...(typical && { 'x-typical': typical }),
    ...(Object.keys(bounds).length > 0 && { 'x-bounds': bounds }),
    ...extra,
  };
}

export function reporter(context: z.core.$RefinementCtx): Report {
  return (message, ...path) => context.addIssue({ code: 'custom', message, path });
}

/** A required value with a reader of its own, because the faults of a union say too little. */
export function readWith<T>(read: (written: unknown, report: Report) => T, meta: z.GlobalMeta): z.ZodType<T> {
  return z
    .unknown()
    .transform((written, context) => {
      if (written !== undefined) return read(written, reporter(context));
      reporter(context)(MISSING);
      return z.NEVER;
    })
    .meta(meta);
}

function valueSchema<T>(
  kind: ValueKind,
  dimension: DimensionName | Dimension,
  spec: Spec,
  read: (written: unknown, expectation: Expectation, report: Report) => T,
  extra: object = {},
): z.ZodType<T> {
  const expectation = { ...spec, dimension: typeof dimension === 'string' ? DIMENSIONS[dimension] : dimension };
  const meta = annotation(spec, { 'x-kind': kind, 'x-dimension': expectation.dimension, ...extra });
  return readWith((written, report) => read(written, expectation, report), meta);
}

export function quantity(dimension: DimensionName | Dimension, spec: Spec): z.ZodType<number> {
  return valueSchema('quantity', dimension, spec, readQuantity);
}

export function signal(dimension: DimensionName | Dimension, spec: Spec): z.ZodType<Signal> {
  return valueSchema('signal', dimension, spec, readSignal);
}

export function field(
  dimension: DimensionName | Dimension,
  variables: readonly string[],
  spec: Spec,
): z.ZodType<Field> {
  return valueSchema(
    'field',
    dimension,
    spec,
    (written, expectation, report) => readField(written, expectation, variables, report),
    { 'x-variables': variables },
  );
}

export function identifier(about: About = { title: 'Name' }): z.ZodType<string> {
  return z
    .string()
    .max(200)
    .refine((text) => text.trim() !== '' && !/\p{Cc}/u.test(text), 'It must be one line of text, and not blank.')
    .meta(annotation(about));
}

/** The id of something declared elsewhere in the document. */
export function reference(
  noun: string,
  declared: { has(id: string): boolean; keys(): Iterable<string> },
  about: About,
): z.ZodType<string> {
  return z
    .string()
    .superRefine((id, context) => {
      if (declared.has(id)) return;
      const hint = (): string => suggestion(id, [...declared.keys()]);
      context.addIssue({ code: 'custom', message: `There is no ${noun} ${quote(id)}.`, params: { hint } });
    })
    .meta(annotation(about, { 'x-kind': 'reference', 'x-refers-to': noun }));
}

/** An object that refuses unknown keys and says which one was probably meant. */
export function object<Shape extends z.ZodRawShape>(shape: Shape, about?: About): z.ZodObject<Shape, z.core.$strict> {
  const schema = z.strictObject(shape, {
    // The known keys travel as the message; issues.ts words one problem for each unknown key.
    error: (issue) => (issue.code === 'unrecognized_keys' ? JSON.stringify(Object.keys(shape)) : undefined),
  });
  return about ? schema.meta(annotation(about)) : schema;
}

/** A list that may be left out. */
export function list<Item extends z.ZodType>(item: Item, about: About): z.ZodType<z.output<Item>[]> {
  return z.array(item).prefault([]).meta(annotation(about));
}
