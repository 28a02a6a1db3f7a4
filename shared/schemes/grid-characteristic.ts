import { CHARACTERISTIC_DESCRIPTORS } from './characteristic.ts';
import type { GridSchemeDescriptor } from './grid-descriptor.ts';

const YANG = 'Yang, Chen and Lee (1991), Int. J. Numer. Methods Fluids 13, 841-855';
const STEFANOVIC = 'Stefanovic and Stefan (1997), St. Anthony Falls Laboratory, Project Report 412';
const ANY_STEP = 'Any step; ν ≤ 1 along each axis in a basin';
const WEAKLY_UNSTABLE = 'ν ≤ 1 along each axis; where ν / μ > 100, short waves grow slowly';

const NODAL = { conservative: false, nonNegative: false, basin: 'any' } as const;

const HERMITE = {
  ...NODAL,
  family: 'Hermite characteristics',
  dimensions: [2],
  order: 3,
  linear: true,
  stretched: true,
};

function sixPointFamily(id: string): Omit<GridSchemeDescriptor, 'summary' | 'stability'> {
  const { label, family, citation, order } = CHARACTERISTIC_DESCRIPTORS.find((scheme) => scheme.id === id)!;
  return { ...NODAL, id, label, family, citation, order, dimensions: [2, 3], linear: true };
}

export const GRID_CHARACTERISTIC_DESCRIPTORS: GridSchemeDescriptor[] = [
  {
    id: 'integral-based',
    label: 'Integral-based',
    family: 'Integral-based',
    citation: 'Tsai, Yang and Huang (2001), Commun. Numer. Methods Eng. 17, 701-713',
    summary:
      'A parabola in each cell, centred in time, along each axis in turn; keeps smooth peaks and rings at fronts.',
    dimensions: [2, 3],
    order: 2,
    stability: "Any step; in a basin, no sweep may change a cell's volume by more than a quarter",
    conservative: true,
    nonNegative: false,
    linear: true,
    basin: 'any',
  },
  {
    ...HERMITE,
    id: 'holly-preissmann',
    label: 'Holly-Preissmann (bicubic)',
    citation: YANG,
    summary: 'Carries the value and its two slopes along the characteristics, then disperses them along each axis.',
    stability: ANY_STEP,
  },
  ...[2, 3, 4].map((levels) => ({
    ...HERMITE,
    id: `reach-back-${levels}`,
    label: `Reach-back, ${levels} steps`,
    citation: YANG,
    summary: `Holly-Preissmann from the level ${levels} steps back, so that fewer interpolations smear the cloud.`,
    stability: 'Any step',
    basin: 'none' as const,
  })),
  {
    ...HERMITE,
    id: 'time-line',
    label: 'Time-line interpolation',
    citation: YANG,
    summary: 'Traces each node back to the nearest grid line, and interpolates in time and along that line.',
    stability: 'Any step; it is plain Holly-Preissmann where the greater ν is over 1 or under 0.1',
    basin: 'none',
  },
  {
    ...HERMITE,
    id: 'strang-hermite',
    label: 'Strang-split Hermite',
    citation:
      'Khan and Liu (1998), An operator splitting algorithm for the three-dimensional advection-diffusion equation',
    summary: 'Two half steps of Hermite characteristics, with finite-element dispersion between them.',
    dimensions: [2, 3],
    order: 2,
    stability: ANY_STEP,
  },
  {
    ...HERMITE,
    id: 'hermite-adi',
    label: 'Hermite with ADI, 16 terms',
    citation: STEFANOVIC,
    reacting: true,
    summary: 'Bicubic characteristics, then dispersion by alternating directions; fronts ring by 6 to 11%.',
    stability: ANY_STEP,
  },
  {
    ...HERMITE,
    id: 'hermite-adi-12',
    label: 'Hermite with ADI, 12 terms',
    citation: STEFANOVIC,
    reacting: true,
    summary: 'The same without the mixed derivative, which costs accuracy in oblique flow.',
    order: 1,
    stability: `${ANY_STEP}; in oblique flow with little dispersion, waves grow by up to 0.5% a step`,
  },
  {
    ...sixPointFamily('six-point'),
    label: 'Six-point (36 nodes)',
    summary: 'The product of two six-point interpolations at the foot of each path.',
    dimensions: [2],
    stability: WEAKLY_UNSTABLE,
  },
  {
    ...sixPointFamily('improved-six-point'),
    id: 'six-point-split',
    label: 'Six-point (split)',
    summary:
      'Six-point sweeps along each axis in turn: cheaper than the product, and less accurate where the flow turns.',
    stability: WEAKLY_UNSTABLE,
  },
  {
    ...sixPointFamily('improved-six-point'),
    summary:
      'Restores the peak that six-point sweeps lose, but creates mass: 22% on the standard pulse, and 35% in 3D.',
    stability: WEAKLY_UNSTABLE,
    linear: false,
  },
  {
    ...sixPointFamily('sowmac'),
    summary: 'Implicit three-point sweeps from the wave equation, as sharp as the six-point scheme.',
    stability: 'ν ≤ 1 along each axis',
  },
];
