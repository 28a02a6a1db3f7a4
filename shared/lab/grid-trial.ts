import { z } from 'zod';
import { GRID_CASE_IDS, STEADY_CASE_IDS } from './grid-cases.ts';
import type { Errors } from './trial.ts';

/** One scheme on one problem in two or three dimensions. */

export const MOST_GRID_STEPS = 2000;

export const gridTrialRequest = z.strictObject({
  scheme: z.string().max(100),
  subject: z.union([
    z.strictObject({ id: z.enum(GRID_CASE_IDS), steps: z.int().min(1).max(MOST_GRID_STEPS) }),
    z.strictObject({ id: z.enum(STEADY_CASE_IDS) }),
  ]),
});

export type GridTrialRequest = z.output<typeof gridTrialRequest>;
export type GridSubject = GridTrialRequest['subject'];

export interface GridTrial {
  /** The nodes' places along each axis. */
  axes: number[][];
  /** At the nodes at the end of the run: x varies fastest, then y. */
  computed: Float32Array;
  exact: Float32Array;
  errors: Errors;
  seconds: number;
  /** The largest along any axis; 0 in a steady case. */
  courant: number;
  warnings: string[];
}
