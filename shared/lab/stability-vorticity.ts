/** The stream-function and vorticity model problem: ω_t + u ω_x = ω_xx / R and ψ_xx = −ω between two walls. */
export const VORTICITY = {
  label: 'Stream function and vorticity',
  citation: 'Sousa and Sobey (2003), Numerical stability of unsteady stream-function vorticity calculations',
  summary:
    'Each step carries the vorticity, solves for the stream function, and takes the vorticity at the walls from it. ' +
    'That feedback makes the whole step, K, less stable than its transport, A.',
  /** How the vorticity is carried between the walls. */
  schemes: {
    'lax-wendroff': 'Lax-Wendroff',
    quickest: 'Quickest, Lax-Wendroff closure',
    'quickest-downwind': 'Quickest, downwind closure',
    'quickest-fictitious': 'Quickest, fictitious point',
    'quickest-fictitious-coupled': 'Quickest, fictitious point solved with the wall',
    hods: 'Second-order upwind (HODS)',
  },
  walls: {
    'first-order': 'First order',
    'second-order': 'Second order',
    woods: 'Woods',
  },
} as const;

export type VorticitySchemeId = keyof typeof VORTICITY.schemes;
export type WallId = keyof typeof VORTICITY.walls;

export const VORTICITY_SCHEME_IDS = Object.keys(VORTICITY.schemes) as VorticitySchemeId[];
export const WALL_IDS = Object.keys(VORTICITY.walls) as WallId[];
