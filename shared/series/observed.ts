import type { Observation } from '../scenario/observation-schema.ts';
import type { Scenario } from '../scenario/validate.ts';

/** Of every water body. Station ids are unique across the parts of a linked scenario. */
export function observationsOf(scenario: Scenario): Observation[] {
  return scenario.model === 'linked'
    ? scenario.parts.flatMap((part) => part.scenario.observations)
    : scenario.observations;
}
