import { refuse } from '../../../shared/problems.ts';
import { isObject } from '../../../shared/scenario/names.ts';
import { getIn, setIn } from '../../../shared/scenario/path.ts';
import { requireScenario, type Scenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { estimatorSpreads, type EstimatorSpread } from '../../../shared/studies/estimator-spread.ts';
import { setParameters } from '../../../shared/studies/parameters.ts';
import { readSettings } from '../../../shared/studies/settings.ts';
import { uncertaintySchema, type SampledInput } from '../../../shared/studies/uncertainty.ts';
import { rounded } from '../../../shared/wording.ts';
import { quantile, shareCutOff, stratifiedDraws } from './sampling.ts';
import { watchList, type WatchList } from './watch-list.ts';

/** A cut that takes less of a distribution than this is not worth a warning. */
const SLIGHT_CUT = 0.02;

/** All that is known before any member runs. It follows from the scenario alone, so every machine finds the same. */
export interface Plan {
  document: ScenarioDocument;
  scenario: Scenario;
  members: number;
  seed: number;
  inputs: SampledInput[];
  /** By input, then by member: a probability, or the number of an estimator. */
  draws: Float64Array[];
  spreads: EstimatorSpread[];
  watched: WatchList;
  warnings: string[];
}

/** Throws a `Refusal` if the scenario or the settings have faults. */
export function planEnsemble(document: ScenarioDocument): Plan {
  const scenario = requireScenario(document);
  const {
    members,
    seed,
    inputs: given,
    dispersionEstimators,
  } = readSettings(document, 'uncertainty', uncertaintySchema(document));
  const paths = given.map(({ parameter }) => parameter);
  const { spreads, notes } = dispersionEstimators ? estimatorSpreads(document, paths) : { spreads: [], notes: [] };
  if (dispersionEstimators && spreads.length === 0) {
    refuse('studies.uncertainty.dispersionEstimators', notes.join(' ') || 'Only rivers and basins have estimators.');
  }
  const inputs = [...given, ...spreads.map(({ input }) => input)];
  if (inputs.length === 0) {
    refuse(
      'studies.uncertainty.inputs',
      'Nothing is uncertain yet. Give an input a distribution, or spread dispersion over its estimators.',
    );
  }
  const watched = watchList(scenario, members);
  if (watched.outputs.length === 0 && !watched.profile) {
    refuse('stations', 'The study would have nothing to report. Add a station or a standard.');
  }
  const draws = inputs.map((input) => {
    const column = stratifiedDraws(seed, input.parameter, members);
    return input.distribution === 'estimators'
      ? column.map((draw) => Math.floor(draw * input.estimators.length))
      : column;
  });
  const cuts = given
    .filter((input) => shareCutOff(input) > SLIGHT_CUT)
    .map(
      (input) =>
        `${input.label}: ${rounded(100 * shareCutOff(input), 2)}% of the distribution lies outside the values allowed and is cut off, which moves its middle.`,
    );
  const warnings = [...notes, ...cuts, ...watched.warnings];
  return { document, scenario, members, seed, inputs, draws, spreads, watched, warnings };
}

/** Members are numbered from 1. */
export const allMembers = ({ members }: Plan): number[] => Array.from({ length: members }, (_, index) => index + 1);

/** In the order of the inputs: a value in the base unit, or an estimator's id. */
export function valuesOf({ inputs, draws }: Plan, member: number): (number | string)[] {
  return inputs.map((input, index) => {
    const draw = draws[index][member - 1];
    return input.distribution === 'estimators' ? input.estimators[draw] : quantile(input, draw);
  });
}

export function documentOf(plan: Plan, member: number): ScenarioDocument {
  const values = valuesOf(plan, member);
  const numbers = values.flatMap((value, index) =>
    typeof value === 'number' ? [[plan.inputs[index].parameter, value] as const] : [],
  );
  let document = setParameters(plan.document, numbers);
  for (const { input, places } of plan.spreads) {
    const estimator = values[plan.inputs.indexOf(input)];
    for (const place of places) {
      const written = getIn(document, place);
      // An estimator's factor and background are kept.
      document = setIn(document, place, { ...(isObject(written) && 'estimator' in written && written), estimator });
    }
  }
  return document;
}
