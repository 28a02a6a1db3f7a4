import { toDigits } from '../digits.ts';
import type { Dimension } from './dimensions.ts';
import { inUnit } from './quantity.ts';

export type UnitSystem = 'si' | 'us';

export interface ScaledUnit {
  unit: string;
  /** In the base unit. */
  size: number;
}

/** Plain digits where they are short and an exponent where not, with no thousands separator to misread. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const magnitude = Math.abs(value);
  const short = Number(
    value.toPrecision(magnitude < 1e7 ? Math.max(digits, Math.ceil(Math.log10(magnitude + 1))) : digits),
  );
  return magnitude !== 0 && (magnitude < 1e-4 || magnitude >= 1e7)
    ? short.toExponential().replace('+', '')
    : String(short);
}

/** A unit as it is printed: m³/s, µg/L, °C. */
export function unitLabel(unit: string): string {
  if (unit === '1') return '';
  return unit
    .replace(/(?<=[a-z])2\b/g, '²')
    .replace(/(?<=[a-z])3\b/g, '³')
    .replace(/\bu(?=g|S|mol|m\b)/g, 'µ')
    .replace(/deg(?=[CF])/, '°')
    .replace(/^\//, '1/');
}

/** The unit in which a span of time reads best. */
export function timeUnit(seconds: number): ScaledUnit {
  if (seconds >= 4 * 86_400) return { unit: 'd', size: 86_400 };
  if (seconds >= 2 * 3600) return { unit: 'h', size: 3600 };
  return seconds >= 600 ? { unit: 'min', size: 60 } : { unit: 's', size: 1 };
}

/** The unit in which a distance reads best. */
export function lengthUnit(metres: number, system: UnitSystem): ScaledUnit {
  if (system === 'us') {
    if (metres >= 3000) return { unit: 'mi', size: 1609.344 };
    return metres >= 0.3 ? { unit: 'ft', size: 0.3048 } : { unit: 'in', size: 0.0254 };
  }
  if (metres >= 3000) return { unit: 'km', size: 1000 };
  return metres >= 0.3 ? { unit: 'm', size: 1 } : { unit: 'mm', size: 0.001 };
}

export const formatIn = (value: number, { unit, size }: ScaledUnit, digits = 4): string =>
  `${formatNumber(value / size, digits)} ${unit}`;

export const formatTime = (seconds: number): string => formatIn(seconds, timeUnit(seconds));

export const formatLength = (metres: number, system: UnitSystem): string =>
  formatIn(metres, lengthUnit(metres, system));

export function formatRange([low, high]: readonly [number, number], dimension: Dimension, unit: string): string {
  const shown = (value: number): string => formatNumber(toDigits(inUnit(value, dimension, unit), 3));
  return `${shown(low)} to ${shown(high)} ${unitLabel(unit)}`.trim();
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
