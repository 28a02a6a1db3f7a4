import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { commonShape } from './common-schema.ts';
import type { Names } from './names.ts';
import { identifier, list, object, quantity, reference } from './value-schemas.ts';

/** The keys that a linked scenario gives once, for all its parts. A part may add `processes` of its own. */
export const SHARED_KEYS = [
  '$schema',
  'format',
  'name',
  'description',
  'units',
  'time',
  'environment',
  'constituents',
  'standards',
  'studies',
];

export const PART_MODELS = ['river', 'basin'] as const;

function linkSchema({ parts }: Names) {
  return object({
    id: identifier(),
    from: reference('part', parts, { title: 'From part' }),
    outlet: identifier({ title: 'Outlet', description: "A river's end node, or a basin's outflow." }),
    to: reference('part', parts, { title: 'To part' }),
    node: identifier({ title: 'Node', description: 'Where the water enters a river.' }).optional(),
    x: quantity('length', { title: 'x (east)', description: 'Where the water enters a basin.' }).optional(),
    y: quantity('length', { title: 'y (north)', description: 'Where the water enters a basin.' }).optional(),
  });
}

/** The outline of a linked scenario. What its parts hold is checked by the schemas of their own models. */
export function linkedSchema(names: Names) {
  const common = commonShape(names, ['x'], {});
  const { $schema, format, name, description, units, time, environment, constituents, processes, standards } = common;
  return object({
    model: z.literal('linked'),
    ...{ $schema, format, name, description, units, time, environment, constituents, processes, standards },
    studies: common.studies,
    parts: z
      .array(z.looseObject({ id: identifier(), model: z.enum(PART_MODELS) }))
      .min(1)
      .max(LIMITS.parts)
      .meta({ title: 'Parts', description: 'The rivers and basins.' }),
    links: list(linkSchema(names), {
      title: 'Links',
      description: 'All the water and mass that leave one part by an outlet enter another.',
    }),
  });
}

export type LinkedOutline = z.output<ReturnType<typeof linkedSchema>>;
