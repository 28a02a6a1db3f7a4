import type { GridSchemeDescriptor } from './grid-descriptor.ts';

type Own = Pick<GridSchemeDescriptor, 'id' | 'label' | 'order' | 'stability' | 'summary'> &
  Partial<GridSchemeDescriptor>;

/** All are in flux form, so they conserve mass and run with land and variable depth. */
const inFamily = (family: string, citation: string, schemes: Own[]): GridSchemeDescriptor[] =>
  schemes.map((own) => ({
    family,
    citation,
    dimensions: [2],
    conservative: true,
    nonNegative: false,
    linear: true,
    basin: 'any',
    ...own,
  }));

const SOUSA_SOBEY = 'Sousa and Sobey (2001), Oxford University Computing Laboratory report';
const CHEN_FALCONER = 'Chen and Falconer (1992), Int. J. Numer. Methods Fluids 15, 1171-1196';
const BALZANO = 'Balzano (1999), Int. J. Numer. Methods Fluids 31, 481-496';
const MAN_TSAI = 'Man and Tsai (2008), Int. J. Numer. Methods Fluids 56, 401-418';
const LEONARD_NIKNAFS = 'Leonard and Niknafs (1990), NASA conference paper';

const explicit = (courant: string, diffusion = '½'): string =>
  `${courant} without dispersion, and μx + μy ≤ ${diffusion} without flow`;
const SQUARE = explicit('νx ≤ 1 and νy ≤ 1');
const TRIANGLE = explicit('νx + νy ≤ 0.95');
const LIMITED = { stability: 'νx + νy + 2 (μx + μy) ≤ 0.95', linear: false };
const NEEDS_DISPERSION = 'As UTOPIA, but waves grow in oblique flow without dispersion';
const SEMI_CENTRED = 'νx + νy ≤ 2 without dispersion';
const IN_PARTS = 'a basin restarts it at every step, which it takes in eight parts.';

const EVOLUTION = inFamily('Lax-Wendroff and Quickest', SOUSA_SOBEY, [
  {
    id: 'lax-wendroff',
    label: 'Lax-Wendroff, polynomial',
    order: 2,
    stability: SQUARE,
    summary: 'Evolves the quadratic through six nodes, and leaves ripples behind a cloud.',
  },
  {
    id: 'taylor-lax-wendroff',
    label: 'Lax-Wendroff, Taylor',
    order: 2,
    stability: explicit('νx^⅔ + νy^⅔ ≤ 1'),
    summary: 'Takes the cross term from central differences on nine nodes, which shortens the stable step.',
  },
  {
    id: 'quickest',
    label: 'Quickest, polynomial',
    order: 3,
    stability: TRIANGLE,
    summary: 'Evolves the cubic through ten nodes, and so gives the same results as UTOPIA.',
  },
  {
    id: 'taylor-quickest',
    label: 'Quickest, Taylor',
    order: 3,
    stability: TRIANGLE,
    summary: 'Takes the cross terms from central differences on eleven nodes.',
  },
  {
    id: 'davis-moore',
    label: 'Quickest, Davis-Moore',
    order: 1,
    stability: 'νx νy ≤ 2 √(μx μy) and about νx + νy ≤ 1, so never in oblique flow without dispersion',
    summary: 'Adds QUICKEST along x to QUICKEST along y with no cross terms, which skews a cloud in oblique flow.',
  },
  {
    id: 'forward-central',
    label: 'Forward-time central',
    order: 1,
    stability: 'μx + μy ≤ ½ and νx² / μx + νy² / μy ≤ 2, so never without dispersion',
    summary: 'A forward step of central differences, which takes u² Δt / 2 off the dispersion along the flow.',
  },
]);

const ALTERNATING = inFamily('Alternating directions', CHEN_FALCONER, [
  {
    id: 'adi-quick',
    label: 'ADI-QUICK',
    order: 2,
    stability: SEMI_CENTRED,
    summary: 'Half a step implicit along x and half along y, with the curvature of QUICK from the old level.',
  },
  {
    id: 'crank-nicolson',
    label: 'ADI, central',
    citation: `${CHEN_FALCONER}, as their baseline`,
    order: 2,
    stability: 'Any step',
    summary: 'Central differences centred in time, which ripple once u Δx / D passes 2.',
  },
  {
    id: 'adi-tcs',
    label: 'ADI, third-order, semi-centred (TCS)',
    citation: BALZANO,
    order: 2,
    stability: SEMI_CENTRED,
    summary: 'ADI-QUICK with a curvature factor of 1/6, third order in space alone.',
  },
  {
    id: 'adi-tcf',
    label: 'ADI, third-order, fully centred (TCF)',
    citation: BALZANO,
    order: 2,
    stability: 'Any step',
    summary: 'The same with the curvature centred in time too, by five-diagonal solves.',
  },
]);

