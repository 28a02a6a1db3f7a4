import { toDigits } from '../../../shared/digits.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import type { DistributionName } from '../../../shared/studies/distributions.ts';
import type { Parameter } from '../../../shared/studies/parameters.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';

/** Rates and dispersion are seldom known to better than a factor of 2, and what can be gauged to about a quarter. */
const LOOSELY_KNOWN = [DIMENSIONS.rate.base, DIMENSIONS.diffusivity.base, DIMENSIONS.massFlux.base];
const FACTORS = { loose: 2, gauged: 1.25 };
const DEGREES = 3;

const factorFor = ({ dimension }: Parameter): number =>
  LOOSELY_KNOWN.includes(dimension.base) ? FACTORS.loose : FACTORS.gauged;

const short = (value: number): number => toDigits(value, 3);

/** A range about the scenario's value, within what the scenario allows, and within what is usual if the value is. */
function rangeFor(parameter: Parameter): { min: number; max: number } {
  const { value, dimension, bounds, typical } = parameter;
  const ends = [value / factorFor(parameter), value * factorFor(parameter)].sort((a, b) => a - b);
  let [min, max] =
    dimension.base === 'degC' ? [value - DEGREES, value + DEGREES] : value === 0 ? [0, typical?.[1] || 1] : ends;
  if (typical && typical[0] < value && value < typical[1])
    [min, max] = [Math.max(min, typical[0]), Math.min(max, typical[1])];
  return { min: Math.max(short(min), bounds.min ?? -Infinity), max: Math.min(short(max), bounds.max ?? Infinity) };
}

function usualDistribution(parameter: Parameter): DistributionName {
  const { value, dimension, bounds } = parameter;
  if (dimension.base === 'degC') return 'normal';
  if (value === 0) return 'uniform';
  return (bounds.min ?? bounds.above) === 0 && bounds.max === undefined ? 'lognormal' : 'triangular';
}

/** An item of `inputs` to start from. Its centre is left out, and so follows the scenario. */
export function startingInput(parameter: Parameter, distribution = usualDistribution(parameter)): Loose {
  const range = rangeFor(parameter);
  const named = { parameter: parameter.path, distribution };
  if (distribution === 'lognormal') return { ...named, factor: factorFor(parameter) };
  if (distribution === 'normal') return { ...named, standardDeviation: short((range.max - range.min) / 4) };
  return { ...named, ...range };
}
