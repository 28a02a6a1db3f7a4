import { inFluxForm } from './flux-form.ts';

const SOUSA_SOBEY = 'Sousa and Sobey (2002), Appl. Numer. Math. 41, 325-344';
const SOUSA = 'Sousa (2007), Comput. Methods Appl. Mech. Eng. 196, 4444-4457';
const IN_A_RIVER = 'in a river it advects at any step, dispersion is a separate step, and inflows need no closure.';

const limits = (still: string, half: string): string =>
  `ν ≤ 1 and a limit on μ, at most ${still} at ν = 0 and ${half} at ν = ½, that the closure lowers; any step in a river`;
const QUICKEST = { citation: SOUSA_SOBEY, order: 3, stability: limits('½', '9/8') };
const QUARTIC = { citation: SOUSA, order: 4, stability: limits('⅔', '0.56') };
const QUINTIC = { citation: SOUSA, order: 5, stability: limits('⅔', '1.14') };

export const POLYNOMIAL_DESCRIPTORS = inFluxForm({ family: 'Explicit polynomials', citation: SOUSA_SOBEY }, [
  {
    id: 'lax-wendroff',
    label: 'Lax-Wendroff',
    order: 2,
    stability: 'ν² + 2μ ≤ 1; any step in a river',
    summary: `Carries and spreads a local parabola exactly, and ripples behind fronts; ${IN_A_RIVER}`,
  },
  {
    ...QUICKEST,
    id: 'quickest',
    label: 'Quickest',
    summary: `Carries and spreads a local cubic exactly, with Lax-Wendroff at the first node; ${IN_A_RIVER}`,
  },
  {
    ...QUARTIC,
    id: 'quartic',
    label: 'Quartic',
    summary: `Carries and spreads a local quartic exactly, with a cubic at the first node; ${IN_A_RIVER}`,
  },
  {
    ...QUINTIC,
    id: 'quintic',
    label: 'Quintic',
    summary: `Carries and spreads a local quintic exactly, with a cubic at the first node; ${IN_A_RIVER}`,
  },
]);

/** The degrees at the first two nodes below an inflow, besides the 3 and 5 of `quintic` itself. */
export const QUINTIC_CLOSURES = [2, 3, 4, 5]
  .flatMap((first) => [2, 3, 4, 5].map((second) => [first, second]))
  .filter(([first, second]) => first !== 3 || second !== 5);

const sameAs = (id: string): string => `a river needs no closure, so there it is the same as "${id}".`;

export const CLOSURE_DESCRIPTORS = inFluxForm({ family: 'Inflow closures', citation: SOUSA }, [
  {
    ...QUICKEST,
    id: 'quickest-downwind',
    label: 'Quickest, downwind closure',
    summary: `The first node takes its third difference from downstream, which costs stability; ${sameAs('quickest')}`,
  },
  {
    ...QUICKEST,
    id: 'quickest-fictitious',
    label: 'Quickest, fictitious point',
    summary: `A node beyond the inflow is inferred from the boundary value, which allows the longest steps; ${sameAs('quickest')}`,
  },
  {
    ...QUICKEST,
    id: 'quickest-leonard',
    label: "Quickest, Leonard's closure",
    summary: `The boundary moves half a cell downstream, which is first order, and its node holds a ghost value; ${sameAs('quickest')}`,
  },
  ...[2, 4].map((first) => ({
    ...QUARTIC,
    id: `quartic-${first}`,
    label: `Quartic, closure ${first}`,
    summary: `Degree ${first} at the first node below the inflow; ${sameAs('quartic')}`,
  })),
  ...QUINTIC_CLOSURES.map(([first, second]) => ({
    ...QUINTIC,
    id: `quintic-${first}${second}`,
    label: `Quintic, closure ${first}-${second}`,
    summary: `Degrees ${first} and ${second} at the first two nodes below the inflow; ${sameAs('quintic')}`,
  })),
]);
