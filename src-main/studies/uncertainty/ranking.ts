import { inverse, Matrix } from 'ml-matrix';
import type { Influence } from '../../../shared/studies/uncertainty.ts';
import { mean, sum } from '../../../shared/sums.ts';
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
/** An effect goes both ways if, over this many classes of the input, it rises and falls by so many standard errors. */
const TURN = { classes: 5, errors: 3 };
/** It does so too if a straight line carries less of it than this. A step at the very end still has 1/5. */
const LEAST_SLOPE = 0.15;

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
interface Block extends RankedInput {
  /** The places of its terms among all. */
  own: number[];
  /** Turns its coefficients into the sum of squares of its curve about the mean. */
  scatter: number[][];
  /** Turns them into the sum of squares that the fit would lose without it. */
  precision: number[][];
  /** The sum of squares that a noise of variance 1 would give its curve. */
  byChance: number;
}

function blockOf(input: RankedInput, group: number[][], terms: number[][], covariance: Matrix): Block {
  const own = group.map((term) => terms.indexOf(term));
  const scatter = group.map((a) => group.map((b) => dot(a, b) - (sum(a) * sum(b)) / a.length));
  if (own.length === 0) return { ...input, own, scatter, precision: [], byChance: 0 };
  const errors = covariance.selection(own, own);
  const byChance = errors.mmul(new Matrix(scatter)).trace();
  return { ...input, own, scatter, precision: inverse(errors, true).to2DArray(), byChance };
}

const quadratic = (matrix: number[][], vector: number[]): number =>
  dot(
    vector,
    matrix.map((row) => dot(row, vector)),
  );

/** Judged on the members themselves, because a cubic through a step overshoots, and so seems to turn. */
function turns(draws: number[], response: number[], noise: number): boolean {
  const classes = Array.from({ length: TURN.classes }, (_, index) =>
    response.filter((_, member) => Math.floor(draws[member] * TURN.classes) === index),
  )
    .filter((values) => values.length > 0)
    .map((values) => ({ level: mean(values), variance: noise / values.length }));
  const changes = classes.flatMap((later, index) =>
    classes
      .slice(0, index)
      .map((earlier) => (later.level - earlier.level) / Math.sqrt(later.variance + earlier.variance)),
  );
  return Math.max(...changes) > TURN.errors && Math.min(...changes) < -TURN.errors;
}

interface Fit {
  terms: number[][];
  coefficients: number[];
  residuals: number[];
  /** The variance of the residuals, and its degrees of freedom. */
  noise: number;
  freedom: number;
}

function effectOf(
  { isChoice, precision, own, draws }: Block,
  { terms, coefficients, residuals, noise, freedom }: Fit,
): Influence['effect'] {
  const fitted = own.map((term) => coefficients[term]);
  // The last factor allows for a noise that is itself estimated from few members.
  const threshold = own.length * noise * CHANCE_RATIOS[own.length - 1] * (1 + 7 / freedom);
  if (!(quadratic(precision, fitted) > threshold)) return 'unclear';
  const response = residuals.map((residual, member) =>
    own.reduce((total, term) => total + coefficients[term] * terms[term][member], residual),
  );
  const isSloped = fitted[0] ** 2 > LEAST_SLOPE * dot(fitted, fitted);
  if (isChoice || !isSloped || turns(draws, response, noise)) return 'mixed';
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
    const residuals = ranks.map((rank, member) =>
      terms.reduce((rest, term, index) => rest - coefficients[index] * term[member], rank),
    );
    const noise = Math.max(1e-12 * dot(ranks, ranks), dot(residuals, residuals)) / freedom;
    const fit = { terms, coefficients, residuals, noise, freedom };
    const parts = blocks.map((block) => {
      const fitted = block.own.map((term) => coefficients[term]);
      const share = Math.max(0, quadratic(block.scatter, fitted) - noise * block.byChance);
      return { parameter: block.parameter, share, effect: effectOf(block, fit) };
    });
    const whole = sum(parts.map(({ share }) => share)) + (members - 1) * noise;
    return parts.map((part) => ({ ...part, share: part.share / whole })).sort((a, b) => b.share - a.share);
  };
}
