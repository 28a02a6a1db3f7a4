import { basinAdvice } from './basin/advice.ts';
import { inflowAdvice } from './inflow-advice.ts';
import { describeProblem, type Problem } from './problems.ts';
import { riverAdvice } from './river/advice.ts';
import { riversAtStart } from './river/starting-flows.ts';
import type { BodyScenario } from './scenario/validate-body.ts';
import { problemInPart } from './scenario/validate-linked.ts';
import { validateScenario } from './scenario/validate.ts';

/** What would make a run's numbers doubtful without keeping it from running. A document with faults gets none. */
export function adviceFor(document: unknown, validation = validateScenario(document)): Problem[] {
  if (!validation.ok) return [];
  const scenario = validation.value;
  const rivers = riversAtStart(scenario);
  const links = scenario.model === 'linked' ? scenario.links : [];
  const adviceOn = (body: BodyScenario, part?: string): Problem[] => {
    if (body.model === 'radial') return [];
    const arriving = links.filter(({ to }) => to === part).map(({ id }) => id);
    return [
      ...inflowAdvice(body, arriving),
      ...(body.model === 'river' ? riverAdvice(rivers.get(part)!) : basinAdvice(body)),
    ];
  };
  if (scenario.model !== 'linked') return adviceOn(scenario);
  const advice = scenario.parts.flatMap((part) =>
    adviceOn(part.scenario, part.id).map((problem) => problemInPart(part, [], problem)),
  );
  return [...new Map(advice.map((problem) => [describeProblem(problem), problem])).values()];
}
