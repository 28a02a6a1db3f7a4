export const RADIAL_SCHEME_IDS = ['default', 'lax-wendroff', 'roe-minmod', 'roe-superbee'] as const;

export type RadialSchemeId = (typeof RADIAL_SCHEME_IDS)[number];

export interface RadialSchemeDescriptor {
  id: RadialSchemeId;
  label: string;
  citation: string;
  /** Of advection in space, on smooth profiles. */
  order: number;
  /** Stable while (ν / maxCourant)^courantPower + 2 μ ≤ 1: ν = u Δt / Δr at the rim, μ = D Δt / Δr². Null: at any step. */
  stability: { maxCourant: number; courantPower: 1 | 2 } | null;
  conservative: boolean;
  nonNegative: boolean;
}

const JAMES = 'James (2002), MSc thesis, University of Oxford';

export const RADIAL_SCHEMES: Record<RadialSchemeId, RadialSchemeDescriptor> = {
  default: {
    id: 'default',
    label: 'Bounded ninth order (default)',
    citation: 'After Leonard (1993), with the bounds of Suresh and Huynh (1997)',
    order: 9,
    stability: null,
    conservative: true,
    nonNegative: true,
  },
  'lax-wendroff': {
    id: 'lax-wendroff',
    label: 'Radial Lax-Wendroff',
    citation: `${JAMES}, eqs. 4.14-4.15`,
    order: 2,
    stability: { maxCourant: 1, courantPower: 2 },
    conservative: false, // mass crosses the face next to the axis
    nonNegative: false,
  },
  'roe-minmod': {
    id: 'roe-minmod',
    label: 'Flux-limited Roe (minmod)',
    citation: `${JAMES}, eqs. 4.17-4.24`,
    order: 1,
    stability: { maxCourant: 2 / 3, courantPower: 1 },
    conservative: true,
    nonNegative: true,
  },
  'roe-superbee': {
    id: 'roe-superbee',
    label: 'Flux-limited Roe (superbee)',
    citation: `${JAMES}, eqs. 4.17-4.24`,
    order: 1,
    stability: { maxCourant: 1 / 2, courantPower: 1 },
    conservative: true,
    nonNegative: true,
  },
};

/** The longest stable step (s), given the Courant and diffusion numbers of a step of one second. */
export function stableStep({ stability }: RadialSchemeDescriptor, courant: number, diffusion: number): number {
  if (!stability) return Infinity;
  const advection = courant / stability.maxCourant;
  return 1 / (diffusion + (stability.courantPower === 2 ? Math.hypot(diffusion, advection) : diffusion + advection));
}
