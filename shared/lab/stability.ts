import { z } from 'zod';
import type { Outcome } from '../problems.ts';
import { isObject, type Loose } from '../scenario/names.ts';
import { RANGES } from './stability-settings.ts';
import { VORTICITY_SCHEME_IDS, WALL_IDS } from './stability-vorticity.ts';
import type { Points } from './trial.ts';

/** Maps of where a scheme is stable, as the Method Lab and the `stability` command ask for them. */

export const CRITERIA = ['von-neumann', 'spectral-radius', 'norm', 'power-norm', 'transport-radius'] as const;
export type Criterion = (typeof CRITERIA)[number];

const within = ([least, most]: readonly [number, number]): z.ZodNumber => z.number().min(least).max(most);
const scheme = z.string().max(100);

const study = z.strictObject({
  subject: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('line'), scheme }),
    /** With a `diffusion` number the map is over the two Courant numbers. Without, the flow is along the diagonal. */
    z.strictObject({ kind: z.literal('grid'), scheme, diffusion: within(RANGES.number).optional() }),
    z.strictObject({ kind: z.literal('vorticity'), scheme: z.enum(VORTICITY_SCHEME_IDS), wall: z.enum(WALL_IDS) }),
  ]),
  /** Of the line whose matrix is measured. */
  intervals: within(RANGES.intervals).int(),
  power: within(RANGES.power).int(),
});

const pair = (range: readonly [number, number]): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([within(range), within(range)]);

export const planRequest = z.strictObject({
  study,
  document: z.custom<Loose>(isObject, 'Expected an object').optional(),
});
export const regionRequest = z.strictObject({ study, criterion: z.enum(CRITERIA), extent: pair(RANGES.axis) });
export const probeRequest = z.strictObject({ study, at: pair(RANGES.number) });

export type Study = z.output<typeof study>;
export type StabilitySubject = Study['subject'];
export type PlanRequest = z.output<typeof planRequest>;
export type RegionRequest = z.output<typeof regionRequest>;
export type ProbeRequest = z.output<typeof probeRequest>;

/** A point of a map: ν and μ, or the two ν of a subject whose μ is held. */
export type Pair = [x: number, y: number];

/** ν = u Δt / Δx and μ = D Δt / Δx² along each axis. */
export interface StepNumbers {
  courant: number[];
  diffusion: number[];
}

/** By each criterion, a factor of growth. Null stands for one without bound. */
export type Measures = Partial<Record<Criterion, number | null>>;

/** Less growth than this is rounding. */
export const MOST_GROWTH = 1 + 1e-8;

export const isBounded = (growth: number | null | undefined): boolean => (growth ?? Infinity) <= MOST_GROWTH;

/** The working rule of Sousa and Sobey (2002). The norms are stricter than stability needs. */
export const DECIDING: Criterion[] = ['von-neumann', 'spectral-radius'];

export const isStableBy = (measures: Measures): boolean =>
  DECIDING.every((criterion) => !(criterion in measures) || isBounded(measures[criterion]));

/** One place of the user's scenario. */
export interface Mark extends StepNumbers {
  place: string;
  at: Pair;
  /** Null, like `stable`, where the numbers are too large to analyse. */
  measures: Measures | null;
  stable: boolean | null;
}

export interface ScenarioMarks {
  /** In seconds. */
  step: number;
  /** The unstable ones first. */
  marks: Mark[];
  notes: string[];
}

/** What can be mapped for a subject, and over what. */
export interface Plan {
  criteria: Criterion[];
  /** The far corner of a map that shows the region. */
  extent: Pair;
  notes: string[];
  /** Whether a probe has curves. */
  hasRun: boolean;
  scenario?: Outcome<ScenarioMarks>;
}

/** Where one criterion holds. */
export interface Region {
  criterion: Criterion;
  /** Closed outlines. A point is stable if it is inside an odd number of them. */
  outlines: Pair[][];
  /** At evenly spaced x, the stable spans of y. One that ends at the top of the map may go on beyond it. */
  limits: { x: number; stable: [from: number, to: number][] }[];
}

/** A closer look at one point. The curves end where they pass 10,000. */
export interface Probe {
  measures: Measures;
  /** ‖Aⁿ‖ against n. */
  powers?: Points;
  /** A run on the line: its size against the step as a multiple of the first, and its fields after `power` steps. */
  run?: { size: Points; fields: (Points & { name: string })[] };
}
