import type { GridSchemeDescriptor } from './grid-descriptor.ts';

type Own = [id: string, label: string, order: number, summary: string];

const inFamily = (family: string, nonNegative: boolean, schemes: Own[]): GridSchemeDescriptor[] =>
  schemes.map(([id, label, order, summary]) => ({
    ...{ id: `steady-${id}`, label, order, summary, family, nonNegative },
    citation: 'Leonard and Mokhtari (1990), Int. J. Numer. Methods Eng. 30, 729-766',
    dimensions: [2],
    stability: 'Takes no steps',
    conservative: true,
    linear: false,
    basin: 'any',
  }));

const IGNORES = 'It ignores dispersion, and smears an oblique plume, once the cell Péclet number passes';

/** Schemes that solve for a steady state, and have no form in time. */
export const STEADY_SCHEMES: GridSchemeDescriptor[] = [
  ...inFamily('Steady state: ULTRA-SHARP', true, [
    ['ultra-quick', 'ULTRA-QUICK', 2, 'QUICK-2D within the universal limiter.'],
    ['ultra-fifth', 'ULTRA-5th', 2, 'Fifth-order upwinding within the universal limiter.'],
    [
      'ultra-adaptive',
      'ULTRA-3rd/5th/7th',
      2,
      'ULTRA-QUICK where the field is smooth, and fifth or seventh order at fronts.',
    ],
    [
      'ultra-b',
      'ULTRA-B',
      2,
      'Takes the steeper of two slopes. It keeps a front sharp, and squares off a smooth profile.',
    ],
  ]),
  ...inFamily('Steady state: TVD', true, [
    ['minmod', 'Minmod', 2, 'Takes the gentler of two slopes, and spreads a front.'],
    ['harmonic', 'Harmonic', 2, 'Takes the harmonic mean of two slopes.'],
    ['superbee', 'Superbee', 2, 'Takes the steepest slope that adds no variation, and squares off a smooth profile.'],
  ]),
  ...inFamily('Steady state: unlimited', false, [
    ['central', 'Central', 2, 'The mean of two cells. It oscillates once the cell Péclet number passes 2.'],
    ['second-upwind', 'Second-order upwind', 2, 'Extends the line through two upwind cells, and overshoots a front.'],
    ['fromm', 'Fromm', 2, 'The mean of central differencing and second-order upwinding.'],
    [
      'quick',
      'QUICK-2D',
      2,
      'A parabola through three cells, with the curvature along the face. It rings beside a front.',
    ],
    [
      'fourth-central',
      'Fourth-order central',
      2,
      'A cubic through four cells. It oscillates unless dispersion is strong.',
    ],
    ['fifth', 'Fifth-order upwind', 2, 'A tuned profile through five cells. It is sharp, and rings beside a front.'],
    [
      'seventh',
      'Seventh-order upwind',
      2,
      'A tuned profile through seven cells. It is sharp, and rings beside a front.',
    ],
  ]),
  ...inFamily('Steady state: first order', true, [
    ['upwind', 'First-order upwind', 1, 'Carries the upwind value, which adds a dispersion of u Δx / 2.'],
    ['hybrid', 'Hybrid', 1, `Central differencing, or else upwinding. ${IGNORES} 2.`],
    ['exponential', 'Exponential', 1, `Exact in one dimension without sources. ${IGNORES} 6.`],
    ['power-law', 'Power law', 1, `Patankar's fit to the exponential scheme. ${IGNORES} 6.`],
    ['raithby-schneider', 'Raithby-Schneider', 1, `An algebraic fit to the exponential scheme. ${IGNORES} 6.`],
  ]),
];

export const isSteadyScheme = (id: unknown): boolean => STEADY_SCHEMES.some((scheme) => scheme.id === id);
