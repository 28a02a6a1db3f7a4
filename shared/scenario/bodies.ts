import type { BodyScenario } from './validate-body.ts';
import type { Scenario } from './validate.ts';

/** The scenario itself, or its parts in flow order. */
export const bodiesOf = (scenario: Scenario): BodyScenario[] =>
  scenario.model === 'linked' ? scenario.parts.map((part) => part.scenario) : [scenario];

/** Whether nothing changes in time, so that there are no peaks, arrivals or durations. */
export const isSteady = (scenario: Scenario): boolean =>
  bodiesOf(scenario).every((body) => body.model !== 'radial' && body.steady === 'only');
