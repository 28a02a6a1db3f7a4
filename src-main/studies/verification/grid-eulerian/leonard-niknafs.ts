import { sum } from '../../../../shared/sums.ts';
import { extremes } from '../../../numerics/extremes.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import { ADAPTIVE_RULE, isRough, LINEAR_RULES, type FaceView } from '../../../schemes/sheet/face-values.ts';
import { solveOnGrid } from '../../../schemes/sheet/on-grid.ts';
import { oneStep, oneStepGrowth } from '../../../schemes/sheet/one-step.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import {
  after,
  amplification,
  bell,
  claim,
  column,
  differences,
  impulseResponse,
  rotation,
  square,
  start,
  type Shape,
} from './runs.ts';

const { printed, derived, reference } = checksOf('Leonard and Niknafs (1990)');

/** The least power of the angle by which the error in G falls, over the four directions of flow (eqs. 41-42). */
function power(id: string, diffusion = 0): number {
  const powers = [
    [0.4, 0.3],
    [-0.4, 0.3],
    [0.4, -0.3],
    [-0.4, -0.3],
  ].map((courant) => {
    const [coarse, fine] = [0.02, 0.01].map((angle) => {
      const [real, imaginary] = amplification(id, courant, [diffusion, diffusion], [angle, 0.6 * angle]);
      const phase = (courant[0] + 0.6 * courant[1]) * angle;
      const kept = Math.exp(-diffusion * (1 + 0.6 ** 2) * angle ** 2);
      return Math.hypot(real - kept * Math.cos(phase), imaginary + kept * Math.sin(phase));
    });
    return Math.log2(coarse / fine);
  });
  return Math.min(...powers);
}

/** How far east and north a node lies, and its weight at ν = (0.4, 0.3). */
const STENCIL = [
  [0, 0, 0.4095],
  [-1, 0, 0.448],
  [0, -1, 0.3255],
  [-1, -1, 0.042],
  [1, 0, -0.028],
  [0, 1, -0.0175],
  [1, -1, -0.036],
  [-1, 1, -0.042],
  [-2, 0, -0.056],
  [0, -2, -0.0455],
];

function fourier(): Check[] {
  const weights = impulseResponse('utopia', 7, [0.4, 0.3], [0, 0]);
  for (const [east, north, weight] of STENCIL) weights[((7 - north) % 7) * 7 + ((7 - east) % 7)] -= weight;
  const growth = (id: keyof typeof LINEAR_RULES, courant: number): number =>
    oneStepGrowth(LINEAR_RULES[id], [courant, courant], [0, 0]);
  return [
    ...printed('Power of the angle in the error of G', [
      ['first order', 2, power('upwind'), 0.1],
      ['Lax-Wendroff', 3, power('lax-wendroff'), 0.1],
      ['second-order upwind', 3, power('second-order-upwind'), 0.1],
      ['Fromm', 3, power('fromm'), 0.1],
      ['UTOPIA', 4, power('utopia'), 0.1],
      ['UTOPIA with dispersion', 4, power('utopia', 0.1), 0.1],
      ['QUICKEST without cross terms', 2, power('davis-moore'), 0.1],
    ]),
    ...reference('Stencil and growth', [
      ['UTOPIA, summed difference in the ten weights', 0, sum(weights.map(Math.abs)), 1e-12],
      ['UTOPIA, growth at νx = νy = 0.6', 1.176, growth('utopia', 0.6), 0.002],
      ['QUICKEST without cross terms, growth at νx = νy = 0.2', 1.014, growth('davis-moore', 0.2), 0.002],
      ['fifth order, growth at νx = νy = 0.3', 1.01, growth('utopia-5', 0.3), 0.002],
      ['seventh order, growth at νx = νy = 0.3', 1.042, growth('utopia-7', 0.3), 0.002],
    ]),
  ];
}

const cone =
  ([east, north]: number[]): Shape =>
  (x, y) =>
    Math.max(0, 1 - Math.hypot(x - east, y - north) / 8);
const SHAPES: [string, (centre: number[]) => Shape][] = [
  ['cylinder', (centre) => column(centre, 8)],
  ['cone', cone],
  ['Gaussian', (centre) => bell(centre, 2)],
];

