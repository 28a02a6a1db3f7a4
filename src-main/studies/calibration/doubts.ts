import { describeProblem } from '../../../shared/problems.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import type { CalibrationResult, FittedParameter } from '../../../shared/studies/calibration.ts';
import { HIGH_CORRELATION, poorlyFitted } from '../../../shared/studies/calibration-wording.ts';
import { uncapitalised } from '../../../shared/studies/find-inputs.ts';
import { formatParameter } from '../../../shared/studies/parameters.ts';
import { mean } from '../../../shared/sums.ts';
import { formatNumber, type UnitSystem } from '../../../shared/units/format.ts';
import { counted, listOf, quote } from '../../../shared/wording.ts';
import type { Evaluation } from '../study.ts';
import { isFlat } from './likelihood.ts';
import { simulatedFor } from './model-runs.ts';
import { interpolationError } from './residuals.ts';

/** The reasons not to take a fit at its word. */

type Fit = Omit<CalibrationResult, 'warnings'>;

const GRID_SHIFT = 0.02;
const FLATTERING = 1.3;
const UNEVEN_SCATTER = 3;

const labels = (parameters: FittedParameter[]): string =>
  listOf(
    parameters.map(({ label }) => label),
    'and',
  );

export function* parameterDoubts({ parameters, correlations }: Fit, system: UnitSystem): Generator<string> {
  const all = Object.values(parameters);
  const having = (status: FittedParameter['status']): FittedParameter[] => all.filter((each) => each.status === status);
  for (const { label } of having('no-effect'))
    yield `${label} cannot be identified: it has no effect on the model at any sample.`;
  if (having('confounded').length > 0) {
    yield `${labels(having('confounded'))} cannot be identified: a change in one is undone by a change in another, so other values fit as well. Fix one of them, or observe something else.`;
  }
  for (const { label } of having('weak'))
    yield `${label} is poorly identified: the samples allow a very wide range of values.`;
  for (const parameter of having('at-bound')) {
    const { label, value, min } = parameter;
    yield `${label} ended on its ${value === min ? 'lower' : 'upper'} bound, ${formatParameter(parameter, value, system)}, and so has no standard error. Any other values hold only if that bound is right. Widen the bound if the value could lie beyond it; otherwise the model may lack something.`;
  }
  const shifted = having('identified').filter(
    ({ gridShift, value, standardError }) =>
      Math.abs(gridShift ?? 0) > Math.max(standardError!, GRID_SHIFT * Math.abs(value)),
  );
  if (shifted.length > 0) {
    const moves = shifted.map(
      ({ label, gridShift, value }) =>
        `${uncapitalised(label)} by about ${formatNumber(Math.abs((100 * gridShift!) / value), 2)}%`,
    );
    yield `The fit makes up for the error of the grid: cells of half the size would move ${listOf(moves, 'and')}. Use smaller cells before you quote the values or use them elsewhere.`;
  }
  for (const [a, row] of correlations.entries()) {
    for (const [b, value] of row.slice(0, a).entries()) {
      if (
        value === null ||
        Math.abs(value) < HIGH_CORRELATION ||
        [a, b].some((index) => all[index].status === 'confounded')
      )
        continue;
      yield `${labels([all[b], all[a]])} trade off against each other (correlation ${value.toFixed(2)}). Use them as a pair.`;
    }
  }
}

export function* residualDoubts({ series, autocorrelation, weighting }: Fit, residuals: number[][]): Generator<string> {
  const poor = poorlyFitted(series);
  if (poor.length > 0) {
    yield `The fit explains less than half of the variation in ${listOf(
      poor.map(({ id }) => quote(id)),
      'and',
    )} (Nash–Sutcliffe below 0.5).`;
  }
  if (autocorrelation && autocorrelation.inflation > FLATTERING) {
    const { lagOne, inflation } = autocorrelation;
    yield `The residuals run in streaks (lag-one autocorrelation ${lagOne.toFixed(2)}), so the standard errors flatter the fit. The true ones may be about ${formatNumber(inflation, 2)} times as large.`;
  }
  // A series that the cloud never reaches has no scatter, and no say in the fit.
  const telling = residuals
    .filter(({ length }, index) => length >= 10 && !isFlat(series[index].samples.map(({ value }) => value)))
    .map((each) => Math.sqrt(mean(each.map((z) => z * z))))
    .filter((scatter) => scatter > 1e-3);
  if (weighting === 'constituent' && Math.max(...telling) > UNEVEN_SCATTER * Math.min(...telling)) {
    yield 'Some series scatter over three times as much as others, and dominate the fit. Consider weighting by series.';
  }
}

export function* runDoubts(
  { series, runs, failedRuns }: Fit,
  observations: Observation[],
  fit: Evaluation,
  failures: string[],
): Generator<string> {
  const coarse = observations.filter((observation, index) => {
    const error = interpolationError(observation, simulatedFor(observation, fit));
    const size = series[index].samples.reduce((most, { model }) => Math.max(most, Math.abs(model)), 0);
    return error > 0.3 * (series[index].scores.rmse ?? Infinity) && error > 1e-3 * size;
  });
  if (coarse.length > 0) {
    yield `The output times are too far apart to follow ${listOf(
      coarse.map(({ id }) => quote(id)),
      'and',
    )}, which biases the fit. Shorten time.outputEvery.`;
  }
  if (failedRuns > 0) {
    // Sorted, since runs finish in any order.
    yield `${counted(failedRuns)} of ${counted(runs)} runs failed, and the search went round them. One said: ${failures.toSorted()[0]}`;
  }
  for (const warning of fit.summary.warnings) yield `With the fitted values: ${describeProblem(warning)}`;
}
