import { holdsDiffusion } from '../../../shared/lab/stability-wording.ts';
import { RANGES } from '../../../shared/lab/stability-settings.ts';
import {
  isStableBy,
  type Mark,
  type Pair,
  type ScenarioMarks,
  type StabilitySubject,
} from '../../../shared/lab/stability.ts';
import { refuse } from '../../../shared/problems.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { schemeById } from '../../../shared/schemes/catalogue.ts';
import { quote } from '../../../shared/wording.ts';
import { EULERIAN_SCHEMES } from '../../schemes/eulerian.ts';
import { measuresAt, type Analysis } from './analysis.ts';
import { scenarioNumbers } from './scenario-numbers.ts';

const MAP_FOR = { river: 'line', basin: 'grid' };

function caveat({ kind, scheme }: StabilitySubject): string {
  if (kind === 'grid')
    return "Each verdict is for the cell's own numbers along both axes, so a mark may lie off this section.";
  if (EULERIAN_SCHEMES.some(({ id, inRiver }) => id === scheme && inRiver?.kind === 'profile'))
    return 'The map is of the published form. A river runs this scheme in a form that has no limit on the step.';
  return `The map is of the published form, and a river's own limits may differ. Stable for: ${schemeById(scheme)!.stability}.`;
}

/** Where a scenario's cells lie on a subject's map, and how each fares. */
export function scenarioMarks(
  document: ScenarioDocument,
  subject: StabilitySubject,
  analysis: Analysis,
): ScenarioMarks {
  const scenario = requireScenario(document);
  if (scenario.model !== 'river' && scenario.model !== 'basin')
    refuse('', `Only a river or a basin can be marked on a map, and this scenario is ${scenario.model}.`);
  if (subject.kind !== MAP_FOR[scenario.model]) {
    const dimensions = scenario.model === 'river' ? 'one dimension' : 'two dimensions';
    refuse('', `A ${scenario.model} is marked on the map of a scheme in ${dimensions}.`);
  }
  if ('steady' in scenario && scenario.steady === 'only')
    refuse('', 'A steady state takes no steps, so there is nothing to mark.');
  const { step, places, note } = scenarioNumbers(scenario);
  const marks = places.map(({ place, ...numbers }): Mark => {
    const { courant, diffusion } = numbers;
    const at = (holdsDiffusion(subject) ? courant : [Math.max(...courant), Math.max(...diffusion)]) as Pair;
    const measures = Math.max(...courant, ...diffusion) > RANGES.number[1] ? null : measuresAt(analysis, numbers);
    return { place, ...numbers, at, measures, stable: measures && isStableBy(measures) };
  });
  marks.sort((a, b) => Number(a.stable) - Number(b.stable) || b.at[0] - a.at[0]);
  const other = `The scenario runs with ${quote(scenario.scheme)}, so these verdicts are not for its own scheme.`;
  return { step, marks, notes: [...(scenario.scheme === subject.scheme ? [] : [other]), note, caveat(subject)] };
}