/** The cylinder's minimum, and then each shape's peak and summed error. */
const ROTATED: [id: string, name: string, least: number, ...results: number[][]][] = [
  ['upwind', 'first order', 0, [0.777, 169.4], [0.342, 55], [0.161, 29.5]],
  ['lax-wendroff', 'Lax-Wendroff', -0.36, [1.332, 127.7], [0.859, 23.6], [0.687, 26.6]],
  ['second-order-upwind', 'second-order upwind', -0.16, [1.29, 109.1], [0.809, 23.8], [0.564, 24.7]],
  ['fromm', 'Fromm', -0.06, [1.09, 65.3], [0.835, 6.8], [0.696, 8]],
  ['minmod', 'minmod', 0, [0.982, 86.7], [0.63, 15.8], [0.375, 15.4]],
  ['superbee', 'superbee', -0.02, [1.007, 38.3], [0.796, 5.2], [0.676, 5.4]],
  ['davis-moore', 'QUICKEST without cross terms', -0.14, [1.191, 76.7], [0.844, 13.7], [0.746, 11.7]],
  ['utopia', 'UTOPIA', -0.063, [1.089, 65.1], [0.837, 6.6], [0.704, 7.6]],
  ['utopia-limited', 'limited UTOPIA', -0.004, [1.006, 54.4], [0.772, 7.9], [0.59, 8.1]],
  ['utopia-7', 'seventh order', -0.1, [1.14, 47.1], [0.912, 3.3], [0.948, 1.6]],
  ['utopia-7-limited', 'limited seventh order', -0.003, [1.005, 39], [0.801, 7.2], [0.704, 7.4]],
  ['utopia-adaptive', 'adaptive 3/7', -0.1, [1.136, 47], [0.912, 4.2], [0.951, 2]],
];

interface Outcome {
  least: number;
  peak: number;
  error: number;
}

const turning = (initial: Shape): GridProblem => square(55, 1, { step: 1, velocity: rotation(300), initial });

/** In per cent, over all steps of the Gaussian's half turn. */
function widenedShare(): number {
  let [faces, widened] = [0, 0];
  const find = (face: FaceView): void => {
    faces++;
    widened += Number(isRough(face));
    ADAPTIVE_RULE.find(face);
  };
  after(solveOnGrid(oneStep({ ...ADAPTIVE_RULE, find }), turning(bell([14, 0], 2))), 150);
  return (100 * widened) / faces;
}

const halfTurn = (id: string): Outcome[] =>
  SHAPES.map(([, shape]) => {
    const problem = turning(shape([14, 0]));
    const values = after(start(id, problem), 150);
    const [least, peak] = extremes(values);
    return { least, peak, error: sum(differences(values, problem, shape([-14, 0]))) };
  });

function statedRows(outcomes: Map<string, Outcome[]>): Row[] {
  const cylinder = (id: string): Outcome => outcomes.get(id)![0];
  const coneError = (id: string): number => outcomes.get(id)![1].error;
  const limited = cylinder('utopia-limited');
  return [
    claim(
      'without its cross terms, third order errs by half as much again on the cone',
      coneError('davis-moore') > 1.5 * coneError('utopia'),
    ),
    ['limited UTOPIA, overshoot or undershoot on the cylinder', 0, Math.max(limited.peak - 1, -limited.least), 0.01],
    claim(
      'limited seventh order errs less than superbee on the cylinder',
      cylinder('utopia-7-limited').error < cylinder('superbee').error,
      'They tie here. The paper does not give its superbee in two dimensions.',
    ),
  ];
}

function rotations(): Check[] {
  const name = 'Solid-body rotation, Figs 6-10';
  const outcomes = new Map(ROTATED.map(([id]) => [id, halfTurn(id)]));
  const rows = ROTATED.flatMap(([id, scheme, least, ...results]): Row[] => [
    [`${scheme}, cylinder, minimum`, least, outcomes.get(id)![0].least, 0.01],
    ...outcomes.get(id)!.flatMap(({ peak, error }, k): Row[] => [
      [`${scheme}, ${SHAPES[k][0]}, peak`, results[k][0], peak, 0.01],
      [`${scheme}, ${SHAPES[k][0]}, summed error`, results[k][1], error, 0.05 * results[k][1]],
    ]),
  ]);
  const perCell =
    'The paper says only that few are. The separate figure is twice ours, as if it were taken over cells, not faces.';
  const quoted = 'The paper quotes the overshoot of a step in one dimension.';
  return [
    ...printed(name, [['UTOPIA, overshoot on the cylinder', 0.05, outcomes.get('utopia')![0].peak - 1, 0.01, quoted]]),
    ...derived(name, statedRows(outcomes)),
    ...reference(name, [
      ...rows,
      ['adaptive 3/7, Gaussian, faces that are widened (%)', 6, widenedShare(), 0.5, perCell],
    ]),
  ];
}

export const leonardNiknafsChecks = (): Check[] => [...fourier(), ...rotations()];
