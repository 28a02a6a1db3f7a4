import { z } from 'zod';
import type { Problem } from '../problems.ts';
import { guessWarning, standingGuesses } from './guesses.ts';
import type { Names } from './names.ts';
import { object } from './value-schemas.ts';

/** What an import records in a river or a basin. These keys are read-only in forms, and change no result. */

const definition = z.string().max(20_000);

export const coordinatesSchema = object({
  name: z.string().max(500),
  source: definition.meta({ description: "The files' system: EPSG:n, WKT or a PROJ string." }).optional(),
  projection: definition.meta({ description: 'The system of x and y, where the source was projected.' }).optional(),
  scale: z.number().positive().meta({ description: 'Metres in a unit of the source. By default 1.' }).optional(),
});

export type Coordinates = z.output<typeof coordinatesSchema>;

export const guessSchema = object({
  path: z.string().meta({ description: 'Keys joined by dots. A * in second place is each item of a list.' }),
  basis: z.string(),
  marks: z
    .array(z.tuple([z.string(), z.string()]))
    .meta({ description: "An item's id, and a digest of its value as it was guessed." }),
});

export type Guess = z.output<typeof guessSchema>;

export function importShape(names: Names) {
  return {
    coordinates: coordinatesSchema.optional().meta({ title: 'Coordinate system', readOnly: true }),
    /** Once validated, a warning for each guess that still stands. */
    guesses: z
      .array(guessSchema)
      .prefault([])
      .transform((guesses): Problem[] => standingGuesses(guesses, names.document).map(guessWarning))
      .meta({ title: 'Guesses', description: 'Values that an import could not know.', readOnly: true }),
  };
}
