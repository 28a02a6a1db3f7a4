import type { Observation } from '../scenario/observation-schema.ts';
import { formatNumber } from '../units/format.ts';
import { isWorse, type Compliance } from './compliance.ts';
import { withUnit } from './wording.ts';

/** Words for a standard that the run meets, although samples are known to lie beyond its limit. */
export function observedBreach(standard: Compliance, observations: Observation[]): string | undefined {
  if (standard.water.verdict !== 'pass') return undefined;
  const unknownSide = standard.bound === 'maximum' ? 'below' : 'above';
  const beyond = observations
    .filter(({ variable }) => variable.kind === 'constituent' && variable.id === standard.constituent)
    .flatMap(({ station, samples }) => samples.map((sample) => ({ station, ...sample })))
    .filter(({ value, censored }) => censored !== unknownSide && isWorse(standard, value, standard.limit));
  if (beyond.length === 0) return undefined;
  const worst = beyond.reduce((most, sample) => (isWorse(standard, sample.value, most.value) ? sample : most));
  const count = beyond.length === 1 ? 'One observation is' : `${beyond.length} observations are`;
  const value = withUnit(formatNumber(worst.value), standard.unit);
  return `${count} beyond the limit, as far as ${value} at ${worst.station}. The verdict is of the model alone.`;
}
