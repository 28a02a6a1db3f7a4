import type { GridSchemeDescriptor } from '../schemes/grid-descriptor.ts';

/** The Method Lab's problems in two and three dimensions, in metres and seconds. Their exact solutions are in studies/lab. */
export interface GridCase {
  title: string;
  source: string;
  summary: string;
  origin: number[];
  spacing: number;
  /** On an uneven grid, how much each gap exceeds the one before it. The first is `spacing`. */
  widening?: number;
  nodes: number[];
  /** Each component of the velocity is a + b x + c y + d z, written [a, b, c, d]. */
  velocity: number[][];
  dispersion: number;
  /** dC/dt = rate × C + source. */
  reaction?: { rate: number; source: number };
  /** Of a peak of 1: a value that a scheme may take as nothing, to save time. */
  negligible?: number;
  duration: number;
  step: number;
}

const diagonal = (speed: number): number[][] => [
  [speed, 0, 0, 0],
  [speed, 0, 0, 0],
];

/** Anticlockwise about the origin, in radians a second. */
const turning = (rate: number): number[][] => [
  [0, 0, -rate, 0],
  [0, rate, 0, 0],
];

const halfTurn = {
  ...{ origin: [-2700, -2700], spacing: 100, nodes: [55, 55], dispersion: 0, duration: 15_000, step: 75 },
  velocity: turning(Math.PI / 15_000),
  source: 'after Leonard and Niknafs (1990)',
};

const patch = {
  ...{ origin: [0, 0], spacing: 100, nodes: [81, 81], dispersion: 0.8, duration: 30_000, step: 300 },
  velocity: diagonal(0.1),
  source: 'after Stefanovic and Stefan (1997)',
};

export const GRID_CASES = {
  'diagonal-cloud': {
    ...{ origin: [0, 0], spacing: 100, nodes: [61, 61], dispersion: 0, duration: 5000, step: 100 },
    velocity: diagonal(0.5),
    title: 'Diagonal cloud',
    source: 'Tsai, Yang and Huang (2001)',
    summary: 'A cloud 2.2 cells wide crosses the grid at 45°, where schemes that add two lines go wrong.',
  },
  'narrow-diagonal-cloud': {
    ...{ origin: [0, 0], spacing: 200, nodes: [56, 56], dispersion: 0, duration: 9600, step: 100 },
    velocity: diagonal(0.5),
    title: 'Narrow diagonal cloud',
    source: 'Yang, Chen and Lee (1991)',
    summary: 'A cloud only 1.3 cells wide is carried 6.8 km with no dispersion.',
  },
  'dispersing-patch': {
    ...patch,
    title: 'Dispersing patch',
    summary: 'A spill 11 hours old drifts and spreads, at a cell Péclet number of 12.5.',
  },
  'uneven-patch': {
    ...{ ...patch, spacing: 40, widening: 2, nodes: [73, 73] },
    title: 'Patch on an uneven grid',
    summary: 'A spill drifts and spreads over cells that widen from 40 m to 182 m. Few schemes take such a grid.',
  },
  'reacting-patch': {
    ...patch,
    reaction: { rate: -1e-5, source: 2e-6 },
    title: 'Patch with decay and a source',
    summary: 'A spill decays by 26% as it drifts, and a steady source raises all of the water by 0.052.',
  },
  'turning-cloud': {
    ...halfTurn,
    title: 'Turning cloud',
    summary: 'A cloud two cells wide makes half a turn, and so meets the grid at every angle.',
  },
  'turning-cylinder': {
    ...halfTurn,
    title: 'Turning cylinder',
    summary: 'A patch with a sharp edge makes half a turn. Unlimited schemes ring around it.',
  },
  'sheared-spill': {
    ...{ origin: [-2000, -1000, -1000], spacing: 100, nodes: [81, 21, 21], dispersion: 8, duration: 2000, step: 100 },
    velocity: [
      [0.5, 0, 3e-4, 3e-4],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ],
    title: 'Sheared spill (3D)',
    source: 'Tsai, Yang and Huang (2001)',
    summary: 'A spill spreads in a current that changes across the flow and with depth.',
  },
  helix: {
    ...{ origin: [-220, -220, -220], spacing: 10, nodes: [45, 45, 45], dispersion: 0.06, negligible: 1e-7 },
    ...{ duration: (2 * Math.PI * 440) / 3, step: (2 * Math.PI * 440) / 180 },
    velocity: [...turning(3 / 440), [0.217, 0, 0, 0]],
    title: 'Helix (3D)',
    source: 'Khan and Liu (1998)',
    summary: 'A cloud 2.5 cells wide makes a whole turn as it rises through a box, and spreads a little.',
  },
} satisfies Record<string, GridCase>;

export type GridCaseId = keyof typeof GRID_CASES;

export const GRID_CASE_IDS = Object.keys(GRID_CASES) as GridCaseId[];

/** Why a scheme cannot run a case, if it cannot. */
export function misfit(scheme: GridSchemeDescriptor, { nodes, widening, reaction }: GridCase): string | undefined {
  if (!scheme.dimensions.includes(nodes.length)) return `It has no form in ${nodes.length} dimensions.`;
  if (widening && !scheme.stretched) return 'It needs evenly spaced nodes.';
  if (reaction && !scheme.reacting) return 'Its step has no source term.';
  return undefined;
}

/** The nodes' places along each axis. */
export const axesOf = ({ origin, spacing, widening = 0, nodes }: GridCase): number[][] =>
  nodes.map((length, axis) =>
    Array.from({ length }, (_, node) => origin[axis] + node * spacing + (widening * node * (node - 1)) / 2),
  );

/** Of the cell about each node, which reaches halfway to its neighbours, and as far outward as inward at an end. */
export const cellWidths = (places: number[]): number[] =>
  places.map((_, node) => {
    const [before, after] = [Math.max(0, node - 1), Math.min(places.length - 1, node + 1)];
    return (places[after] - places[before]) / (after - before);
  });

const obliqueStep = (degrees: number) => ({
  degrees,
  nodes: [25, 25],
  title: `Oblique step at ${degrees}° (steady)`,
  source: 'Leonard and Mokhtari (1990)',
  summary: `A sharp front crosses the grid at ${degrees}° in steady flow, at a cell Péclet number of 100.`,
});

/** These take the steady schemes, and no steps. */
export const STEADY_CASES = { 'oblique-step-30': obliqueStep(30), 'oblique-step-45': obliqueStep(45) };

export type SteadyCaseId = keyof typeof STEADY_CASES;

export const STEADY_CASE_IDS = Object.keys(STEADY_CASES) as SteadyCaseId[];

export const isSteadyCase = (id: string): id is SteadyCaseId => Object.hasOwn(STEADY_CASES, id);
