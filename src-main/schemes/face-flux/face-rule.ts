import type { Stencil } from '../von-neumann.ts';

/** A linear scheme in space, from the two cells on each side of a face. δ² is the second difference. */
export interface FaceRule {
  /** The face value is the mean of its two cells, less these multiples of δ² in the upwind and the downwind one. */
  upwind: number;
  downwind: number;
  /** The gradient is the difference across the face, less this multiple of the third difference. */
  third: number;
  /** A cell holds C + mass × δ²C. */
  mass: number;
}

export const CENTRAL: FaceRule = { upwind: 0, downwind: 0, third: 0, mass: 0 };

/** The weights of a face's four cells in the central and dispersive flux. `water` and `exchange` are as ν and μ. */
export function centralWeights(third: number, water: number, exchange: number): number[] {
  const near = exchange * (1 + 3 * third);
  return [-exchange * third, 0.5 * water + near, 0.5 * water - near, exchange * third];
}

/** The same for the curvature flux. `water` may be negative. */
export function curvatureWeights({ upwind, downwind }: FaceRule, water: number): number[] {
  const left = -water * (water > 0 ? upwind : downwind);
  const right = -water * (water > 0 ? downwind : upwind);
  return [left, right - 2 * left, left - 2 * right, right];
}

/** What a node holds, plus these multiples of its net loss by the central and the curvature fluxes. */
export function balanceStencil(
  rule: FaceRule,
  courant: number,
  diffusion: number,
  [ofMass, ofCentral, ofCurvature]: [number, number, number],
): Stencil {
  const curved = curvatureWeights(rule, courant);
  const flux = centralWeights(rule.third, courant, diffusion).map((w, k) => ofCentral * w + ofCurvature * curved[k]);
  const held = [0, rule.mass, 1 - 2 * rule.mass, rule.mass, 0];
  return { first: -2, weights: held.map((w, k) => ofMass * w + (flux[k - 1] ?? 0) - (flux[k] ?? 0)) };
}
