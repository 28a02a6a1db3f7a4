import { mean } from '../../../../shared/sums.ts';
import { LINEAR_RULES } from '../../../schemes/sheet/face-values.ts';
import { oneStepGrowth } from '../../../schemes/sheet/one-step.ts';
import { noneGrows } from '../../../schemes/sheet/waves.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, amplification, claim, differences, firstFailure, square, start, uniform } from './runs.ts';

const { printed, derived, reference } = checksOf('Sousa and Sobey (2001)');

const IDS = {
  central: 'forward-central',
  'polynomial Lax-Wendroff': 'lax-wendroff',
  'Taylor Lax-Wendroff': 'taylor-lax-wendroff',
  'polynomial Quickest': 'quickest',
  'Taylor Quickest': 'taylor-quickest',
  'Davis-Moore': 'davis-moore',
} as const;
type Name = keyof typeof IDS;

const growth = (name: Name, x: number, y: number, alongX = 0, alongY = alongX): number =>
  oneStepGrowth(LINEAR_RULES[IDS[name]], [x, y], [alongX, alongY]);
const isStable = (...numbers: Parameters<typeof growth>): boolean => noneGrows(growth(...numbers));
const onDiagonal = (name: Name, diffusion: number): number =>
  firstFailure((courant) => isStable(name, courant, courant, diffusion), 0.06, 7);

const TENTHS = Array.from({ length: 10 }, (_, k) => (k + 0.5) / 10);
const UNIT_SQUARE = TENTHS.flatMap((x) => TENTHS.map((y) => [x, y]));
/** Points spread evenly over ν ≤ 1 and μ ≤ 0.4, by the fractional parts of multiples of four irrationals. */
const SCATTER = Array.from({ length: 200 }, (_, k) =>
  [2, 3, 5, 7].map((prime, axis) => (((k + 1) * Math.sqrt(prime)) % 1) * (axis < 2 ? 1 : 0.4)),
);

type Condition = (x: number, y: number, alongX: number, alongY: number) => boolean;

const second = (courant: number, diffusion: number): number => 2 * diffusion + courant ** 2;
const third = (courant: number, diffusion: number): number => (2 * courant * (1 - courant ** 2 - 6 * diffusion)) / 3;
const taylorCondition: Condition = (x, y, m, n) => second(x, m) + second(y, n) + third(x, m) + third(y, n) <= 1;
const NECESSARY: [Name, equation: string, Condition][] = [
  ['polynomial Lax-Wendroff', '4.12', (x, y, m, n) => (x - y) ** 2 <= 1 - 2 * (m + n)],
  ['Taylor Lax-Wendroff', '4.14', (x, y, m, n) => x * x + y * y <= 1 - 2 * (m + n)],
  [
    'polynomial Quickest',
    '4.15',
    (x, y, m, n) =>
      second(x, m) * (1 - 2 * y) + second(y, n) * (1 - 2 * x) + 2 * x * y + third(x, m) + third(y, n) <= 1,
  ],
  ['Taylor Quickest', '4.16', taylorCondition],
  ['Davis-Moore', '4.16', taylorCondition],
];

function conditions(): Check[] {
  const count = (points: number[][], isWrong: Condition): number =>
    points.filter(([x, y, m = 0, n = 0]) => isWrong(x, y, m, n)).length;
  const central: Condition = (x, y, m, n) => 2 * (m + n) <= 1 && (x * x) / m + (y * y) / n <= 2;
  const taylor: Condition = (x, y) => x ** (2 / 3) + y ** (2 / 3) <= 1;
  return derived('Stability conditions', [
    [
      'central, points of 200 that disagree with eqs. 4.9-4.10',
      0,
      count(SCATTER, (...at) => isStable('central', ...at) !== central(...at)),
      0,
    ],
    [
      'Taylor Lax-Wendroff, points of 100 that disagree with eq. 4.5',
      0,
      count(UNIT_SQUARE, (...at) => isStable('Taylor Lax-Wendroff', ...at) !== taylor(...at)),
      0,
    ],
    [
      'polynomial Lax-Wendroff, unstable points of 100 in the unit square',
      0,
      count(UNIT_SQUARE, (...at) => !isStable('polynomial Lax-Wendroff', ...at)),
      0,
    ],
    ...NECESSARY.map(([name, equation, holds]): Row => [
      `${name}, stable points of 200 that break eq. ${equation}`,
      0,
      count(SCATTER, (...at) => !holds(...at) && isStable(name, ...at)),
      0,
    ]),
  ]);
}

