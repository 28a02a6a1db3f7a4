import { z } from 'zod';
import { isObject } from '../../shared/scenario/names.ts';

/** Parts for the shapes that stored results must have. A project may come from anyone, and so may its JSON. */

/** JSON writes null for a number that is not finite. */
export const number = z.custom<number | null>((value) => typeof value === 'number' || value === null);
export const numbers = z.array(number);
export const text = z.string();
export const texts = z.array(text);
export const anObject = z.custom<object>(isObject);
export const problems = z.array(z.object({ path: text, message: text }));
export const verdict = z.enum(['pass', 'fail', 'not assessed']);

const each = <Key extends string, Shape>(keys: Key[], shape: Shape): Record<Key, Shape> =>
  Object.fromEntries(keys.map((key) => [key, shape])) as Record<Key, Shape>;

export const numbered = <Key extends string>(...keys: Key[]) => each(keys, number);
export const worded = <Key extends string>(...keys: Key[]) => each(keys, text);

/** Unlike `z.record`, it does not pass over an id of "__proto__". */
export const byId = <Shape extends z.ZodType>(shape: Shape) =>
  z.custom<Record<string, z.input<Shape>>>(
    (value) => isObject(value) && Object.values(value).every((item) => shape.safeParse(item).success),
  );

export const standard = {
  ...worded('id', 'constituent', 'unit'),
  bound: z.enum(['maximum', 'minimum']),
  limit: number,
  statistic: z.object({ type: z.enum(['instantaneous', 'rolling-mean', 'percentile']) }),
};

/** A test of stored JSON. It does not compile if the shape would refuse any value of the type `Stored`. */
export const testOf =
  <Stored>() =>
  <Shape extends z.ZodType>(shape: Shape & ([Stored] extends [z.input<Shape>] ? unknown : 'is too strict')) =>
  (value: unknown): value is Stored =>
    shape.safeParse(value).success;