const MOSQUITO = inFamily('MOSQUITO and its rivals', BALZANO, [
  {
    id: 'mosquito',
    label: 'MOSQUITO',
    order: 2,
    stability: SQUARE,
    summary: 'QUICKEST with one corner term, in depth-averaged conservative form, and a forward step of dispersion.',
  },
  {
    id: 'split-quick',
    label: 'Modified split QUICK (MSQ)',
    order: 2,
    stability: `${explicit('νx + νy ≤ 0.53', '¼')}; 8 times those in a basin`,
    summary: `A leapfrog step of fourth-order differences with lagged damping; ${IN_PARTS}`,
  },
  {
    id: 'quick-matsuno',
    label: 'QUICK, Matsuno (QMA)',
    order: 1,
    stability: explicit('νx + νy ≤ 1', '¼'),
    summary: 'A forward step and a backward correction, which add u² Δt / 2 to the dispersion along the flow.',
  },
]);

const CENTRAL = inFamily('High-order central', MAN_TSAI, [
  {
    id: 'adams',
    label: 'Adams predictor-corrector',
    order: 4,
    // The number of corrections follows the solution.
    linear: false,
    stability:
      'νx + νy ≤ ½ and μx + μy ≤ 0.3, with growth of up to 0.5% a step without dispersion; 8 times those in a basin',
    summary: `Fourth order in space and time, with nothing to damp ripples; ${IN_PARTS}`,
  },
]);

const UTOPIA = inFamily('UTOPIA', LEONARD_NIKNAFS, [
  {
    id: 'utopia',
    label: 'UTOPIA',
    order: 3,
    stability: TRIANGLE,
    summary: 'QUICKEST with all the cross terms of third order, in advection and dispersion alike.',
  },
  {
    id: 'utopia-limited',
    label: 'UTOPIA, universal limiter',
    // The limiter takes the cross terms away along each line's crest, so an oblique current lowers the order.
    order: 1,
    ...LIMITED,
    summary: 'Limited face by face, which clips peaks and leaves overshoots of about 1%.',
  },
  {
    id: 'utopia-5',
    label: 'UTOPIA, fifth order',
    order: 3,
    stability: NEEDS_DISPERSION,
    summary: 'Fifth order through each face, with the cross terms of third order.',
  },
  {
    id: 'utopia-7',
    label: 'UTOPIA, seventh order',
    order: 3,
    stability: NEEDS_DISPERSION,
    summary: 'Seventh order through each face, with the cross terms of third order.',
  },
  {
    id: 'utopia-7-limited',
    label: 'UTOPIA, seventh order, limited',
    order: 1,
    ...LIMITED,
    summary: 'Seventh order under the universal limiter, which keeps fronts sharp and clips peaks.',
  },
  {
    id: 'utopia-adaptive',
    label: 'UTOPIA, adaptive 3/7',
    order: 3,
    stability: NEEDS_DISPERSION,
    linear: false,
    summary: 'Seventh order at the faces where the field is steep or curved, and third order elsewhere.',
  },
  {
    id: 'utopia-adaptive-discriminated',
    label: 'UTOPIA, adaptive 3/5/7, with discriminator',
    order: 1,
    ...LIMITED,
    summary: 'Widens the stencil where the field is steep, and limits it except at real peaks, as Yu and Li (1994) do.',
  },
]);

const CORNER_TERM = inFamily("UTOPIA's comparisons", LEONARD_NIKNAFS, [
  {
    id: 'upwind',
    label: 'First-order upwind',
    order: 1,
    stability: SQUARE,
    nonNegative: true,
    summary: 'Upwinding with a corner term, which smears greatly, and may dip just below zero where currents bend.',
  },
  {
    id: 'second-order-upwind',
    label: 'Second-order upwind',
    order: 2,
    stability: SQUARE,
    summary: 'The upstream slope with a corner term, which sends ripples ahead of a cloud.',
  },
  {
    id: 'fromm',
    label: 'Fromm',
    order: 2,
    stability: SQUARE,
    summary: 'The mean of Lax-Wendroff and second-order upwinding, whose ripples largely cancel.',
  },
  {
    id: 'minmod',
    label: 'TVD, minmod',
    order: 2,
    ...LIMITED,
    summary: 'The gentler of the two slopes, with a corner term that is not limited; it smears.',
  },
  {
    id: 'superbee',
    label: 'TVD, superbee',
    order: 2,
    ...LIMITED,
    summary: 'Keeps fronts sharp and steepens smooth clouds, with a corner term that is not limited.',
  },
]);

export const GRID_EULERIAN_DESCRIPTORS = [
  ...UTOPIA,
  ...CORNER_TERM,
  ...MOSQUITO,
  ...ALTERNATING,
  ...EVOLUTION,
  ...CENTRAL,
];
