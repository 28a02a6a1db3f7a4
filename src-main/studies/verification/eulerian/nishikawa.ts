import { mean } from '../../../../shared/sums.ts';
import { gaussMean } from '../../../numerics/gauss-legendre.ts';
import { solveSteadyKappa } from '../../../schemes/face-flux/kappa-steady.ts';
import { kappaRule, writeResiduals, type Equation } from '../../../schemes/face-flux/kappa.ts';
import type { FaceRule } from '../../../schemes/face-flux/face-rule.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import { checksOf, line, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { errors, solved } from './runs.ts';

const { printed, reference } = checksOf('Nishikawa (2020)');

const MEASURES = [
  'truncation error of point values',
  'truncation error of cell averages',
  'error against point values',
  'error against cell averages',
];

/** The four measures for the steady solution sin 2x of Burgers' equation. */
function steadyErrors(rule: FaceRule, dispersion: number, cells: number): number[] {
  const h = 1 / cells;
  const equation: Equation = { equation: 'burgers', speed: 0, dispersion, spacing: h };
  const x = Float64Array.from({ length: cells }, (_, i) => (i + 0.5) * h);
  const points = x.map((at) => Math.sin(2 * at));
  const averages = x.map((at) => (Math.cos(h - 2 * at) - Math.cos(h + 2 * at)) / (2 * h));
  const sources = [...x]
    .map((at, i) => (Math.cos(h - 2 * at) ** 2 - Math.cos(h + 2 * at) ** 2) / (2 * h) + 4 * dispersion * averages[i])
    .slice(2, -2);
  const truncation = (values: Float64Array): number => {
    const residuals = new Float64Array(sources.length);
    writeResiduals({ rule }, equation, values, residuals);
    return mean(residuals.map((residual, i) => Math.abs(residual - sources[i])));
  };
  const solution = points.slice();
  solveSteadyKappa({ rule }, equation, solution, sources);
  const error = (values: Float64Array): number =>
    mean(solution.map((value, i) => Math.abs(value - values[i])).subarray(2, -2));
  return [truncation(points), truncation(averages), error(points), error(averages)];
}

/** The orders are by measure, with 0 where the paper shows none. */
const STEADY: [name: string, rule: FaceRule, dispersion: number, orders: number[], error: number][] = [
  ['Fig. 3, κ = 1/2', kappaRule(1 / 2), 0, [3, 2, 3, 2], 1.195e-7],
  ['Fig. 3, κ = 1/3', kappaRule(1 / 3), 0, [2, 3, 2, 3], 7.271e-6],
  ['Fig. 3, κ = 0', kappaRule(0), 0, [2, 2, 2, 2], 2.199e-5],
  ['Fig. 4, κ = 1/2', kappaRule(1 / 2), 1, [3, 0, 3, 2], 1.02e-8],
  ['Fig. 4, κ = 1/3', kappaRule(1 / 3), 1, [2, 0, 2, 2], 9.834e-7],
  ['Fig. 4, κ = 0', kappaRule(0), 1, [2, 0, 2, 2], 2.932e-6],
  ['Fig. 5, κ = 1/2 and α = 4/3', kappaRule(1 / 2, 0, 1 / 12), 1, [2, 0, 2, 0], 2.358e-6],
];

function steady(): Check[] {
  return STEADY.flatMap(([figure, rule, dispersion, orders, error]) => {
    const [coarse, fine] = [63, 127].map((cells) => steadyErrors(rule, dispersion, cells));
    const rows = orders.map((order, k): Row => [
      `order of the ${MEASURES[k]}`,
      order,
      Math.log(coarse[k] / fine[k]) / Math.log(127 / 63),
      0.15,
    ]);
    const name = `${figure}, steady Burgers`;
    return [
      ...printed(
        name,
        rows.filter(([, order]) => order > 0),
      ),
      ...reference(name, [['error on 127 cells', error, fine[2], 0.05 * error]]),
    ];
  });
}

const DURATION = 0.105;
const SPEED = 0.75;

/** u = sin 2π(x − u t) by Newton's method, or the same wave at a constant speed. */
function wave(equation: LineProblem['equation'], x: number): number {
  if (equation !== 'burgers') return Math.sin(2 * Math.PI * (x - SPEED * DURATION));
  let u = Math.sin(2 * Math.PI * x);
  for (let iteration = 0; iteration < 8; iteration++) {
    const phase = 2 * Math.PI * (x - u * DURATION);
    u -= (u - Math.sin(phase)) / (1 + 2 * Math.PI * DURATION * Math.cos(phase));
  }
  return u;
}

const UNSTEADY: [figure: string, id: string, order: number, error: number, orderOfAverages?: number][] = [
  ['7a', 'quick-coupled', 3, 2.613e-9, 2],
  ['7a', 'kappa-third', 2, 2.304e-7],
  ['7a', 'kappa-zero', 2, 6.936e-7],
  ['7c', 'quick-lumped', 2, 4.842e-7],
  ['8a', 'quickest-lines', 2, 2.927e-7],
  ['8b', 'quickest-lines-flux', 3, 3.499e-9],
  ['9', 'quickest-lines', 3, 7.607e-10],
  ['10a', 'quick-corrected', 3, 2.612e-9, 2],
];

function unsteady(): Check[] {
  return UNSTEADY.flatMap(([figure, id, order, error, orderOfAverages]) => {
    const equation = figure === '9' ? 'advection-dispersion' : 'burgers';
    const exact = (x: number): number => wave(equation, x);
    const runs = [1024, 2048].map((intervals) => {
      const spacing = 1 / intervals;
      const initial = (x: number): number => Math.sin(2 * Math.PI * x);
      const problem = line({
        equation,
        origin: spacing / 2,
        spacing,
        intervals,
        step: 0.000125,
        speed: SPEED,
        initial,
        ends: 'periodic',
      });
      return { problem, values: solved(id, problem, DURATION) };
    });
    const against = (truth: (x: number, spacing: number) => number): number[] =>
      runs.map(({ problem, values }) => mean(errors(values, problem, (x) => truth(x, problem.spacing))));
    const [coarse, fine] = against(exact);
    const rows: Row[] = [[`order of the ${MEASURES[2]}`, order, Math.log2(coarse / fine), 0.1]];
    if (orderOfAverages) {
      const averaged = against((x, spacing) => gaussMean(exact, x - spacing / 2, x + spacing / 2));
      rows.push([`order of the ${MEASURES[3]}`, orderOfAverages, Math.log2(averaged[0] / averaged[1]), 0.1]);
    }
    const name = `Fig. ${figure}, ${id}, ${equation === 'burgers' ? 'Burgers' : 'linear'} wave`;
    return [...printed(name, rows), ...reference(name, [['error on 2048 cells', error, fine, 0.05 * error]])];
  });
}

export const nishikawaChecks = (): Check[] => [...steady(), ...unsteady()];
