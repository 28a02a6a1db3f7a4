import { Refusal } from '../../../shared/problems.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import {
  calibrationSchema,
  type CalibrationResult,
  type CalibrationSettings,
  type FittedParameter,
} from '../../../shared/studies/calibration.ts';
import { readRanges, type SearchRange } from '../../../shared/studies/search-ranges.ts';
import { readSettings } from '../../../shared/studies/settings.ts';
import { withTimes, type StudyContext } from '../study.ts';
import { clamped, type Axis } from './axes.ts';
import { parameterDoubts, residualDoubts, runDoubts } from './doubts.ts';
import { outputIntervalFor, samplesToFit } from './fitted-samples.ts';
import { Fitting } from './fitting.ts';
import type { Precision } from './precision.ts';
import { autocorrelationOf, fittedSeries, measuredResiduals } from './residuals.ts';
import type { Attempt } from './search.ts';

/** Fits within this much of each other's log-likelihood cannot be told apart at 95%. */
const AS_LIKELY = 1.92;
const UNFINISHED = 'The search was still improving when it stopped. Adopt the fit and start again from it.';
const NOT_UNIQUE =
  'Another start fits about as well with values outside these intervals, so the answer is not unique. Narrow the bounds.';

function readProblem(document: ScenarioDocument): {
  settings: CalibrationSettings;
  ranges: SearchRange[];
  observations: Observation[];
  outputEvery: number;
  notes: string[];
} {
  const scenario = requireScenario(document);
  const settings = readSettings(document, 'calibration', calibrationSchema);
  const { ranges, problems } = readRanges(document, settings.parameters);
  if (settings.parameters.length === 0) {
    problems.push({
      path: '',
      message: 'There is nothing to fit. Add a parameter, or on the command line --fit with its path.',
    });
  }
  const samples = samplesToFit(scenario, settings);
  if (problems.length + samples.problems.length > 0) throw new Refusal([...problems, ...samples.problems]);
  return { settings, ranges, ...samples, outputEvery: outputIntervalFor(scenario, samples.observations) };
}

function parameterResult(
  { parameter, guess, min, max }: SearchRange,
  value: number,
  { status, standardError, interval, gridShift }: Precision,
): FittedParameter {
  const { label, dimension, bounds } = parameter;
  const allowed = { low: bounds.above ?? bounds.min ?? -Infinity, high: bounds.max ?? Infinity };
  const possible: FittedParameter['interval'] = interval && [
    clamped(interval[0], allowed),
    clamped(interval[1], allowed),
  ];
  return { value, standardError, interval: possible, gridShift, status, guess, min, max, label, dimension };
}

function hasRival(winner: Attempt, attempts: Attempt[], parameters: FittedParameter[], axes: Axis[]): boolean {
  const isElsewhere = ({ best }: Attempt): boolean =>
    parameters.some(({ status, interval }, index) => {
      const value = axes[index].value(best.u[index]);
      return (
        status === 'identified' &&
        Math.abs(best.u[index] - winner.best.u[index]) > 0.1 &&
        (value < interval![0] || value > interval![1])
      );
    });
  return attempts.some(
    (other) => other.ending === 'converged' && other.best.cost < winner.best.cost + AS_LIKELY && isElsewhere(other),
  );
}

/** Fits the parameters in a scenario's settings to its observations, by maximum likelihood. */
export async function calibrate(document: ScenarioDocument, context: StudyContext): Promise<CalibrationResult> {
  const { settings, ranges, observations, outputEvery, notes } = readProblem(document);
  const fitting = new Fitting(withTimes(document, { outputEvery }), ranges, observations, settings, context);
  const { axes, runs } = fitting;
  const { atGuess, estimates, informed } = await fitting.guess();
  const { winner, attempts, polished } = await fitting.search(informed, atGuess);
  const { values, each, correlations } = await fitting.assess(polished.best, atGuess);
  const atFit = await runs.require(values);
  const parameters = ranges.map((range, index) => parameterResult(range, values[index], each[index]));
  const residuals = measuredResiduals(observations, polished.best.residuals);
  const fit = {
    parameters: Object.fromEntries(ranges.map(({ path }, index) => [path, parameters[index]])),
    correlations,
    autocorrelation: autocorrelationOf(residuals),
    moments: estimates,
    weighting: settings.weighting,
    starts: attempts.map(({ from, ending, iterations, best }) => ({
      from,
      ending,
      iterations,
      behind: best.cost - winner.best.cost,
    })),
    runs: runs.count,
    failedRuns: runs.failures.length,
    series: fittedSeries(observations, atFit.evaluation, atGuess.evaluation),
  };
  const warnings = [
    ...parameterDoubts(fit, document.units === 'us' ? 'us' : 'si'),
    ...(polished.ending === 'unfinished' ? [UNFINISHED] : []),
    ...(hasRival(winner, attempts, parameters, axes) ? [NOT_UNIQUE] : []),
    ...residualDoubts(fit, residuals),
    ...runDoubts(fit, observations, atFit.evaluation, runs.failures),
    ...notes,
  ];
  return { ...fit, warnings };
}
