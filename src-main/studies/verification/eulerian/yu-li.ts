import { sum } from '../../../../shared/sums.ts';
import { largestGrowth } from '../../../schemes/von-neumann.ts';
import { checksOf, gaussian, scheme, valuesAfter, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { errors, profileResponse, ring, sineOrder, solved } from './runs.ts';

const { printed, derived, reference } = checksOf('Yu and Li (1994)');

const cloud = gaussian(20, 1.5);
const ellipse = (x: number): number => Math.sqrt(Math.max(0, 1 - ((x - 50) / 10) ** 2));
const square = (x: number): number => Number(x >= 80 && x <= 89);

/** At ν = 0.1 and 0.5: the cloud's peak, its error, and the half-ellipse's error. */
const EXAMPLE_1: [string, number[], number[], number[]][] = [
  ['4p3o', [0.6521, 0.711], [1.931, 1.539], [1.438, 1.196]],
  ['6p5i', [0.8448, 0.8756], [0.882, 0.655], [0.957, 0.827]],
  ['6p4o', [0.9255, 0.9505], [0.64, 0.445], [0.952, 0.836]],
  ['8p7i', [0.9228, 0.9388], [0.454, 0.328], [0.806, 0.718]],
  ['8p5o', [0.971, 0.9835], [0.295, 0.217], [0.802, 0.72]],
];

function unlimited(): Check[] {
  return EXAMPLE_1.flatMap(([id, peaks, cloudErrors, ellipseErrors]) =>
    [0.1, 0.5].flatMap((courant, k) => {
      const [ofCloud, ofEllipse] = [cloud, ellipse].map((shape) => {
        const problem = ring(200, courant, shape);
        const values = solved(id, problem, 50);
        return { peak: Math.max(...values), error: sum(errors(values, problem, (x) => shape(x - 50))) };
      });
      return reference(`Example 1, ${id}, ν = ${courant}`, [
        ['peak of the cloud', peaks[k], ofCloud.peak, 0.002],
        ['error of the cloud', cloudErrors[k], ofCloud.error, 0.02 * cloudErrors[k]],
        ['error of the half-ellipse', ellipseErrors[k], ofEllipse.error, 0.02 * ellipseErrors[k]],
      ]);
    }),
  );
}

function hermite(): Check[] {
  return [
    [0.1, 0.8532, 0.687],
    [0.5, 0.9124, 0.365],
  ].flatMap(([courant, peak, error]) => {
    const problem = ring(200, courant, cloud);
    const values = valuesAfter(scheme('holly-preissmann').onLine, problem, 50);
    return reference(`Example 1, holly-preissmann, ν = ${courant}`, [
      ['peak of the cloud', peak, Math.max(...values), 0.002],
      ['error of the cloud', error, sum(errors(values, problem, (x) => cloud(x - 50))), 0.02 * error],
    ]);
  });
}

function threeProfiles(): Check[] {
  const problem = ring(200, 0.5, (x) => cloud(x) + ellipse(x) + square(x));
  return reference('Example 2, all three profiles in one field', [
    ['least value, 6p4o-limited', 0, Math.min(...solved('6p4o-limited', problem, 45)), 1e-12],
    ['least value, 6p4o-discriminated', -0.015, Math.min(...solved('6p4o-discriminated', problem, 45)), 0.002],
  ]);
}

const EXAMPLE_2: [string, number, number, number][] = [
  ['6p4o', 0.9516, 1.109, -0.096],
  ['6p4o-limited', 0.7973, 1, 0],
  ['6p4o-discriminated', 0.9594, 1, 0],
];

function limiters(): Check[] {
  return EXAMPLE_2.flatMap(([id, peak, most, least]) => {
    const [ofCloud, ofSquare] = [cloud, square].map((shape) => solved(id, ring(200, 0.5, shape), 45));
    return reference(`Example 2, ${id}`, [
      ['peak of the cloud', peak, Math.max(...ofCloud), 0.002],
      ['greatest value of the square', most, Math.max(...ofSquare), 0.002],
      ['least value of the square', least, Math.min(...ofSquare), 0.002],
    ]);
  });
}

/** The ratios of amplitude and of celerity for a wave of 4 cells at ν = 0.1, the largest |G| at ν = ½, and the order. */
const WAVES: [string, number, number, number, number][] = [
  ['4p3o', 0.9662, 0.87912, 1, 3],
  ['6p5i', 0.98608, 0.94716, 1, 5],
  ['6p4o', 0.98915, 0.96403, 1.0006, 3],
  ['8p7i', 0.99394, 0.97613, 1, 7],
  ['8p5o', 0.99633, 0.98891, 1.00058, 4.1],
];

function waves(): Check[] {
  return WAVES.flatMap(([id, amplitude, celerity, growth, order]) => {
    const [real, imaginary] = profileResponse(id, 0.1, Math.PI / 2);
    return [
      ...reference(`Fig. 2, ${id}, a wave of 4 cells at ν = 0.1`, [
        ['amplitude ratio', amplitude, Math.hypot(real, imaginary), 1e-5],
        ['celerity ratio', celerity, -Math.atan2(imaginary, real) / (0.05 * Math.PI), 1e-5],
      ]),
      ...reference(`Sine waves, ${id}`, [
        [
          'largest growth in a step at ν = 0.5',
          growth,
          largestGrowth((angle) => Math.hypot(...profileResponse(id, 0.5, angle))),
          1e-5,
        ],
        ['order at ν = 0.25', order, sineOrder(id, id === '8p5o' ? 160 : 40, 0.25, 1), 0.1],
      ]),
    ];
  });
}

/** The response to one node gives the weights: w(k, ν) is at node 10 − k. */
const weights = (id: string, courant: number): Float64Array =>
  solved(
    id,
    ring(22, courant, (x) => Number(x === 10)),
    courant,
  );

function structure(): Check[] {
  const asymmetry = (id: string): Row => {
    const mirrored = weights(id, 0.7).reverse();
    return [
      `departure from w(k, ν) = w(−k − 1, 1 − ν), ${id}`,
      0,
      Math.max(...weights(id, 0.3).map((w, k) => Math.abs(w - mirrored[k]))),
      1e-12,
    ];
  };
  // Equation 19 at ν = ½, for the nodes from 2 upstream of the face's own to 2 downstream.
  const faceWeights = [
    [390, -953, 129, 434],
    [-780, 4052, -777, -2495],
    [0, -4638, 6957, 8481],
    [780, 932, -6699, 4987],
    [-390, 607, 390, -607],
  ].map((terms) => terms.reduce((total, term) => 0.5 * total + term) / 10800);
  const found = weights('6p4o', 0.5);
  return [
    ...derived('Symmetry of the weights', ['4p3o', '6p4o', '8p5o'].map(asymmetry)),
    ...printed(
      'Equation 19, 6p4o at ν = 0.5',
      faceWeights.map((weight, k): Row => [
        `weight of node ${k - 2} in the face value`,
        weight,
        2 * (sum(found.subarray(13 - k)) - Number(k > 2)),
        1e-12,
      ]),
    ),
  ];
}

export const yuLiChecks = (): Check[] => [
  ...unlimited(),
  ...hermite(),
  ...limiters(),
  ...threeProfiles(),
  ...waves(),
  ...structure(),
];
