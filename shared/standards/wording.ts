import { toDigits } from '../digits.ts';
import type { Standard } from '../scenario/standard-schema.ts';
import {
  formatLength,
  formatNumber,
  formatTime,
  lengthUnit,
  unitLabel,
  type ScaledUnit,
  type UnitSystem,
} from '../units/format.ts';
import type { Place, Verdict, WaterJudgement } from './compliance.ts';

/** Standards and their outcomes in words, for the terminal, the app and reports alike. */

export const VERDICT_LABELS: Record<Verdict, string> = { pass: 'Pass', fail: 'Fail', 'not assessed': 'Not assessed' };

export const NOT_ASSESSED_REASON = 'The window is longer than the run.';

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) === 1;
  return `${number}${(!isTeen && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}

export const withUnit = (number: string, unit: string): string => `${number} ${unitLabel(unit)}`.trim();

/** Such as "oxygen at least 4 mg/L as a 24 h mean". */
export function describeStandard({ constituent, bound, limit, statistic }: Standard, unit: string): string {
  const rule = `${constituent} ${bound === 'maximum' ? 'at most' : 'at least'} ${withUnit(formatNumber(limit, 7), unit)}`;
  if (statistic.type === 'instantaneous') return `${rule} at all times`;
  if (statistic.type === 'rolling-mean') return `${rule} as a ${formatTime(statistic.window)} mean`;
  return `${rule} as the ${ordinal(statistic.percentile)} percentile`;
}

/** With as many digits as it takes to tell the value from the limit. */
export function judgedValue(value: number, { limit }: Standard): string {
  const side = Math.sign(value - limit);
  const digits = [4, 5, 6, 7].find((count) => Math.sign(toDigits(value, count) - limit) === side);
  return formatNumber(value, digits ?? 4);
}

export function describePlace(place: Place, system: UnitSystem): string {
  if ('station' in place) return place.station;
  const part = place.part === undefined ? '' : `${place.part}: `;
  if ('reach' in place) return `${part}${place.reach}, ${formatLength(place.at, system)}`;
  if ('r' in place) return `r = ${formatLength(place.r, system)}`;
  return `${part}x = ${formatNumber(place.x, 5)} m, y = ${formatNumber(place.y, 5)} m`;
}

/** The unit in which an area reads best. */
export function areaUnit(squareMetres: number, system: UnitSystem): ScaledUnit {
  if (system === 'us')
    return squareMetres >= 4e4 ? { unit: 'acres', size: 4046.8564224 } : { unit: 'ft²', size: 0.09290304 };
  if (squareMetres >= 1e7) return { unit: 'km²', size: 1e6 };
  return squareMetres >= 1e5 ? { unit: 'ha', size: 1e4 } : { unit: 'm²', size: 1 };
}

/** Such as "3.2 of 40 km of river". Empty if the standard was not assessed. */
export function describeExtent({ length, area }: WaterJudgement, system: UnitSystem): string {
  const share = (affected: number, total: number, { unit, size }: ScaledUnit): string =>
    `${formatNumber(affected / size, 3)} of ${formatNumber(total / size, 3)} ${unit}`;
  return [
    length && `${share(length.affected, length.total, lengthUnit(length.total, system))} of river`,
    area && `${share(area.affected, area.total, areaUnit(area.total, system))} of water`,
  ]
    .filter(Boolean)
    .join(' and ');
}
