import { isObject, type Loose } from '../scenario/names.ts';
import { checkKeys, readQuantity, type Report } from '../scenario/read-values.ts';
import { MISSING } from '../scenario/value-schemas.ts';
import { DIMENSIONS, type Dimension } from '../units/dimensions.ts';
import { quote, suggestion } from '../wording.ts';
import { findParameter, type Parameter } from './parameters.ts';

/** Values are in the parameter's base unit. `min` and `max` cut off a normal or a lognormal distribution. */
export type Distribution =
  | { distribution: 'uniform' | 'log-uniform'; min: number; max: number }
  | { distribution: 'triangular'; min: number; mode: number; max: number }
  | { distribution: 'normal'; mean: number; standardDeviation: number; min?: number; max?: number }
  | { distribution: 'lognormal'; median: number; factor: number; min?: number; max?: number };

export type DistributionName = Distribution['distribution'];

export type UncertainInput = Distribution & Pick<Parameter, 'label' | 'dimension'> & { parameter: string };

export const KEY_TITLES = {
  min: 'Least',
  max: 'Greatest',
  mode: 'Most likely',
  mean: 'Mean',
  standardDeviation: 'Standard deviation',
  median: 'Median',
  factor: 'Factor',
};

export type DistributionKey = keyof typeof KEY_TITLES;

/** Left out, these take the scenario's own value. */
export const CENTRES: DistributionKey[] = ['mode', 'mean', 'median'];

interface Descriptor {
  title: string;
  help: string;
  keys: DistributionKey[];
  cutOffs: DistributionKey[];
}

export const DISTRIBUTIONS: Record<DistributionName, Descriptor> = {
  lognormal: {
    title: 'Lognormal',
    help: '95% of values lie between the median divided by the factor and the median times it.',
    keys: ['median', 'factor'],
    cutOffs: ['min', 'max'],
  },
  normal: {
    title: 'Normal',
    help: '95% of values lie within about two standard deviations of the mean.',
    keys: ['mean', 'standardDeviation'],
    cutOffs: ['min', 'max'],
  },
  uniform: { title: 'Uniform', help: 'Every value in the range is equally likely.', keys: ['min', 'max'], cutOffs: [] },
  'log-uniform': {
    title: 'Log-uniform',
    help: 'Every doubling in the range is equally likely.',
    keys: ['min', 'max'],
    cutOffs: [],
  },
  triangular: {
    title: 'Triangular',
    help: 'Values grow less likely toward both ends.',
    keys: ['min', 'mode', 'max'],
    cutOffs: [],
  },
};

export const DISTRIBUTION_NAMES = Object.keys(DISTRIBUTIONS) as DistributionName[];

/** A spread of temperature is shown in degrees Celsius, since the usual conversion would add 32. */
export function dimensionOfKey(key: DistributionKey, dimension: Dimension): Dimension {
  if (key === 'factor') return DIMENSIONS.number;
  return key === 'standardDeviation' && dimension.base === 'degC' ? { ...dimension, us: dimension.si } : dimension;
}

/** A spread is a difference, so the zero of a temperature scale drops out of it. */
function readSpread(written: unknown, dimension: Dimension, report: Report): number {
  const zero = typeof written === 'string' ? written.replace(/^\s*[-+−]?[\d.]+(e[-+]?\d+)?/i, '0') : 0;
  const spread = readQuantity(written, { dimension }, report) - readQuantity(zero, { dimension }, () => {});
  if (spread <= 0) report(`It must be more than 0, not ${quote(written)}.`);
  return spread;
}

function readKey(key: DistributionKey, written: Loose, parameter: Parameter, report: Report): number {
  const { dimension, bounds, value } = parameter;
  const given = written[key] ?? (CENTRES.includes(key) ? value : undefined);
  if (given === undefined) {
    report(MISSING);
    return NaN;
  }
  if (key === 'standardDeviation') return readSpread(given, dimension, report);
  if (key === 'factor') return readQuantity(given, { dimension: DIMENSIONS.number, above: 1, max: 1e6 }, report);
  const isLogarithmic = key === 'median' || written.distribution === 'log-uniform';
  return readQuantity(given, { dimension, ...bounds, ...(isLogarithmic && { above: bounds.above ?? 0 }) }, report);
}

function checkOrder(values: Partial<Record<DistributionKey, number>>, written: Loose, report: Report): void {
  const { min = -Infinity, max = Infinity } = values;
  if (min >= max) return report('It must be more than the least value.', written.max === undefined ? 'min' : 'max');
  for (const key of CENTRES) {
    const centre = values[key] ?? NaN;
    const subject = written[key] === undefined ? "It is left out, so the scenario's own value" : 'It';
    if (centre < min || centre > max) report(`${subject} must lie between the least and the greatest value.`, key);
  }
}

function readDistribution(name: DistributionName, written: Loose, parameter: Parameter, report: Report): Distribution {
  const { keys, cutOffs } = DISTRIBUTIONS[name];
  checkKeys(written, ['parameter', 'distribution', ...keys, ...cutOffs], report);
  const { min, above, max } = parameter.bounds;
  const values: Partial<Record<DistributionKey, number>> = {};
  if (cutOffs.length > 0 && (above ?? min) !== undefined) values.min = above ?? min;
  if (cutOffs.length > 0 && max !== undefined) values.max = max;
  let isSound = true;
  for (const key of [...keys, ...cutOffs.filter((each) => written[each] !== undefined)]) {
    values[key] = readKey(key, written, parameter, (message) => {
      isSound = false;
      report(message, key);
    });
  }
  if (isSound) checkOrder(values, written, report);
  return { distribution: name, ...values } as Distribution;
}

/** One item of the settings' `inputs`. What it returns is void if it has reported a fault. */
export function readUncertainInput(document: Loose, written: unknown, report: Report): UncertainInput {
  const unusable = {} as UncertainInput;
  if (!isObject(written) || typeof written.parameter !== 'string') {
    report('It must be an object whose "parameter" is a path, such as "reaches.main.dispersion".');
    return unusable;
  }
  const found = findParameter(document, written.parameter);
  const name = DISTRIBUTION_NAMES.find((each) => each === written.distribution);
  if (!found.ok) report(`${quote(written.parameter)}: ${found.problems[0].message}`, 'parameter');
  if (!name) {
    const fault =
      written.distribution === undefined ? MISSING : `There is no distribution ${quote(written.distribution)}.`;
    report(`${fault} ${suggestion(String(written.distribution ?? ''), DISTRIBUTION_NAMES)}`, 'distribution');
  }
  if (!found.ok || !name) return unusable;
  const { path, label, dimension } = found.value;
  return { parameter: path, label, dimension, ...readDistribution(name, written, found.value, report) };
}