function bounds(): Check[] {
  const mostDiffusion = (name: Name): number =>
    firstFailure((diffusion) => isStable(name, 0.25, 0.25, diffusion), 0.05, 8);
  const leastSum = (name: Name): number =>
    Math.min(
      ...[0.04, 0.07, 0.1, 0.14, 0.2].map((share) =>
        firstFailure((total) => isStable(name, share * total, (1 - share) * total), 0.21, 8),
      ),
    );
  const anyDirection = leastSum('polynomial Quickest');
  const dip = 'Near the axes the edge dips by too little to show in the figure from which the paper reads it.';
  return [
    ...printed('Stability bounds', [
      ['polynomial Quickest, largest μ, at νx = νy = ¼', 9 / 16, mostDiffusion('polynomial Quickest'), 0.002],
      ['Taylor Quickest, largest μ, at νx = νy = ¼', 9 / 32, mostDiffusion('Taylor Quickest'), 0.002],
      [
        'Taylor Lax-Wendroff, largest νx = νy without dispersion',
        2 ** -1.5,
        onDiagonal('Taylor Lax-Wendroff', 0),
        0.002,
      ],
      ['polynomial Quickest, largest νx + νy on the diagonal', 1, 2 * onDiagonal('polynomial Quickest', 0), 0.002],
      ['polynomial Quickest, νx + νy that is stable in any direction', 1, anyDirection, 0.002, dip],
      ['Davis-Moore, largest νx + νy on the diagonal at μ = 0.2', 1, 2 * onDiagonal('Davis-Moore', 0.2), 0.002],
      ['Davis-Moore, largest νx + νy on the diagonal at μ = 0.24', 1, 2 * onDiagonal('Davis-Moore', 0.24), 0.002],
    ]),
    ...derived('Stability bounds', [
      claim('Davis-Moore is unstable at νx = νy = 0.1 with μ = 0.002', !isStable('Davis-Moore', 0.1, 0.1, 0.002)),
    ]),
    ...reference('Stability bounds', [
      ['polynomial Quickest, growth at ν = (0.1, 0.9)', 1.00527, growth('polynomial Quickest', 0.1, 0.9), 0.0002],
      ['polynomial Quickest, growth at ν = (0.2, 0.8)', 1.00449, growth('polynomial Quickest', 0.2, 0.8), 0.0002],
      ['polynomial Quickest, νx + νy that is stable in any direction', 0.975, anyDirection, 0.002],
      ['Taylor Quickest, νx + νy that is stable in any direction', 0.959, leastSum('Taylor Quickest'), 0.002],
      ['Davis-Moore, growth at νx = νy = ¼', 1.029, growth('Davis-Moore', 0.25, 0.25), 0.002],
    ]),
  ];
}

const DIFFUSIONS = [0, 0.02, 0.05, 0.1, 0.2, 0.24];
const DIAGONAL: [Name, number[]][] = [
  ['central', [0, 0.141, 0.224, 0.316, 0.447, 0.49]],
  ['polynomial Lax-Wendroff', [1, 0.98, 0.947, 0.887, 0.724, 0.6]],
  ['Taylor Lax-Wendroff', [0.354, 0.475, 0.498, 0.489, 0.316, 0.141]],
  ['polynomial Quickest', [0.5, 0.963, 0.906, 0.804, 0.588, 0.516]],
  ['Taylor Quickest', [0.5, 0.5, 0.5, 0.5, 0.498, 0.465]],
  ['Davis-Moore', [0, 0.2, 0.316, 0.447, 0.5, 0.5]],
];

const diagonals = (): Check[] =>
  reference(
    'First loss of stability along νx = νy',
    DIAGONAL.map(([name, limits]): Row => {
      const worst = Math.max(...limits.map((limit, k) => Math.abs(onDiagonal(name, DIFFUSIONS[k]) - limit)));
      return [`${name}, largest difference in ν at six values of μ`, 0, worst, 0.005];
    }),
  );

function waveError(name: Name, nodes: number): number {
  const wave = (shift: number) => (x: number, y: number) => Math.sin(2 * Math.PI * (x + y - shift));
  const problem = square(nodes, 1 / nodes, {
    step: 0.2 / nodes,
    velocity: uniform([1, 0.5]),
    initial: wave(0),
    edges: 'periodic',
  });
  const errors = differences(after(start(IDS[name], problem), 2.5 * nodes), problem, wave(0.75));
  return Math.sqrt(mean(errors.map((error) => error ** 2)));
}

const WAVES: [Name, order: number, error: number, factor: number[]][] = [
  ['polynomial Lax-Wendroff', 2, 7.005e-3, [0.82872, -0.328922]],
  ['Taylor Lax-Wendroff', 2, 4.869e-3, [0.825344, -0.348326]],
  ['polynomial Quickest', 3, 2.03e-4, [0.820385, -0.345791]],
  ['Taylor Quickest', 3, 1.664e-4, [0.818134, -0.345791]],
  ['Davis-Moore', 1, 2.191e-2, [0.842339, -0.3629]],
];

const waves = (): Check[] =>
  WAVES.flatMap(([name, order, error, factor]) => {
    const fine = waveError(name, 64);
    const computed = amplification(IDS[name], [0.3, 0.2], [0.1, 0.05], [1, 0.5]);
    return [
      ...printed('Oblique sine wave', [[`${name}, order`, order, Math.log2(waveError(name, 32) / fine), 0.05]]),
      ...reference('Oblique sine wave', [
        [`${name}, RMS error on 64 × 64 nodes`, error, fine, 0.01 * error],
        [`${name}, difference in G(1, 0.5)`, 0, Math.hypot(computed[0] - factor[0], computed[1] - factor[1]), 1e-6],
      ]),
    ];
  });

export const sousaSobeyGridChecks = (): Check[] => [...bounds(), ...conditions(), ...diagonals(), ...waves()];
