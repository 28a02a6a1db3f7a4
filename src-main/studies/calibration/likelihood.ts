import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import type { Weighting } from '../../../shared/studies/calibration.ts';
import { sum } from '../../../shared/sums.ts';
import { erfc, erfcx } from '../../numerics/error-function.ts';

/**
 * Errors are independent and normal, with a scatter σ for each group of samples that is fitted too. With
 * z = (observed − model) / σ, a measured sample costs z²/2 + ln σ, one below a limit −ln Φ(z), and one above −ln Φ(−z)
 * (Tobin 1958).
 */

/** The negative log-likelihood of a set of predictions, with its derivatives by each. */
export interface Misfit {
  cost: number;
  slopes: Float64Array;
  curvatures: Float64Array;
  /** z, for each sample. */
  residuals: Float64Array;
}

interface Group {
  /** Positions among all the samples. */
  members: number[];
  leastScatter: number;
}

/** The scatter is never less than this fraction of the largest value, so that a perfect fit has a finite cost. */
const LEAST_SCATTER = 1e-7;
/** The same for one series among others, since the far edge of a cloud is mostly the solver's error. */
const LEAST_SERIES_SCATTER = 1e-3;
/** The same for a group that cannot show its scatter, which could otherwise be fitted exactly and outweigh the rest. */
const ASSUMED_SCATTER = 0.05;
/** Fewer samples than this beyond the parameters are too few. */
const SPARE_SAMPLES = 3;

/** −ln Φ(z), and its first two derivatives. */
export function tailCost(z: number): [number, number, number] {
  const x = -z / Math.SQRT2;
  const ratio = Math.sqrt(2 / Math.PI) / erfcx(x);
  const cost = x > 0 ? x * x - Math.log(erfcx(x) / 2) : -Math.log1p(-erfc(-x) / 2);
  return [cost, -ratio, Math.min(1, Math.max(0, ratio * (z + ratio)))];
}

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const isFlat = (values: number[]): boolean => values.every((value) => value === values[0]);
const variableKey = ({ variable }: Observation): string => `${variable.kind} ${variable.id}`;

export class Likelihood {
  /** The samples that are not censored. */
  readonly measuredCount: number;
  /** For each sample, the largest value of its variable, as the cost sees it. */
  readonly sizes: Float64Array;
  private readonly observed: Float64Array;
  /** 0 where measured, 1 where below a limit and −1 where above. */
  private readonly sides: Int8Array;
  /** For relative errors, values are compared as asinh(value / knee): by ratio, except near 0. */
  private readonly knees?: Float64Array;
  private readonly groups: Group[] = [];

  /** The samples of all the observations, in order, must each have a value. */
  constructor(observations: Observation[], weighting: Weighting, parameterCount: number) {
    const samples = observations.flatMap((observation) =>
      observation.samples.map((sample) => ({ ...sample, observation })),
    );
    this.sides = Int8Array.from(samples, ({ censored }) => (censored ? (censored === 'below' ? 1 : -1) : 0));
    this.measuredCount = this.sides.filter((side) => side === 0).length;
    const byVariable = [...Map.groupBy(samples.keys(), (index) => variableKey(samples[index].observation)).values()];
    if (weighting === 'relative') this.knees = new Float64Array(samples.length);
    for (const members of this.knees ? byVariable : []) {
      const values = members.map((index) => samples[index].value);
      const least = values.reduce((low, value) => (value > 0 ? Math.min(low, value) : low), largest(values));
      const knee = Math.max(least, 1e-3 * largest(values)) || 1;
      for (const index of members) this.knees![index] = knee;
    }
    this.observed = this.compared(samples.map(({ value }) => value));
    this.sizes = new Float64Array(samples.length);
    const isEnough = (members: number[]): boolean => {
      const measured = members.filter((index) => this.sides[index] === 0).map((index) => this.observed[index]);
      return measured.length >= parameterCount + SPARE_SAMPLES && !isFlat(measured);
    };
    for (const members of byVariable) {
      const size = largest(members.map((index) => this.observed[index])) || 1;
      for (const index of members) this.sizes[index] = size;
      const series = [...Map.groupBy(members, (index) => samples[index].observation).values()];
      const [own, short] = [series.filter(isEnough), series.filter((each) => !isEnough(each)).flat()];
      const groups = weighting === 'series' ? [...own, short].filter(({ length }) => length > 0) : [members];
      const least = groups.length > 1 ? LEAST_SERIES_SCATTER : LEAST_SCATTER;
      for (const group of groups) {
        const showsScatter = isEnough(group) || group.length === samples.length;
        this.groups.push({ members: group, leastScatter: size * (showsScatter ? least : ASSUMED_SCATTER) });
      }
    }
  }

  /** Values for the samples, in the form in which they are compared. */
  compared(values: ArrayLike<number>): Float64Array {
    const { knees } = this;
    return knees
      ? Float64Array.from(values, (value, index) => Math.asinh(value / knees[index]))
      : Float64Array.from(values);
  }

  /** At the most likely scatters. The predictions have been through `compared`. */
  misfit(predicted: Float64Array): Misfit {
    const [slopes, curvatures, residuals] = [0, 1, 2].map(() => new Float64Array(predicted.length));
    let total = 0;
    for (const group of this.groups) {
      const scatter = this.scatterOf(group, predicted);
      for (const index of group.members) {
        const z = (residuals[index] = (this.observed[index] - predicted[index]) / scatter);
        const side = this.sides[index];
        const [cost, slope, curvature] = side ? tailCost(side * z) : [(z * z) / 2 + Math.log(scatter), z, 1];
        total += cost;
        slopes[index] = (-(side || 1) * slope) / scatter;
        curvatures[index] = curvature / scatter ** 2;
      }
    }
    return { cost: total, slopes, curvatures, residuals };
  }

  /** The cost is convex in 1/σ (Olsen 1978), so bisection on its slope finds the one minimum. */
  private scatterOf({ members, leastScatter }: Group, predicted: Float64Array): number {
    const gap = (index: number): number => this.observed[index] - predicted[index];
    const measured = members.filter((index) => this.sides[index] === 0).map(gap);
    const margins = members.filter((index) => this.sides[index] !== 0).map((index) => this.sides[index] * gap(index));
    if (measured.length === 0) return leastScatter;
    const squares = sum(measured.map((value) => value * value));
    if (margins.length === 0) return Math.max(leastScatter, Math.sqrt(squares / measured.length));
    const isTooSmall = (scatter: number): boolean =>
      squares / scatter ** 2 + sum(margins.map((margin) => (margin / scatter) * tailCost(margin / scatter)[1])) >
      measured.length;
    let [low, high] = [leastScatter, leastScatter + members.length * largest([...measured, ...margins])];
    while (high > low * (1 + 1e-5)) {
      const middle = Math.sqrt(low * high);
      if (isTooSmall(middle)) low = middle;
      else high = middle;
    }
    return low;
  }
}
