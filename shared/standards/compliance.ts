import type { Standard } from '../scenario/standard-schema.ts';

/** How a run fared against its standards. Times are in seconds, and values in the constituent's unit. */

export type Verdict = 'pass' | 'fail' | 'not assessed';

export interface Judgement {
  verdict: Verdict;
  /** The statistic at its worst. Null if not assessed, and for a percentile of all the water. */
  value: number | null;
  /** When the concentration, or its rolling mean, was first and last beyond the limit. A percentile may pass for all that. */
  firstExceedance: number | null;
  lastExceedance: number | null;
  /** The time beyond the limit, without the gaps. */
  duration: number;
}

/** A station, or the centre of a cell in metres. */
export type Place = { part?: string } & (
  { station: string } | { reach: string; at: number } | { x: number; y: number } | { r: number }
);

/** Of river (m) or of a basin or a radial flow (m2). */
export interface Extent {
  affected: number;
  total: number;
}

export type Period = [from: number, to: number];

/** Every cell and station together: it fails if any does, and is beyond the limit while any is. */
export interface WaterJudgement extends Judgement {
  /** Where `value` was; for a percentile, where the limit was exceeded longest. */
  worstPlace: Place | null;
  /** The time beyond the limit at the one place where that is longest. */
  longestAtOnePlace: number;
  periods: Period[];
  /** The cells that fail. */
  length?: Extent;
  area?: Extent;
}

export interface Compliance extends Standard {
  unit: string;
  water: WaterJudgement;
  stations: (Judgement & { station: string })[];
}

/** The share of the run for which a place may be beyond the limit. */
export function allowedShare({ bound, statistic }: Standard): number {
  if (statistic.type !== 'percentile') return 0;
  return (bound === 'maximum' ? 100 - statistic.percentile : statistic.percentile) / 100;
}

export const isWorse = ({ bound }: Standard, value: number, than: number): boolean =>
  bound === 'maximum' ? value > than : value < than;
