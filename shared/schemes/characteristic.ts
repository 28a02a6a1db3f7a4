import type { SchemeDescriptor } from './descriptor.ts';

const JUN_LEE =
  'Jun and Lee (undated), Eulerian-Lagrangian hybrid numerical method for the longitudinal dispersion equation';
const OHGUSHI = 'Ohgushi (1992), doctoral thesis, Kyushu University';
const ANY_STEP = 'Any step; ν ≤ 1 in a river';

const COMMON = { conservative: false, nonNegative: false, river: 'network', burgers: false } as const;

type Particulars = Pick<SchemeDescriptor, 'id' | 'label' | 'citation' | 'summary' | 'order' | 'stability'> &
  Partial<SchemeDescriptor>;

const inFamily = (family: string, schemes: Particulars[]): SchemeDescriptor[] =>
  schemes.map((scheme) => ({ ...COMMON, dimensions: [1], family, ...scheme }));

/** `limits` are those on μ with θ = ½ and with θ = 0. */
function hybrids(name: string, order: number, carried: string, limits: string[]): Particulars[] {
  const variants = [
    ['', '½', 'half at the foot and half implicitly', `${limits[0]}; ν ≤ 1 in a river`],
    ['-explicit', '0', 'at the foot', `${limits[1]}; ν ≤ 1 in a river`],
    ['-implicit', '1', 'implicitly', ANY_STEP],
  ];
  return variants.map(([suffix, theta, how, stability]) => ({
    id: `hybrid-${name}${suffix}`,
    label: `Hybrid ${name}, θ = ${theta}`,
    citation: JUN_LEE,
    summary: `Carries ${carried} along the characteristics, and takes dispersion in the same step, ${how}.`,
    order,
    stability,
  }));
}

export const CHARACTERISTIC_DESCRIPTORS: SchemeDescriptor[] = [
  ...inFamily('Hermite characteristics', [
    {
      id: 'holly-preissmann',
      label: 'Holly-Preissmann (split cubic)',
      citation: 'Holly and Preissmann (1977), as given by Ohgushi (1992)',
      summary: 'Carries the value and its slope along the characteristics, then disperses both by Crank-Nicolson.',
      order: 3,
      stability: ANY_STEP,
    },
    {
      id: 'split-quintic',
      label: 'Split quintic',
      citation: JUN_LEE,
      summary: 'Carries the value, slope and curvature, then disperses them; a narrow peak comes out up to 10% high.',
      order: 5,
      stability: ANY_STEP,
    },
    ...hybrids('cubic', 3, 'the value and its slope', [
      'μ ≤ r (1 − r), where r is the fractional part of ν',
      'μ ≤ r (1 − r) / 2, where r is the fractional part of ν',
    ]),
    ...hybrids('quintic', 5, 'the value, slope and curvature', [
      'μ ≤ 0.125 at ν = ½, falling to 0 at whole ν',
      'μ ≤ 0.0625 at ν = ½, falling to 0 at whole ν',
    ]),
    {
      id: 'quintic-spline',
      label: 'Fifth-degree characteristics',
      citation: 'Yang, Belleudy and Temperville (1991), Int. J. Numer. Methods Fluids 12, 43-58',
      summary: 'Carries the value and its slope, takes the curvature from a spline, and disperses at the foot.',
      order: 5,
      stability: 'μ ≤ 1/30 at any ν, and up to about 0.1 at some; ν ≤ 1 in a river',
    },
  ]),
  ...inFamily('Six-point family', [
    {
      id: 'six-point',
      label: 'Six-point',
      citation: 'Komatsu, Holly, Nakashiki and Ohgushi (1985), J. Hydroscience and Hydraulic Engineering 3(2), 15-30',
      summary: 'Fitted to keep narrow peaks on a coarse grid, at the price of a small first-order diffusion.',
      order: 1,
      stability: 'ν ≤ 1; where ν / μ > 100, short waves grow by up to 0.04% a step',
      burgers: true,
    },
    {
      id: 'improved-six-point',
      label: 'Improved six-point',
      citation: OHGUSHI,
      summary: 'Restores the peak that the six-point scheme loses, but creates mass: 11% on the standard pulse.',
      order: 1,
      stability: 'ν ≤ 1; where ν / μ > 100, short waves grow slowly',
    },
    {
      id: 'sowmac',
      label: 'SOWMAC',
      citation: OHGUSHI,
      summary: 'An implicit three-point scheme from the wave equation, as sharp as the six-point scheme.',
      order: 2,
      stability: 'ν ≤ 1',
    },
  ]),
];
