import { sum } from '../../../../shared/sums.ts';
import { eulerianScheme } from '../../../schemes/eulerian.ts';
import { QUICK, twoLevelGrowth } from '../../../schemes/face-flux/two-level.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import { edgeOf, largestGrowth } from '../../../schemes/von-neumann.ts';
import { checksOf, gaussian, largestError, line, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { solved } from './runs.ts';

const { printed, derived, reference } = checksOf('Chen and Falconer (1992)');

const IMPLICIT = ['quick-centred', 'quick-semi-centred', 'quick-backward', 'quick-semi-backward'];
const [CENTRED, SEMI_CENTRED, BACKWARD, SEMI_BACKWARD] = IMPLICIT;

const toHalfPercent = (quantity: string, published: number, computed: number, cause?: string): Row => [
  quantity,
  published,
  computed,
  0.005 * published,
  cause,
];

function stability(): Check[] {
  const limit = (id: string, diffusionAt: (courant: number) => number): number =>
    edgeOf((courant) => eulerianScheme(id).isStable(courant, diffusionAt(courant)), 0, 5);
  const forward = { central: 0, curvature: 0 };
  const onGrid = (cells: number): number =>
    edgeOf((courant) => twoLevelGrowth(QUICK, forward, courant, 0)((2 * Math.PI) / cells) <= 1, 1e-5, 0.01, 30);
  const worst = (weight: number): number =>
    Math.max(
      ...[0.1, 1, 10, 100].flatMap((courant) =>
        [0, 0.1, 10].map((diffusion) =>
          largestGrowth(twoLevelGrowth(QUICK, { central: weight, curvature: weight }, courant, diffusion)),
        ),
      ),
    );
  const loose = 'The printed condition is sufficient but not necessary: the true limit is higher.';
  return [
    ...printed('Largest Courant number, explicit (eqs. 18, 19)', [
      toHalfPercent(
        'μ = 0.008',
        Math.sqrt(0.016),
        limit('quick-explicit', () => 0.008),
      ),
      toHalfPercent(
        'μ = 0.4',
        0.4,
        limit('quick-explicit', () => 0.4),
      ),
      toHalfPercent('μ = 0, longest wave of 50 cells', 0.00197, onGrid(50)),
      toHalfPercent('μ = 0, longest wave of 250 cells', 0.0000789, onGrid(250)),
    ]),
    ...printed('Largest Courant number, semi-time-centred (eqs. 27, 28)', [
      toHalfPercent(
        'μ = 0',
        1,
        limit(SEMI_CENTRED, () => 0),
      ),
      toHalfPercent(
        'cell Péclet number 4',
        2,
        limit(SEMI_CENTRED, (courant) => courant / 4),
      ),
      ...[20, 100].map((peclet) =>
        toHalfPercent(
          `cell Péclet number ${peclet}`,
          1 + 4 / peclet,
          limit(SEMI_CENTRED, (courant) => courant / peclet),
          loose,
        ),
      ),
    ]),
    ...reference(
      'Largest Courant number, semi-time-centred (eqs. 27, 28)',
      [
        [8, 2],
        [20, 1.748],
        [100, 1.318],
      ].map(([peclet, sharp]) =>
        toHalfPercent(
          `cell Péclet number ${peclet}`,
          sharp,
          limit(SEMI_CENTRED, (courant) => courant / peclet),
        ),
      ),
    ),
    ...printed(
      'Largest Courant number, semi-backward (eq. 31)',
      [0, 0.1, 0.5].map((mu) =>
        toHalfPercent(
          `μ = ${mu}`,
          2 + 4 * mu,
          limit(SEMI_BACKWARD, () => mu),
        ),
      ),
    ),
    ...derived('Always stable (eqs. 21, 23), up to ν = 100', [
      ['growth above 1, time-centred', 0, Math.max(0, worst(0.5) - 1), 1e-12],
      ['growth above 1, backward', 0, Math.max(0, worst(1) - 1), 1e-12],
    ]),
  ];
}

const cloud = (dispersion: number, step = 40): LineProblem =>
  line({ spacing: 100, intervals: 250, step, speed: 0.5, dispersion, initial: gaussian(1000, 300) });

const front = (dispersion: number, step = 40): LineProblem => ({
  ...cloud(dispersion, step),
  initial: (x) => 0.5 - 0.5 * Math.sign(x - 1000),
  ends: { left: () => 1, right: () => 0 },
});

/** Half the rate at which a cloud's variance grows without dispersion, far from both ends. */
function falseDispersion(id: string, speed: number, step: number): number {
  const variance = (values: Float64Array): number => {
    const moment = (power: number): number => sum(values.map((value, j) => value * (100 * j) ** power)) / sum(values);
    return moment(2) - moment(1) ** 2;
  };
  const problem = { ...cloud(0, step), speed, initial: gaussian(8000, 300) };
  return (variance(solved(id, problem, 50 * step)) - 300 ** 2) / (100 * step);
}

const numericalDispersion = (): Check[] =>
  printed('Numerical dispersion (m2/s)', [
    ...[BACKWARD, SEMI_BACKWARD].flatMap((id) =>
      [
        [0.5, 40, 5],
        [1.875, 40, 70.31],
        [0.5, 150, 18.75],
      ].map(([speed, step, added]) =>
        toHalfPercent(`${id}, ${speed} m/s and ${step} s`, added, falseDispersion(id, speed, step)),
      ),
    ),
    ...[CENTRED, SEMI_CENTRED].map((id): Row => [`${id}, 0.5 m/s and 40 s`, 0, falseDispersion(id, 0.5, 40), 0.01]),
  ]);

/** By D: the cloud's peak for the four implicit forms; then its least value and the front's greatest for the first two. */
const REACH: [number, number[], number[], number[]][] = [
  [0, [0.865, 0.879, 0.544, 0.548], [-0.075, -0.076], [1.134, 1.143]],
  [2, [0.688, 0.693, 0.486, 0.488], [-0.015, -0.013], [1.034, 1.033]],
  [8, [0.464, 0.465, 0.382, 0.383], [0, 0], [1, 1]],
];

function reach(): Check[] {
  const rows = (quantity: string, expected: number[], measure: (id: string) => number): Row[] =>
    expected.map((value, k) => [`${quantity}, ${IMPLICIT[k]}`, value, measure(IMPLICIT[k]), 0.005]);
  const top =
    (problem: LineProblem, duration = 20000) =>
    (id: string): number =>
      Math.max(...solved(id, problem, duration));
  const bottom =
    (problem: LineProblem) =>
    (id: string): number =>
      Math.min(...solved(id, problem, 20000));
  return [
    ...REACH.flatMap(([dispersion, peaks, leasts, overshoots]) =>
      reference(`Figs. 3-11, ν = 0.2, D = ${dispersion} m2/s`, [
        ...rows('peak of the cloud', peaks, top(cloud(dispersion))),
        ...rows('least value of the cloud', leasts, bottom(cloud(dispersion))),
        ...rows('greatest value of the front', overshoots, top(front(dispersion))),
      ]),
    ),
    ...reference('Figs. 3-11, ν = 0.2, D = 0 m2/s', [
      ['least value of the cloud, crank-nicolson', -0.295, bottom(cloud(0))('crank-nicolson'), 0.005],
    ]),
    ...derived(
      'Figs. 3-11, ν = 0.2, D = 0 m2/s',
      [BACKWARD, SEMI_BACKWARD].map((id): Row => [`least value of the cloud, ${id}`, 0, bottom(cloud(0))(id), 0.005]),
    ),
    ...reference(
      'Figs. 3-11, ν = 0.75, D = 0 m2/s',
      rows('greatest value of the front', [1.181, 1.237], top(front(0, 150), 19800)),
    ),
    ...derived(
      'Figs. 3-11, ν = 0.75, D = 5 m2/s',
      [CENTRED, SEMI_CENTRED].map((id): Row => [
        `greatest value of the front, ${id}`,
        1,
        top(front(5, 150), 19800)(id),
        0.015,
      ]),
    ),
    ...reference(
      'Figs. 3-11, ν = 1.5, D = 6.5 m2/s',
      rows('peak of the cloud', [0.498, 0.507], top(cloud(6.5, 300), 19800)),
    ),
  ];
}

function dispersedCloud(): Check[] {
  const width = Math.sqrt(300 ** 2 + 2 * 8 * 20000);
  const exact = gaussian(11_000, width, 300 / width);
  return derived(
    'Figs. 3-11, ν = 0.2, D = 8 m2/s',
    [CENTRED, SEMI_CENTRED].map((id): Row => [
      `largest error in the cloud, ${id}`,
      0,
      largestError(solved(id, cloud(8), 20000), cloud(8), exact),
      0.015,
    ]),
  );
}

export const chenFalconerChecks = (): Check[] => [
  ...stability(),
  ...numericalDispersion(),
  ...reach(),
  ...dispersedCloud(),
];
