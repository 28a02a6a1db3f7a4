import { inFluxForm } from './flux-form.ts';

const LEONARD = 'Leonard (1993), NASA TM-106203';
const LEONARD_MOKHTARI = 'Leonard and Mokhtari (1990), Int. J. Numer. Methods Eng. 30, 729-766';
const YU_LI = 'Yu and Li (1994), Int. J. Numer. Methods Fluids';
const SPLIT = 'dispersion, which the paper leaves out, is a separate step.';
const TRANSIENT = "here in its transient form, not the paper's steady one, with dispersion as a separate step.";

export const [DEFAULT_DESCRIPTOR] = inFluxForm(
  { family: 'Default', citation: 'Leonard (1993), with the bounds of Suresh and Huynh (1997)' },
  [
    {
      id: 'default',
      label: 'Bounded ninth order (default)',
      order: 9,
      nonNegative: true,
      summary:
        'Sweeps a ninth-order profile through each face, bounded so that it keeps peaks and never goes negative.',
    },
  ],
);

const LONG_STEP = inFluxForm({ family: 'Any Courant number', citation: LEONARD }, [
  {
    id: 'upwind',
    label: 'First-order upwind',
    order: 1,
    nonNegative: true,
    summary: `A level profile in each cell, which adds a false dispersion of up to u Δx / 2; ${SPLIT}`,
  },
  {
    id: 'lax-wendroff-long-step',
    label: 'Lax-Wendroff, long step',
    order: 2,
    summary: `Each cell slopes toward the next one downstream, and ripples trail a front; ${SPLIT}`,
  },
  {
    id: 'second-order-upwind',
    label: 'Second-order upwind',
    order: 2,
    summary: `Each cell takes its slope from the one upstream, and ripples run ahead of a front; ${SPLIT}`,
  },
  {
    id: 'fromm',
    label: 'Fromm',
    order: 2,
    summary: `Each cell takes the central slope, so most of the ripples cancel; ${SPLIT}`,
  },
  {
    id: 'quickest-long-step',
    label: 'QUICKEST, long step',
    order: 3,
    summary: `A parabola in each cell, which overshoots a front by about 5%; ${SPLIT}`,
  },
]);

const LIMITED = inFluxForm({ family: 'Limiters', citation: LEONARD_MOKHTARI, nonNegative: true }, [
  {
    id: 'minmod',
    label: 'TVD, minmod',
    order: 2,
    summary: `The gentler of the two slopes, which smears the most of the limiters; ${TRANSIENT}`,
  },
  {
    id: 'harmonic',
    label: 'TVD, harmonic (van Leer)',
    order: 2,
    summary: `The harmonic mean of the two slopes; ${TRANSIENT}`,
  },
  {
    id: 'superbee',
    label: 'TVD, superbee',
    order: 2,
    summary: `Keeps fronts sharp, and steepens smooth clouds; ${TRANSIENT}`,
  },
  {
    id: 's-con',
    label: 'TVD, steepest slope',
    citation: LEONARD,
    order: 1,
    summary: `The upper edge of the TVD region, which turns smooth clouds into blocks; ${SPLIT}`,
  },
  {
    id: 'ultra-b',
    label: 'ULTRA-B',
    order: 2,
    summary: `The steeper slope under the universal limiter, for fronts only; ${TRANSIENT}`,
  },
  {
    id: 'ultimate-quickest',
    label: 'QUICKEST, universal limiter',
    order: 2,
    summary: `Third order except at peaks, which it clips; ${TRANSIENT}`,
  },
]);

const GROWS = 'Any step, but waves 6 to 8 cells long grow by up to 0.06% a step';
const INTERPOLANTS = [
  { id: '4p3o', order: 3, how: 'Blends two parabolas at the foot of the characteristic, and equals QUICKEST' },
  { id: '6p4o', order: 3, how: 'Blends three cubics to keep narrow peaks', stability: GROWS },
  { id: '8p5o', order: 4, how: 'Blends four quartics to keep narrow peaks', stability: GROWS },
  { id: '6p5i', order: 5, how: 'The Lagrange polynomial through six nodes' },
  { id: '8p7i', order: 7, how: 'The Lagrange polynomial through eight nodes' },
];
const ANY_STEP = 'it is extended here to any Courant number, with dispersion as a separate step.';

const BACKWARD = inFluxForm(
  { family: 'Backward characteristics in flux form', citation: YU_LI },
  INTERPOLANTS.flatMap(({ id, how, ...rest }) => [
    { ...rest, id, label: id.toUpperCase(), summary: `${how}; ${ANY_STEP}` },
    {
      id: `${id}-limited`,
      label: `${id.toUpperCase()}, limited`,
      order: 2,
      nonNegative: true,
      summary: `The universal limiter removes ripples and clips peaks; ${ANY_STEP}`,
    },
    {
      id: `${id}-discriminated`,
      label: `${id.toUpperCase()}, limited with discriminator`,
      order: rest.order,
      summary: `The limiter is lifted at smooth peaks and troughs, which voids its bounds; ${ANY_STEP}`,
    },
  ]),
);

export const PROFILE_DESCRIPTORS = [...LONG_STEP, ...LIMITED, ...BACKWARD];
