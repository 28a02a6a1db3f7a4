import { CHARACTERISTIC_CHECKS } from './characteristic.ts';
import type { Check } from './check.ts';
import { EULERIAN_CHECKS } from './eulerian.ts';
import { GRID_CHARACTERISTIC_CHECKS } from './grid-characteristic.ts';
import { GRID_EULERIAN_CHECKS } from './grid-eulerian.ts';
import { radialChecks } from './james.ts';
import { leonardMokhtariChecks } from './leonard-mokhtari.ts';
import { vorticityChecks } from './vorticity.ts';

const STATUSES = ['reproduced', 'derived', 'differs'] as const;

/** A row of `verify --json`. */
export type Verdict = Omit<Check, 'derived'> & { status: (typeof STATUSES)[number] };

export function judge({ derived, cause, ...check }: Check): Verdict {
  if (Math.abs(check.computed - check.published) <= check.tolerance)
    return { ...check, status: derived ? 'derived' : 'reproduced' };
  return { ...check, status: 'differs', ...(cause !== undefined && { cause }) };
}

/** How many are reproduced, derived and differing. */
export const tally = (verdicts: Verdict[]): number[] =>
  STATUSES.map((status) => verdicts.filter((row) => row.status === status).length);

const SUITES = [
  ...EULERIAN_CHECKS,
  ...CHARACTERISTIC_CHECKS,
  ...GRID_EULERIAN_CHECKS,
  ...GRID_CHARACTERISTIC_CHECKS,
  leonardMokhtariChecks,
  vorticityChecks,
  radialChecks,
];

/** Runs every published case. */
export const allChecks = (): Check[] => SUITES.flatMap((run) => run());
