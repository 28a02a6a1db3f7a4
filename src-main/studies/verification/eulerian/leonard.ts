import { sum } from '../../../../shared/sums.ts';
import { largestGrowth } from '../../../schemes/von-neumann.ts';
import { checksOf, gaussian, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { errors, profileResponse, ring, sineOrder, solved } from './runs.ts';

const { printed, derived, reference } = checksOf('Leonard (1993)');

/** The order, G for a wave of 4 cells at ν = 0.75, and the largest |G| of the ordinary formula at each of `COURANTS`. */
const LINEAR: [id: string, order: number, response: number[], growths: number[]][] = [
  ['upwind', 1, [0.25, -0.75], [1, 1.5, 2.5, 3.1]],
  ['lax-wendroff-long-step', 2, [0.4375, -0.75], [1, 2.125, 5.125, 7.405]],
  ['second-order-upwind', 2, [0.25, -0.9375], [1, 1, 1, 1.205]],
  ['fromm', 2, [0.34375, -0.84375], [1, 1.5, 2.5, 3.103]],
  ['quickest-long-step', 3, [0.328125, -0.859375], [1, 1.1875, 1.0287, 1.3485]],
];
const COURANTS = [0.75, 1.25, 1.75, 2.05];

function linear(): Check[] {
  return LINEAR.flatMap(([id, order, response, growths]) => {
    const stepped = [Math.cos, Math.sin].map(
      (wave) =>
        solved(
          id,
          ring(8, 0.75, (x) => wave((Math.PI * x) / 2)),
          0.75,
        )[0],
    );
    const growth = (courant: number): number =>
      largestGrowth((angle) => Math.hypot(...profileResponse(id, courant, angle)));
    return [
      ...printed(`Amplification and order, ${id}`, [
        ...['real', 'imaginary'].map((part, k): Row => [
          `${part} part of G for 4 cells at ν = 0.75`,
          response[k],
          stepped[k],
          1e-12,
        ]),
        ['order at ν = 2.25', order, sineOrder(id, 80, 2.25, 0.9), 0.1],
      ]),
      ...reference(
        `The ordinary formula, ${id}`,
        COURANTS.map((courant, k): Row => [`largest |G| at ν = ${courant}`, growths[k], growth(courant), 1e-3]),
      ),
    ];
  });
}

function shiftedLaxWendroff(): Check[] {
  const angle = 1;
  const [a, b] = profileResponse('second-order-upwind', 1.4, angle);
  const [c, d] = profileResponse('lax-wendroff-long-step', 0.4, angle);
  const difference = Math.hypot(
    a - c * Math.cos(angle) - d * Math.sin(angle),
    b - d * Math.cos(angle) + c * Math.sin(angle),
  );
  return derived('Equation 42', [
    ['second-order upwind at ν = 1.4, less shifted Lax-Wendroff at 0.4', 0, difference, 1e-12],
  ]);
}

const BLOCK: [id: string, most: number, least: number, error: number, order?: number][] = [
  ['upwind', 0.9992, 0, 4.853],
  ['lax-wendroff-long-step', 1.1803, -0.1803, 3.907],
  ['second-order-upwind', 1.2084, -0.2084, 4.085],
  ['fromm', 1.0588, -0.0588, 2.261],
  ['quickest-long-step', 1.0561, -0.0561, 2.254],
  ['minmod', 1, 0, 2.706, 1.91],
  ['superbee', 1, 0, 1.472, 1.97],
  ['s-con', 1, 0, 1.084, 1.01],
];

function block(): Check[] {
  const shape = (x: number): number => Number(x >= 20 && x <= 39);
  return BLOCK.flatMap(([id, most, least, error, order]) => {
    const problem = ring(200, 2.625, shape);
    const [long, short] = [solved(id, problem, 105), solved(id, ring(200, 0.625, shape), 25)];
    const name = `A block at ν = 2.625, ${id}`;
    return [
      ...derived(name, [
        [
          'departure from the shifted result at 0.625 (eq. 105)',
          0,
          Math.max(...errors(long, problem, (x) => short[(x + 120) % 200])),
          1e-12,
        ],
      ]),
      ...reference(name, [
        ['greatest value', most, Math.max(...long), 1e-3],
        ['least value', least, Math.min(...long), 1e-3],
        ['error', error, sum(errors(long, problem, (x) => shape(x - 105))), 1e-3],
      ]),
      ...(order
        ? reference(`A sine wave at ν = 2.25, ${id}`, [['order', order, sineOrder(id, 80, 2.25, 0.9), 0.1]])
        : []),
    ];
  });
}

const PEAKS: [string, number[]][] = [
  ['upwind', [0.4583, 0.8396, 0.9606]],
  ['lax-wendroff-long-step', [0.899, 0.9901, 0.9988]],
  ['quickest-long-step', [0.9257, 0.9887, 0.9976]],
];

const longerSteps = (): Check[] =>
  PEAKS.flatMap(([id, peaks]) =>
    reference(
      `A cloud carried 45 cells, ${id}`,
      [0.25, 2.25, 11.25].map((courant, k): Row => [
        `peak at ν = ${courant}`,
        peaks[k],
        Math.max(...solved(id, ring(200, courant, gaussian(50, 3)), 45)),
        1e-3,
      ]),
    ),
  );

/** The numbers of Leonard and Mokhtari (1990) are for a plane, but two of their statements hold on a line. */
export function limiterChecks(): Check[] {
  const { derived: stated } = checksOf('Leonard and Mokhtari (1990)');
  const spread = solved(
    'upwind',
    ring(200, 0.45, (x) => Number(x === 20)),
    45,
  );
  const excursion = (id: string): Row => {
    const values = solved(
      id,
      ring(200, 0.45, (x) => Number(x >= 20 && x <= 39)),
      45,
    );
    return [
      `excursion from the range 0 to 1, ${id}`,
      0,
      Math.max(0, ...values.map((value) => Math.max(-value, value - 1))),
      1e-12,
    ];
  };
  return [
    ...stated('Equation 28, upwind for 100 steps at ν = 0.45', [
      ['variance gained (cells²)', 24.75, sum(spread.map((value, j) => value * (j - 65) ** 2)), 1e-9],
    ]),
    ...stated(
      'A block at ν = 0.45',
      ['minmod', 'harmonic', 'superbee', 'ultra-b', 'ultimate-quickest', '6p5i-limited', '8p7i-limited'].map(excursion),
    ),
  ];
}

export const leonardChecks = (): Check[] => [...linear(), ...shiftedLaxWendroff(), ...block(), ...longerSteps()];
