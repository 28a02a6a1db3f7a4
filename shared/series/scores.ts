import type { Sample } from '../scenario/observation-schema.ts';
import { mean } from '../sums.ts';

/** How well a simulated series fits observations. A score that the samples cannot define is null. */
export interface Scores {
  /** The measured samples within the run, on which the scores rest. */
  count: number;
  /** In the unit of the values. */
  rmse: number | null;
  /** Mean of simulated minus observed. */
  bias: number | null;
  /** Nash and Sutcliffe (1970). 1 is a perfect fit, and 0 is no better than the observed mean. */
  nashSutcliffe: number | null;
  /** Gupta et al. (2009). 1 is a perfect fit. */
  klingGupta: number | null;
  /** Censored samples within the run: all, those that state a limit, and those of them that the model agrees with. */
  censored: { count: number; withLimit: number; agreeing: number };
  /** Samples at times that the run does not cover. */
  outside: number;
}

export const SCORING_METHOD =
  'The model is interpolated linearly between output times to the time of each sample. ' +
  'Censored samples are left out of the four scores, never replaced by 0 or half the limit; ' +
  'the model agrees with one when it lies on the same side of the limit.';

export interface Simulated {
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** NaN outside the series. */
export function simulatedAt({ times, values }: Simulated, time: number): number {
  let [low, high] = [0, times.length - 1];
  if (!(time >= times[low] && time <= times[high])) return NaN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  if (time === times[high]) return values[high];
  return values[low] + ((values[high] - values[low]) * (time - times[low])) / (times[high] - times[low]);
}

const defined = (score: number): number | null => (Number.isFinite(score) ? score : null);

/** Exactly 0 for equal values, whose mean may differ from them by rounding. */
function deviations(values: number[]): number[] {
  const centre = values.every((value) => value === values[0]) ? values[0] : mean(values);
  return values.map((value) => value - centre);
}

const meanProduct = (a: number[], b: number[]): number => mean(a.map((value, index) => value * b[index]));

function fit(observed: number[], simulated: number[]): Omit<Scores, 'censored' | 'outside'> {
  const errors = simulated.map((value, index) => value - observed[index]);
  const [o, s] = [deviations(observed), deviations(simulated)];
  const [observedVariance, simulatedVariance] = [meanProduct(o, o), meanProduct(s, s)];
  const correlation = meanProduct(o, s) / (Math.sqrt(observedVariance) * Math.sqrt(simulatedVariance));
  const spreadRatio = Math.sqrt(simulatedVariance / observedVariance);
  return {
    count: observed.length,
    rmse: defined(Math.sqrt(meanProduct(errors, errors))),
    bias: defined(mean(errors)),
    nashSutcliffe: defined(1 - meanProduct(errors, errors) / observedVariance),
    klingGupta: defined(1 - Math.hypot(correlation - 1, spreadRatio - 1, mean(simulated) / mean(observed) - 1)),
  };
}

export function scoreSamples(samples: readonly Sample[], simulated: Simulated): Scores {
  const within = samples
    .map((sample) => ({ ...sample, model: simulatedAt(simulated, sample.time) }))
    .filter(({ model }) => !Number.isNaN(model));
  const measured = within.filter(({ censored }) => !censored);
  const limited = within.filter(({ censored, value }) => censored && !Number.isNaN(value));
  const agreeing = limited.filter(({ censored, value, model }) =>
    censored === 'below' ? model <= value : model >= value,
  );
  return {
    ...fit(
      measured.map(({ value }) => value),
      measured.map(({ model }) => model),
    ),
    censored: { count: within.length - measured.length, withLimit: limited.length, agreeing: agreeing.length },
    outside: samples.length - within.length,
  };
}
