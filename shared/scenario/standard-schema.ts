import { z } from 'zod';
import { constituentReference, measured, withMeasures } from './constituent-schemas.ts';
import type { Names } from './names.ts';
import { readQuantity } from './read-values.ts';
import { identifier, list, object, quantity } from './value-schemas.ts';

const statisticSchema = z
  .discriminatedUnion('type', [
    object(
      { type: z.literal('instantaneous') },
      { title: 'Instantaneous', description: 'The limit holds at every moment.' },
    ),
    object(
      {
        type: z.literal('rolling-mean'),
        window: quantity('time', { title: 'Window', description: 'The run must be at least this long.', above: 0 }),
      },
      { title: 'Rolling mean', description: 'The limit holds for the mean over the window that has just ended.' },
    ),
    object(
      {
        type: z.literal('percentile'),
        percentile: quantity('number', {
          title: 'Percentile',
          description: 'A maximum at 95 may be exceeded for 5% of the run, and so may a minimum at 5.',
          above: 0,
          max: 99.999,
        }),
      },
      { title: 'Percentile', description: 'The limit holds for a percentile in time, over the whole run.' },
    ),
  ])
  .meta({ title: 'Statistic' });

export function standardsSchema(names: Names) {
  const standard = object({
    id: identifier(),
    constituent: constituentReference(names),
    bound: z
      .enum(['maximum', 'minimum'])
      .meta({ title: 'Bound', description: 'A minimum suits dissolved oxygen.' })
      .prefault('maximum'),
    limit: measured(names, {
      title: 'Limit',
      description: 'A value equal to the limit passes.',
      kind: 'quantity',
      measure: 'concentration',
      of: 'constituent',
      above: 0,
      read: readQuantity,
    }),
    statistic: statisticSchema.prefault({ type: 'instantaneous' }),
  });
  return list(withMeasures({ limit: 'constituent' }, standard), {
    title: 'Standards',
    description: 'Limits that are judged at every step, at each station and in all the water.',
  });
}

/** The limit is in its constituent's unit, and a window in seconds. */
export type Standard = z.output<ReturnType<typeof standardsSchema>>[number];
