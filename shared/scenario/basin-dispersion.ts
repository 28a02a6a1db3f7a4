import { DIMENSIONS } from '../units/dimensions.ts';
import { quote, suggestion } from '../wording.ts';
import { below, mapAnnotation, readMap, type BasinMap } from './basin-values.ts';
import { isObject, type Loose } from './names.ts';
import { checkKeys, readQuantity, type Report } from './read-values.ts';
import { annotation, MISSING, readWith, type Spec } from './value-schemas.ts';

export const BASIN_ESTIMATORS = ['elder', 'ohgushi'] as const;

export type BasinDispersion =
  | { kind: 'isotropic'; value: BasinMap }
  | { kind: 'axes'; x: BasinMap; y: BasinMap }
  | { kind: 'flow'; along: BasinMap; across: BasinMap }
  | { kind: (typeof BASIN_ESTIMATORS)[number]; factor: number; background: number };

const COEFFICIENT = { dimension: DIMENSIONS.diffusivity, min: 0 };

function readPair(written: Loose, keys: string[], report: Report): BasinMap[] {
  checkKeys(written, keys, report);
  return keys.map((key) => {
    if (written[key] === undefined) report(MISSING, key);
    return readMap(written[key] ?? 0, COEFFICIENT, below(report, key));
  });
}

function readEstimator(written: Loose, report: Report): BasinDispersion {
  checkKeys(written, ['estimator', 'factor', 'background'], report);
  const kind = BASIN_ESTIMATORS.find((id) => id === written.estimator);
  if (!kind) {
    const advice = suggestion(String(written.estimator), BASIN_ESTIMATORS);
    report(`There is no estimator ${quote(written.estimator)} for a basin. ${advice}`, 'estimator');
  }
  return {
    kind: kind ?? 'elder',
    factor: readQuantity(written.factor ?? 1, { dimension: DIMENSIONS.number, min: 0 }, below(report, 'factor')),
    background: readQuantity(written.background ?? 0, COEFFICIENT, below(report, 'background')),
  };
}

function readDispersion(written: unknown, report: Report): BasinDispersion {
  const has = (...keys: string[]): boolean => isObject(written) && keys.some((key) => key in written);
  if (isObject(written) && has('estimator')) return readEstimator(written, report);
  if (isObject(written) && has('x', 'y')) {
    const [x, y] = readPair(written, ['x', 'y'], report);
    return { kind: 'axes', x, y };
  }
  if (isObject(written) && has('along', 'across')) {
    const [along, across] = readPair(written, ['along', 'across'], report);
    return { kind: 'flow', along, across };
  }
  return { kind: 'isotropic', value: readMap(written, COEFFICIENT, report) };
}

const mapShape = (title: string) => mapAnnotation('diffusivity', { title, min: 0, typical: [0.01, 100] });

function quantityShape(dimension: 'number' | 'diffusivity', fallback: number, spec: Spec) {
  const shape = { $ref: '#/$defs/quantity', default: fallback };
  return annotation(spec, { 'x-kind': 'quantity', 'x-dimension': DIMENSIONS[dimension], ...shape });
}

function objectShape(title: string, properties: object, required = Object.keys(properties)) {
  return { title, type: 'object', properties, required, additionalProperties: false };
}

const ESTIMATOR_KEYS = {
  estimator: {
    title: 'Estimator',
    description:
      'elder: 5.93 h u* along the flow and 0.6 h u* across it, with u* = 5% of the speed. ' +
      'ohgushi, for tidal bays: 20 × depth × peak speed.',
    type: 'string',
    enum: BASIN_ESTIMATORS,
  },
  factor: quantityShape('number', 1, { title: 'Factor', min: 0, typical: [0.5, 2] }),
  background: quantityShape('diffusivity', 0, {
    title: 'Background',
    description: 'Added in every direction, for the mixing that goes on in slack water.',
    min: 0,
    typical: [0.01, 1],
  }),
};

export const basinDispersionSchema = readWith(
  readDispersion,
  annotation(
    { title: 'Dispersion', description: 'Horizontal mixing by all that the currents leave out.', min: 0 },
    {
      'x-kind': 'basin-dispersion',
      'x-dimension': DIMENSIONS.diffusivity,
      anyOf: [
        mapShape('The same in every direction'),
        objectShape('By axis', { x: mapShape('West to east'), y: mapShape('South to north') }),
        objectShape('Along and across the flow', { along: mapShape('Along'), across: mapShape('Across') }),
        objectShape('Estimated from the currents', ESTIMATOR_KEYS, ['estimator']),
      ],
    },
  ),
);
