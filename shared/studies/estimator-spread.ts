import { ESTIMATOR_IDS } from '../river/dispersion-estimators.ts';
import { BASIN_ESTIMATORS } from '../scenario/basin-dispersion.ts';
import { itemName } from '../scenario/issues.ts';
import { isObject, objectsIn, type Loose } from '../scenario/names.ts';
import { getIn, type Path } from '../scenario/path.ts';
import { listOf, quote } from '../wording.ts';
import type { EstimatorInput } from './uncertainty.ts';

/** One choice of estimator serves every reach of a member, and another every basin. */
export interface EstimatorSpread {
  input: EstimatorInput;
  /** Of the dispersions that it replaces. */
  places: Path[];
}

interface Candidate {
  model: 'river' | 'basin';
  name: string;
  path: string;
  keys: Path;
  /** Whether it has what the estimators need: a slope, or currents. */
  isReady: boolean;
}

const INPUTS: Record<Candidate['model'], EstimatorInput> = {
  river: {
    parameter: 'riverDispersionEstimator',
    label: 'Dispersion estimator',
    distribution: 'estimators',
    estimators: ESTIMATOR_IDS,
  },
  basin: {
    parameter: 'basinDispersionEstimator',
    label: 'Basin dispersion estimator',
    distribution: 'estimators',
    estimators: [...BASIN_ESTIMATORS],
  },
};

function candidatesIn(body: Loose, keys: Path, prefix: string): Candidate[] {
  if (body.model === 'basin') {
    const own = { name: quote(body.id ?? 'the basin'), path: `${prefix}dispersion`, keys: [...keys, 'dispersion'] };
    return [{ model: 'basin', ...own, isReady: hasCurrents(body) }];
  }
  return objectsIn(body.reaches).map((reach, index) => ({
    model: 'river',
    name: quote(reach.id),
    path: `${prefix}reaches.${itemName(reach, index)}.dispersion`,
    keys: [...keys, 'reaches', index, 'dispersion'],
    isReady: getIn(reach, ['hydraulics', 'slope']) !== undefined,
  }));
}

function hasCurrents({ flow, inflows, outflows }: Loose): boolean {
  if (isObject(flow) && (flow.type !== 'computed' || flow.wind !== undefined)) return true;
  return objectsIn(inflows).length + objectsIn(outflows).length > 0;
}

/** Where dispersion can be spread, and in words where not. A dispersion among the `varied` paths keeps its distribution. */
export function estimatorSpreads(document: Loose, varied: string[]): { spreads: EstimatorSpread[]; notes: string[] } {
  const all = [
    ...candidatesIn(document, [], ''),
    ...objectsIn(document.parts).flatMap((part, index) => candidatesIn(part, ['parts', index], `parts.${part.id}.`)),
  ];
  const isVaried = ({ path, keys }: Candidate): boolean =>
    getIn(document, [...keys, 'estimator']) === undefined &&
    varied.some((each) => each === path || each.startsWith(`${path}.`));
  const open = all.filter((candidate) => candidate.isReady && !isVaried(candidate));
  const spreads = (['river', 'basin'] as const)
    .map((model) => ({
      input: INPUTS[model],
      places: open.filter((each) => each.model === model).map(({ keys }) => keys),
    }))
    .filter(({ places }) => places.length > 0);
  const passedOver = (left: Candidate[], reason: string): string[] =>
    left.length === 0
      ? []
      : [
          `Dispersion is not spread over its estimators in ${listOf(
            left.map(({ name }) => name),
            'and',
          )}: ${reason}.`,
        ];
  const unready = all.filter((candidate) => !candidate.isReady && !isVaried(candidate));
  const notes = [
    ...passedOver(
      unready.filter(({ model }) => model === 'river'),
      'they need the slope of a reach',
    ),
    ...passedOver(
      unready.filter(({ model }) => model === 'basin'),
      'they need currents',
    ),
    ...passedOver(all.filter(isVaried), 'it has a distribution of its own there'),
  ];
  if (open.some(({ model }) => model === 'basin')) {
    notes.push(
      "A basin has two estimators, far apart: Elder's counts only shear over the depth, and Ohgushi's was fitted to tidal bays. " +
        'For a lake, a distribution on the dispersion itself is better.',
    );
  }
  return { spreads, notes };
}
