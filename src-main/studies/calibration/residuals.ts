import { toDigits } from '../../../shared/digits.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { scoreSamples, simulatedAt, type Simulated } from '../../../shared/series/scores.ts';
import type { CalibrationResult, FittedSeries } from '../../../shared/studies/calibration.ts';
import { sum } from '../../../shared/sums.ts';
import type { Evaluation } from '../study.ts';
import { simulatedFor } from './model-runs.ts';

/** Of samples, and of points on curves: in one series, and in all. */
const [MOST_IN_SERIES, MOST_KEPT] = [1000, 20_000];
const FEWEST_PAIRS = 8;
const HIGHEST_CORRELATION = 0.999;

/** The positions of the lowest and the highest of each stretch, so that no peak is lost. */
function thinned(values: ArrayLike<number>, most: number): number[] {
  if (values.length <= most) return Array.from(values, (_, index) => index);
  const stride = Math.ceil((2 * values.length) / most);
  const kept = new Set([0]);
  for (let first = 0; first < values.length; first += stride) {
    let [low, high] = [first, first];
    for (let index = first; index < Math.min(values.length, first + stride); index++) {
      if (values[index] < values[low]) low = index;
      if (values[index] > values[high]) high = index;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(values.length - 1)];
}

const short = (value: number): number => toDigits(value, 8);

export function fittedSeries(observations: Observation[], fit: Evaluation, atGuess: Evaluation): FittedSeries[] {
  const most = Math.max(20, Math.min(MOST_IN_SERIES, Math.floor(MOST_KEPT / observations.length)));
  return observations.map((observation) => {
    const { id, station, variable, samples } = observation;
    const [fitted, guessed] = [fit, atGuess].map((evaluation) => simulatedFor(observation, evaluation));
    const frames = thinned(fitted.values, most);
    const along = (values: ArrayLike<number>): number[] => frames.map((frame) => short(values[frame]));
    return {
      ...{ id, station, variable },
      scores: scoreSamples(samples, fitted),
      scoresAtGuess: scoreSamples(samples, guessed),
      samples: thinned(
        samples.map(({ value }) => value),
        most,
      ).map((index) => ({
        ...samples[index],
        model: short(simulatedAt(fitted, samples[index].time)),
      })),
      curve: { times: along(fitted.times), fitted: along(fitted.values), atGuess: along(guessed.values) },
    };
  });
}

/** The residuals of the measured samples, series by series. */
export function measuredResiduals(observations: Observation[], residuals: Float64Array): number[][] {
  let next = 0;
  return observations.map(({ samples }) =>
    samples.map(() => residuals[next++]).filter((_, index) => !samples[index].censored),
  );
}

/** Errors that follow one another with correlation ρ multiply the variance of a mean by (1 + ρ) / (1 − ρ). */
export function autocorrelationOf(series: number[][]): CalibrationResult['autocorrelation'] {
  const products = series.flatMap((residuals) => residuals.slice(1).map((z, index) => z * residuals[index]));
  const squares = sum(series.flatMap((residuals) => (residuals.length > 1 ? residuals.map((z) => z * z) : [])));
  // Residuals far below the least scatter are rounding.
  if (products.length < FEWEST_PAIRS || squares < 1e-3 * products.length) return null;
  const lagOne = Math.min(HIGHEST_CORRELATION, sum(products) / squares);
  const isChance = lagOne < 2 / Math.sqrt(products.length);
  return { lagOne, inflation: isChance ? 1 : Math.sqrt((1 + lagOne) / (1 - lagOne)) };
}

/** The root-mean-square error of joining output times by straight lines, at the samples, from the curve's own bend. */
export function interpolationError({ samples }: Observation, { times, values }: Simulated): number {
  if (times.length < 3) return 0;
  const every = times[1] - times[0];
  const squares = samples.map(({ time }) => {
    const fraction = (time / every) % 1;
    const middle = Math.min(times.length - 2, Math.max(1, Math.round(time / every)));
    return ((fraction * (1 - fraction) * (values[middle - 1] - 2 * values[middle] + values[middle + 1])) / 2) ** 2;
  });
  return Math.sqrt(sum(squares) / squares.length);
}
