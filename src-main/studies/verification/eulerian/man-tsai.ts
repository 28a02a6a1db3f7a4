import { sum } from '../../../../shared/sums.ts';
import { adamsOnLine } from '../../../schemes/face-flux/adams.ts';
import type { Corrections } from '../../../schemes/face-flux/steppers.ts';
import { edgeOf } from '../../../schemes/von-neumann.ts';
import { checksOf, gaussian, largestError, line, valuesAfter, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { frontProblem, ring, sineOrder, solved, viscousFront } from './runs.ts';

const { printed, derived, reference } = checksOf('Man and Tsai (2008)');

const CONVERGED = { tolerance: 1e-9 };

/** The growth in a step of a wave of `cells` cells, once the other roots have died away. */
function growth(corrections: Corrections, courant: number, diffusion: number, cells: number): number {
  // Seven cells hold three waves of 7/3 cells or two of 7/2, and so on.
  const intervals = Number.isInteger(cells) ? cells : 7;
  const problem = {
    ...ring(intervals, 1, (x) => Math.cos((2 * Math.PI * x) / cells)),
    speed: courant,
    dispersion: diffusion,
  };
  const solver = adamsOnLine(problem, corrections);
  const sizes = Array.from({ length: 200 }, () => {
    solver.advance(0);
    return Math.hypot(...solver.values);
  });
  return (sizes[199] / sizes[99]) ** (1 / 100);
}

/** Advection is fastest for waves of about 3.5 cells, and dispersion for those of 2. */
const ofAdvection = (corrections: Corrections, courant: number): number =>
  Math.max(...[3.5, 4, 5, 6].map((cells) => growth(corrections, courant, 0, cells)));
const diffusionLimit = (count: number): number =>
  edgeOf((diffusion) => growth({ count }, 0, diffusion, 2) <= 1, 0.05, 0.6, 10);
const courantLimit = (count: number): number => edgeOf((courant) => ofAdvection({ count }, courant) <= 1, 0.3, 1, 10);

function stability(): Check[] {
  const atOne = Math.max(...[2, 7 / 3, 3, 3.5, 4, 5, 7, 12].map((cells) => growth(CONVERGED, 1, 0.4, cells)));
  const weak = (name: string, corrections: Corrections, growths: number[]): Row[] =>
    [0.2, 0.5, 1].map((courant, k) => [
      `growth at ν = ${courant} and μ = 0, ${name}`,
      growths[k],
      ofAdvection(corrections, courant),
      0.005,
    ]);
  return [
    ...printed('Section 4, stability', [
      ['largest ν of the predictor, given to one digit', 0.5, courantLimit(0), 0.05],
      [
        'largest μ of the predictor',
        0.5,
        diffusionLimit(0),
        0.05,
        "The paper's own characteristic polynomial gives 3/22; ½ is the limit of a forward step.",
      ],
    ]),
    ...derived('Section 4, stability', [
      ['largest μ of the predictor, against 3/22', 3 / 22, diffusionLimit(0), 0.005],
      ['growth above 1 of the converged corrector at ν = 1 and μ = 0.4', 0, Math.max(0, atOne - 1), 1e-9],
    ]),
    ...reference('A fixed number of corrections', [
      ['largest ν with none', 0.526, courantLimit(0), 0.005],
      ['largest ν with 1', 0.858, courantLimit(1), 0.005],
      ...[0.482, 0.316, 0.562].map((limit, k): Row => [`largest μ with ${k + 1}`, limit, diffusionLimit(k + 1), 0.005]),
      ['growth at ν = 0 and μ = 0.4, with none', 2.89, growth({ count: 0 }, 0, 0.4, 2), 0.005],
      ...weak('2 corrections', { count: 2 }, [1.00003, 1.005, 1.025]),
      ...weak('3 corrections', { count: 3 }, [1.00001, 1.003, 1.215]),
      ...weak('converged', CONVERGED, [1.00001, 1.002, 1.118]),
    ]),
    ...printed('A sine wave at ν = 0.2', [['order', 4, sineOrder('adams', 40, 0.2, 1), 0.1]]),
  ];
}

function clouds(): Check[] {
  const spill = (time: number): ((x: number) => number) =>
    gaussian(0.5 * time, Math.sqrt(0.4 * time), 0.1291 * Math.sqrt(150 / time));
  const spreading = line({
    origin: -25,
    spacing: 0.5,
    intervals: 300,
    step: 0.3,
    speed: 0.5,
    dispersion: 0.2,
    initial: spill(15),
  });
  const carried = line({ spacing: 0.2, intervals: 300, step: 0.2, speed: 0.2, initial: gaussian(10, 1) });
  const trapezoid = (x: number): number => Math.max(0, Math.min(1, (1000 - Math.abs(x)) / 500));
  const ramps = solved(
    'adams',
    line({ origin: -15000, spacing: 100, intervals: 300, step: 50, speed: 1, initial: trapezoid }),
    4000,
  );
  const values = solved('adams', carried, 160);
  return [
    ...derived('Fig. 7, a spreading cloud', [
      ['largest error', 0, largestError(solved('adams', spreading, 135), spreading, spill(150)), 2e-4],
    ]),
    ...reference('Fig. 5, a carried cloud', [
      ['peak', 0.9989, Math.max(...values), 1e-4],
      ['least value', -5e-5, Math.min(...values), 1e-5],
      ['peak with upwind', 0.404, Math.max(...solved('upwind', carried, 160)), 1e-3],
    ]),
    ...derived('Fig. 5, a carried cloud', [['mass ratio', 1, sum(values) / sum(solved('adams', carried, 0)), 1e-9]]),
    ...reference('Fig. 6, a trapezoid', [
      ['greatest value', 1.052, Math.max(...ramps), 0.005],
      ['least value', -0.062, Math.min(...ramps), 0.005],
    ]),
  ];
}

function burgers(): Check[] {
  const problem = frontProblem(0.02, 0.02, 0.01, 4);
  const row = (tolerance: number, allowed: number): Row => {
    const values = valuesAfter((given) => adamsOnLine(given, { tolerance }), problem, 4);
    return [
      `largest error, correcting to ${tolerance}`,
      0,
      largestError(values, problem, viscousFront(0.02, 4)),
      allowed,
    ];
  };
  return derived('Fig. 8, viscous Burgers front', [row(1e-3, 0.02), row(1e-8, 0.003)]);
}

export const manTsaiChecks = (): Check[] => [...stability(), ...clouds(), ...burgers()];
