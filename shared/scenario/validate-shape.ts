import type { z } from 'zod';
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
  return (schema as Schema).safeParse(document, PARSING);
}
