import type { RunLayout, Variable } from '../../shared/results.ts';
import type { Sample } from '../../shared/scenario/observation-schema.ts';
import type { Standard } from '../../shared/scenario/standard-schema.ts';
import type { Scenario } from '../../shared/scenario/validate.ts';
import { observationsOf } from '../../shared/series/observed.ts';
import { conversionFactor } from '../../shared/units/parse-unit.ts';
import { formatNumber, formatTime, unitLabel } from '../../shared/units/format.ts';
import { secondsBetween } from './calendar.ts';
import type { Axis, Curve } from './plot.ts';

/** Observations and limits as curves. They may be newer than the run, so its unit and start may differ from theirs. */

/** What a value of `from` is multiplied by to be one of `to`; undefined if they are not the same thing. */
export function factorBetween(from: Variable, to: Variable): number | undefined {
  if (from.id !== to.id || from.kind !== to.kind) return undefined;
  return from.unit === to.unit ? 1 : conversionFactor(from.unit, to.unit);
}

const SAMPLE_STYLES = {
  observed: 'observed',
  below: 'below the value shown',
  above: 'above the value shown',
  undetected: 'not detected, no limit given',
} as const;

const styleOf = ({ value, censored }: Sample): keyof typeof SAMPLE_STYLES =>
  Number.isNaN(value) ? 'undetected' : (censored ?? 'observed');

/** One curve for each kind of sample at a station within the run, in seconds and the variable's unit. */
export function observedCurves(scenario: Scenario, layout: RunLayout, variable: Variable, station: string): Curve[] {
  const shift = secondsBetween(layout.start, scenario.time.start);
  const samples = observationsOf(scenario)
    .flatMap((observation) => {
      const factor = observation.station === station ? factorBetween(observation.variable, variable) : undefined;
      if (factor === undefined) return [];
      return observation.samples.map((sample) => ({
        style: styleOf(sample),
        x: sample.time + shift,
        y: sample.value * factor,
      }));
    })
    .filter(({ x }) => x >= 0 && x <= layout.duration)
    .sort((a, b) => a.x - b.x);
  return (Object.keys(SAMPLE_STYLES) as (keyof typeof SAMPLE_STYLES)[])
    .map((style) => ({
      name: `${station}, ${SAMPLE_STYLES[style]}`,
      style,
      points: samples.filter((sample) => sample.style === style).map(({ x, y }) => ({ x, y })),
    }))
    .filter(({ points }) => points.length > 0);
}

function statisticName({ statistic }: Standard): string {
  if (statistic.type === 'rolling-mean') return ` for the ${formatTime(statistic.window)} mean`;
  return statistic.type === 'percentile' ? ` for percentile ${formatNumber(statistic.percentile)}` : '';
}

/** The standards of a variable, with their limits in its unit. */
export function standardsOf(scenario: Scenario | undefined, variable: Variable): Standard[] {
  const unit = scenario?.constituents.find(({ id }) => id === variable.id)?.unit.label;
  const factor = unit && factorBetween({ id: variable.id, kind: 'constituent', unit }, variable);
  if (!scenario || !factor) return [];
  return scenario.standards
    .filter(({ constituent }) => constituent === variable.id)
    .map((standard) => ({ ...standard, limit: standard.limit * factor }));
}

/** A level line across an axis for each standard of the variable. */
export function limitCurves(scenario: Scenario | undefined, variable: Variable, { min, max }: Axis): Curve[] {
  return standardsOf(scenario, variable).map((standard, dash) => {
    const { id, bound, limit: y } = standard;
    const limit = `${formatNumber(y, 7)} ${unitLabel(variable.unit)}`.trim();
    const name = `${id}: at ${bound === 'minimum' ? 'least' : 'most'} ${limit}${statisticName(standard)}`;
    return { name, style: 'limit', dash, points: [min, max].map((x) => ({ x, y })) };
  });
}
