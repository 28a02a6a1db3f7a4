import { DEFAULTS } from '../../../shared/lab/stability-settings.ts';
import type { Criterion, StabilitySubject } from '../../../shared/lab/stability.ts';
import { edgeOf } from '../../schemes/von-neumann.ts';
import { holdsAt } from '../stability/analysis.ts';
import { analysisOf } from '../stability/stability.ts';
import type { Row } from './measures.ts';

/** The papers' limits are checked on the analysis that draws the maps. */

export type Holds = (courant: number, diffusion: number) => boolean;

export function holdsBy(criterion: Criterion, subject: StabilitySubject, intervals = DEFAULTS.intervals): Holds {
  const growth = analysisOf({ ...DEFAULTS, subject, intervals }).growth.get(criterion)!;
  return (courant, diffusion) => holdsAt(growth, { courant: [courant], diffusion: [diffusion] });
}

export const [vonNeumann, byRadius, byNorm, byNormOf48] = (
  ['von-neumann', 'spectral-radius', 'norm', 'power-norm'] as const
).map(
  (criterion) =>
    (scheme: string): Holds =>
      holdsBy(criterion, { kind: 'line', scheme }),
);

/** The largest μ at which something holds, or 0. The stable span need not reach down to 0, so it is sought from above. */
export function diffusionLimit(holds: Holds, courant: number): number {
  for (let above = 1.5; above > 0.005; above /= 1.25) {
    if (holds(courant, above / 1.25)) return edgeOf((diffusion) => holds(courant, diffusion), above / 1.25, above, 9);
  }
  return 0;
}

export const limitRows = (name: string, holds: Holds, courants: number[], limits: number[]): Row[] =>
  courants.map((courant, k) => [
    `largest μ at ν = ${courant}, ${name}`,
    limits[k],
    diffusionLimit(holds, courant),
    0.005,
  ]);
