import { z } from 'zod';
import { readNames, type Loose, type Names } from './names.ts';

/** Without `jitless`, zod builds functions from text, which the content security policy forbids. */
export const PARSING = { jitless: true };

/** In place, because a schema holds on to the collections themselves. */
function refill(names: Names, { constituents, document, ...sets }: Names): void {
  names.document = document;
  names.constituents.clear();
  for (const [id, unit] of constituents) names.constituents.set(id, unit);
  for (const key of Object.keys(sets) as (keyof typeof sets)[]) {
    names[key].clear();
    for (const id of sets[key]) names[key].add(id);
  }
}

/** Of each list, where the faults of the whole are too many to gather. */
const SAMPLE_ITEMS = 100;
const TOO_MANY = { code: 'custom' as const, path: [], message: 'There are too many problems to list them all.' };

/** Undefined where there are over about 100,000 issues, which zod passes as the arguments of one call. */
function tryParse<Schema extends z.ZodType>(
  schema: Schema,
  written: Loose,
): z.ZodSafeParseResult<z.output<Schema>> | undefined {
  try {
    return schema.safeParse(written, PARSING);
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) return undefined;
    throw error;
  }
}

export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  written: Loose,
): z.ZodSafeParseResult<z.output<Schema>> {
  const parsed = tryParse(schema, written);
  if (parsed) return parsed;
  const shortened = Object.entries(written).map(([key, value]) => [
    key,
    Array.isArray(value) ? value.slice(0, SAMPLE_ITEMS) : value,
  ]);
  const issues = tryParse(schema, Object.fromEntries(shortened))?.error?.issues ?? [];
  return { success: false, error: new z.ZodError([TOO_MANY, ...issues]) as z.ZodError<z.output<Schema>> };
}

const built = new Map<unknown, { names: Names; schema: z.ZodType }>();

/** Building a schema costs many times more than using it, so each is built once and is given each document's names. */
export function parseShape<Schema extends z.ZodType>(
  build: (names: Names) => Schema,
  document: Loose,
): z.ZodSafeParseResult<z.output<Schema>> {
  if (!built.has(build)) {
    const names = readNames({});
    built.set(build, { names, schema: build(names) });
  }
  const { names, schema } = built.get(build)!;
  refill(names, readNames(document));
  return parseWith(schema as Schema, document);
}
