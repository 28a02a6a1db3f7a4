import { inverse, Matrix } from 'ml-matrix';
import type { Influence } from '../../../shared/studies/uncertainty.ts';
import { sum } from '../../../shared/sums.ts';
import { ranksOf } from './statistics.ts';

/**
 * What matters to an output. Its rank among the members is fitted by a sum of one curve for each input: a cubic in the
 * input's probability, or a level for each choice. An input's share is the variance of its curve, less what
 * chance alone would give it. That estimates the first-order Sobol index of the rank, which no long tail can upset.
 */

export interface RankedInput {
  parameter: string;
  /** For each member: a probability, or the number of a choice. */
  draws: number[];
  isChoice: boolean;
}

/** Legendre's polynomials on 0 to 1, scaled to a variance of 1. */
const CURVES = [
  (x: number): number => Math.sqrt(3) * x,
  (x: number): number => (Math.sqrt(5) * (3 * x ** 2 - 1)) / 2,
  (x: number): number => (Math.sqrt(7) * (5 * x ** 3 - 3 * x)) / 2,
];
const SPARE_MEMBERS = 8;
/** With fewer members to each coefficient, straight lines are fitted. */
const MEMBERS_PER_TERM = 3;
/** The upper 1% of χ² over its degrees of freedom, for 1, 2 and 3 of them. */
const CHANCE_RATIOS = [6.63, 4.61, 3.78];
/** An output that varies by less than this fraction of itself varies only by the solver's error. */
const LEAST_VARIATION = 1e-6;
/** The share of an input's effect that a straight line must carry for it to have a direction. */
const STRAIGHT = 0.75;

function termsOf({ draws, isChoice }: RankedInput, degree: number): number[][] {
  if (!isChoice) return CURVES.slice(0, degree).map((curve) => draws.map((draw) => curve(2 * draw - 1)));
  return [...new Set(draws)].slice(1).map((choice) => draws.map((draw) => Number(draw === choice)));
}

const dot = (a: number[], b: number[]): number => a.reduce((total, value, index) => total + value * b[index], 0);

function varies(values: Float64Array): boolean {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  return greatest > least && greatest - least >= LEAST_VARIATION * Math.abs(greatest);
}

/** One input's part of the fit. */
interface Block extends Omit<RankedInput, 'draws'> {
  /** The places of its terms among all. */
  own: number[];
  /** Turns its coefficients into the sum of squares of its curve about the mean. */
  scatter: number[][];
  /** Turns them into the sum of squares that the fit would lose without it. */
  precision: number[][];
  /** The sum of squares that a noise of variance 1 would give its curve. */
  byChance: number;
}

function blockOf(
  { parameter, isChoice }: RankedInput,
  group: number[][],
  terms: number[][],
  covariance: Matrix,
): Block {
  const own = group.map((term) => terms.indexOf(term));
  const scatter = group.map((a) => group.map((b) => dot(a, b) - (sum(a) * sum(b)) / a.length));
  if (own.length === 0) return { parameter, isChoice, own, scatter, precision: [], byChance: 0 };
  const errors = covariance.selection(own, own);
  return {
    parameter,
    isChoice,
    own,
    scatter,
    precision: inverse(errors, true).to2DArray(),
    byChance: errors.mmul(new Matrix(scatter)).trace(),
  };
}

const quadratic = (matrix: number[][], vector: number[]): number =>
  dot(
    vector,
    matrix.map((row) => dot(row, vector)),
  );

function effectOf(
  { isChoice, precision }: Block,
  fitted: number[],
  noise: number,
  freedom: number,
): Influence['effect'] {
  // The last factor allows for a noise that is itself estimated from few members.
  const threshold = fitted.length * noise * CHANCE_RATIOS[fitted.length - 1] * (1 + 7 / freedom);
  if (!(quadratic(precision, fitted) > threshold)) return 'unclear';
  if (isChoice || fitted[0] ** 2 < STRAIGHT * dot(fitted, fitted)) return 'mixed';
  return fitted[0] > 0 ? 'raises' : 'lowers';
}

/** Undefined where the members are too few for so many inputs. */
export function createRanker(inputs: RankedInput[]): ((values: Float64Array) => Influence[]) | undefined {
  const members = inputs[0].draws.length;
  const degree = members >= MEMBERS_PER_TERM * CURVES.length * inputs.length + SPARE_MEMBERS ? CURVES.length : 1;
  const groups = inputs.map((input) => termsOf(input, degree));
  const terms = [inputs[0].draws.map(() => 1), ...groups.flat()];
  const freedom = members - terms.length;
  if (freedom < SPARE_MEMBERS) return undefined;
  const covariance = inverse(new Matrix(terms.map((a) => terms.map((b) => dot(a, b)))), true);
  const blocks = inputs.map((input, index) => blockOf(input, groups[index], terms, covariance));
  const rows = covariance.to2DArray();

  return (values) => {
    if (!varies(values)) return [];
    const ranks = ranksOf(values).map((rank) => rank - (members - 1) / 2);
    const moments = terms.map((term) => dot(term, ranks));
    const coefficients = rows.map((row) => dot(row, moments));
    const total = dot(ranks, ranks);
    const noise = Math.max(1e-12 * total, total - dot(coefficients, moments)) / freedom;
    const parts = blocks.map((block) => {
      const fitted = block.own.map((term) => coefficients[term]);
      const share = Math.max(0, quadratic(block.scatter, fitted) - noise * block.byChance);
      return { parameter: block.parameter, share, effect: effectOf(block, fitted, noise, freedom) };
    });
    const whole = sum(parts.map(({ share }) => share)) + (members - 1) * noise;
    return parts.map((part) => ({ ...part, share: part.share / whole })).sort((a, b) => b.share - a.share);
  };
}
