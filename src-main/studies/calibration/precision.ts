import { inverse, Matrix } from 'ml-matrix';
import type { FitStatus } from '../../../shared/studies/calibration.ts';
import { sum } from '../../../shared/sums.ts';
import { Z_95 } from '../uncertainty/sampling.ts';
import type { Axis } from './axes.ts';
import { information, type Trial } from './levenberg-marquardt.ts';
import type { Likelihood } from './likelihood.ts';

/** How well the samples fix one parameter, in its base unit. */
export interface Precision {
  status: FitStatus;
  standardError: number | null;
  interval: [number, number] | null;
  gridShift: number | null;
}

/** A step of 1 along its axis moves no prediction by this fraction of its variable's largest value. */
const NO_EFFECT = 1e-6;
/** The other parameters can mimic all but this fraction of its effect, and so little is within the error of the slopes. */
const CONFOUNDED = 0.01;
/** Half-widths along an axis: an interval that spans a factor of 10 is weak, and one of 10,000 says nothing. */
const [WEAK, BOUNDLESS] = [Math.log(10) / 2, Math.log(100)];
const RIDGE = 1e-10;

const FIRST_QUANTILES = [12.7062, 4.30265, 3.18245, 2.77645];

/** Student's t at 97.5%. From five degrees of freedom, by Abramowitz and Stegun (1964), 26.7.5. */
export function studentQuantile(freedom: number): number {
  const z = Z_95;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return FIRST_QUANTILES[freedom - 1] ?? terms.reduce((total, term, power) => total + term / freedom ** power, 0);
}

/** The inverse of the information on some parameters, after scaling it to a diagonal of ones. */
function scaledInverse(all: Matrix, chosen: number[]): (a: number, b: number) => number {
  const scaled = chosen.map((a) =>
    chosen.map((b) => all.get(a, b) / Math.sqrt(all.get(a, a)) / Math.sqrt(all.get(b, b)) + (a === b ? RIDGE : 0)),
  );
  const inverted = chosen.length > 0 ? inverse(new Matrix(scaled)) : undefined;
  return (a, b) => inverted!.get(chosen.indexOf(a), chosen.indexOf(b));
}

/**
 * From the slopes of the predictions at the fit. A parameter on a bound is held there for the errors of the others.
 * `finer` are the predictions with cells of half the size.
 */
export function precisionOf(
  fit: Trial,
  columns: Float64Array[],
  axes: Axis[],
  { sizes, measuredCount }: Likelihood,
  finer?: Float64Array,
): { each: Precision[]; correlations: (number | null)[][] } {
  const all = information(columns, fit);
  const effective = [...axes.keys()].filter(
    (index) =>
      all.get(index, index) > 1e-12 &&
      columns[index].some((slope, sample) => Math.abs(slope) > NO_EFFECT * sizes[sample]),
  );
  const free = effective.filter((index) => fit.u[index] > axes[index].low && fit.u[index] < axes[index].high);
  const [inflation, covariance] = [scaledInverse(all, effective), scaledInverse(all, free)];
  const freedom = measuredCount - free.length;
  // One Gauss-Newton step gives how far the fit would move to make up for the change.
  const drift = (finer ?? fit.predicted).map(
    (value, sample) => fit.curvatures[sample] * (value - fit.predicted[sample]),
  );
  const pulls = columns.map((column) => sum(column.map((slope, sample) => slope * drift[sample])));
  const shift = (a: number): number =>
    -sum(free.map((b) => (covariance(a, b) * pulls[b]) / Math.sqrt(all.get(a, a) * all.get(b, b))));
  const each = axes.map((axis, index): Precision => {
    const unknown = { standardError: null, interval: null, gridShift: null };
    if (!effective.includes(index)) return { status: 'no-effect', ...unknown };
    if (inflation(index, index) > CONFOUNDED ** -2) return { status: 'confounded', ...unknown };
    if (!free.includes(index)) return { status: 'at-bound', ...unknown };
    // The most likely scatter is too small by the share of the samples that the fit uses up.
    const error = Math.sqrt(((covariance(index, index) / all.get(index, index)) * measuredCount) / freedom);
    const [u, half] = [fit.u[index], studentQuantile(freedom) * error];
    // If each halving of the cells at least halves the error, they move the value by at most twice the first shift.
    const beyond = 2 * shift(index);
    const ends = [u - half + Math.min(0, beyond), u + half + Math.max(0, beyond)];
    return {
      status: half > WEAK ? 'weak' : 'identified',
      standardError: error * axis.slope(u),
      interval: half > BOUNDLESS ? null : [axis.value(ends[0]), axis.value(ends[1])],
      gridShift: finer ? shift(index) * axis.slope(u) : null,
    };
  });
  const correlation = (a: number, b: number): number | null =>
    free.includes(a) && free.includes(b)
      ? a === b
        ? 1
        : covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b))
      : null;
  return { each, correlations: axes.map((_, a) => axes.map((_, b) => correlation(Math.min(a, b), Math.max(a, b)))) };
}
