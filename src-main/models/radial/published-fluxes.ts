import type { RadialSchemeId } from '../../../shared/radial/schemes.ts';
import { minmod, superbee, type Limiter } from '../../numerics/tvd-limiters.ts';

/**
 * The advective fluxes of James (2002) for ∂s/∂τ + ∂(r s)/∂r = 0, where s = r h C and τ = ∫ u/r dt.
 * Radii are in node spacings, so node j lies at r = j. `fluxes[j]` is for the face between nodes j and j + 1.
 */
export type FluxRule = (s: Float64Array, strain: number, fluxes: Float64Array) => void;

/** Eq. 4.15. The factor 1 − Δτ/2 centres the flux in time. */
const laxWendroff: FluxRule = (s, strain, fluxes) => {
  for (let j = 0; j < fluxes.length; j++) {
    const face = j + 0.5;
    fluxes[j] = 0.5 * face * ((1 - strain / 2) * (s[j] + s[j + 1]) - strain * face * (s[j + 1] - s[j]));
  }
};

/** Eqs. 4.17-4.18. Roe's speed is Δf/Δs, so the flux is f on the side that its sign calls upwind. */
function roeFlux(s: Float64Array, j: number): number {
  const [inner, outer, rise] = [j * s[j], (j + 1) * s[j + 1], s[j + 1] - s[j]];
  return rise === 0 ? 0.5 * (inner + outer) : 0.5 * (inner + outer - Math.sign(rise) * Math.abs(outer - inner));
}

/**
 * Eqs. 4.22-4.24, with the last term read as +Φ/2 as in eq. 3.43. Terms that need a face outside the grid are dropped.
 * The thesis guards its ratios with a fixed tolerance; only 0 is guarded here, so that the unit of C does not matter.
 */
function limitedRoe(limiter: Limiter): FluxRule {
  const limited = (local: number, upwind: number): number => (upwind === 0 ? 0 : limiter(local / upwind) * upwind);
  return (s, _strain, fluxes) => {
    for (let j = 0, outwardBefore = 0; j < fluxes.length; j++) {
      const roe = roeFlux(s, j);
      const outward = (j + 1) * s[j + 1] - roe;
      const inwardAfter = j + 1 < fluxes.length ? (j + 1) * s[j + 1] - roeFlux(s, j + 1) : 0;
      fluxes[j] = roe + 0.5 * (limited(outward, outwardBefore) + limited(j * s[j] - roe, inwardAfter));
      outwardBefore = outward;
    }
  };
}

export type PublishedSchemeId = Exclude<RadialSchemeId, 'default'>;

export const FLUX_RULES: Record<PublishedSchemeId, FluxRule> = {
  'lax-wendroff': laxWendroff,
  'roe-minmod': limitedRoe(minmod),
  'roe-superbee': limitedRoe(superbee),
};
