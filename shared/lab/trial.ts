import { z } from 'zod';
import { isObject, type Loose } from '../scenario/names.ts';
import { LINE_CASE_IDS } from './line-cases.ts';

/** One scheme on one problem, as the Method Lab asks for it and shows it. */

export const trialRequest = z.strictObject({
  scheme: z.string().max(100),
  subject: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('case'), id: z.enum(LINE_CASE_IDS), courant: z.number().min(0.01).max(50) }),
    z.strictObject({
      kind: z.literal('scenario'),
      document: z.custom<Loose>(isObject, 'Expected an object'),
      station: z.string(),
      constituent: z.string(),
    }),
  ]),
});

export type TrialRequest = z.output<typeof trialRequest>;
export type Subject = TrialRequest['subject'];

export interface Points {
  x: number[];
  y: number[];
}

/** All are fractions: of the reference's own norm, peak or mass. */
export interface Errors {
  l1: number;
  l2: number;
  max: number;
  /** Negative where the peak is too high. */
  peakLoss: number;
  /** How far it falls below the reference's least value. */
  undershoot: number;
  massError: number;
}

export interface Trial {
  /** Against distance for a published case, and against time for a scenario. */
  computed: Points;
  /** The exact solution, or for a scenario the default scheme on a finer grid. */
  reference: Points;
  errors: Errors;
  seconds: number;
  /** The Courant number that fits a whole number of steps; for a scenario, that of the portraits. */
  courant: number;
  /** The L1 error against the cell size, as a fraction of the problem's own. */
  refinement: Points;
  /** From the two finest grids. Null where they could not both be run, or the error is only rounding. */
  order: number | null;
  /** Against wavelength in cells: the amplitude kept in one step, and the speed as a fraction of the true one. */
  amplitude: Points;
  phase: Points;
  warnings: string[];
}
