import type { Problem } from '../../../shared/problems.ts';
import { isSteady } from '../../../shared/scenario/bodies.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import type { Scenario } from '../../../shared/scenario/validate.ts';
import { observationsOf } from '../../../shared/series/observed.ts';
import type { CalibrationSettings } from '../../../shared/studies/calibration.ts';
import { plural } from '../../../shared/units/format.ts';

/** Each output caps the step, so a run is given no more than about this many that it did not ask for. */
const ENOUGH_OUTPUTS = 200;

export interface FittedSamples {
  /** With only the samples that can be fitted. */
  observations: Observation[];
  notes: string[];
  problems: Problem[];
}

function shortage(hasAny: boolean, measured: number, parameters: number): string | undefined {
  if (!hasAny)
    return 'There are no observations to fit. Import some, or on the command line add --observed with a table.';
  if (measured > parameters) return undefined;
  return `Fitting ${plural(parameters, 'parameter')} needs at least ${parameters + 1} samples that lie within the run and are not censored, and there ${measured === 1 ? 'is' : 'are'} ${measured}.`;
}

export function samplesToFit(scenario: Scenario, { leaveOut, parameters }: CalibrationSettings): FittedSamples {
  const chosen = observationsOf(scenario).filter(({ id }) => !leaveOut.includes(id));
  const count = (all: Observation[]): number => all.reduce((total, { samples }) => total + samples.length, 0);
  const keeping = (all: Observation[], test: (sample: Observation['samples'][number]) => boolean): Observation[] =>
    all
      .map((observation) => ({ ...observation, samples: observation.samples.filter(test) }))
      .filter(({ samples }) => samples.length > 0);
  const within = keeping(chosen, ({ time }) => time >= 0 && time <= scenario.time.duration);
  const observations = keeping(within, ({ value }) => !Number.isNaN(value));
  const [outside, unstated] = [count(chosen) - count(within), count(within) - count(observations)];
  const message = shortage(
    chosen.length > 0,
    count(keeping(observations, ({ censored }) => !censored)),
    parameters.length,
  );
  return {
    observations,
    notes: [
      ...(outside > 0 ? [`Left out ${plural(outside, 'sample')} from before or after the run.`] : []),
      ...(unstated > 0
        ? [`Left out ${plural(unstated, 'non-detect')} with no stated limit. Write one as "<0.1" to have it count.`]
        : []),
    ],
    problems: message ? [{ path: 'observations', message }] : [],
  };
}

/** A straight line between outputs would flatten a peak, so their interval is divided until they fall on the samples. */
export function outputIntervalFor(scenario: Scenario, observations: Observation[]): number {
  const { duration } = scenario.time;
  const outputEvery = Math.min(duration, scenario.time.outputEvery);
  const most = isSteady(scenario) ? 1 : Math.ceil((ENOUGH_OUTPUTS * outputEvery) / duration);
  const times = observations.flatMap(({ samples }) => samples.map(({ time }) => time));
  const meetsAll = (every: number): boolean =>
    times.every((time) => time === duration || Math.abs(time / every - Math.round(time / every)) < 1e-6);
  let parts = 1;
  while (parts < most && !meetsAll(outputEvery / parts)) parts++;
  return outputEvery / parts;
}
