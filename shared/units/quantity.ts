import { LIMITS } from '../limits.ts';
import { failure, type Outcome } from '../problems.ts';
import { listOf, quote } from '../wording.ts';
import { DIMENSIONS, type Dimension } from './dimensions.ts';
import { conversionFactor, parseUnit, plainSpelling } from './parse-unit.ts';

/** value in the base unit = scale × value + offset. Only temperatures have an offset. */
export interface Conversion {
  scale: number;
  offset: number;
}

const TO_CELSIUS = new Map<string, Conversion>([
  ['degC', { scale: 1, offset: 0 }],
  ['C', { scale: 1, offset: 0 }],
  ['degF', { scale: 5 / 9, offset: -160 / 9 }],
  ['F', { scale: 5 / 9, offset: -160 / 9 }],
  ['K', { scale: 1, offset: -273.15 }],
]);

function expected({ noun, base, si, us }: Dimension): string {
  return base === '1' ? noun : `${noun}, in a unit such as ${listOf([...new Set([base, si, us])])}`;
}

export function conversionTo(dimension: Dimension, unit: string): Outcome<Conversion> {
  const toCelsius = dimension.base === 'degC' ? TO_CELSIUS.get(plainSpelling(unit)) : undefined;
  if (toCelsius) return { ok: true, value: toCelsius };
  const scale = conversionFactor(unit, dimension.base);
  if (scale !== undefined) return { ok: true, value: { scale, offset: 0 } };
  if (!parseUnit(unit)) return failure(`${quote(unit)} is not a known unit. It must be ${expected(dimension)}.`);
  const actual = Object.values(DIMENSIONS).find(({ base }) => conversionFactor(unit, base) !== undefined);
  return failure(
    `${quote(unit)} ${actual ? `measures ${actual.noun}` : 'does not fit'}. It must be ${expected(dimension)}.`,
  );
}

const NUMBER_THEN_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)$/s;

function inRange(value: number, written: unknown): Outcome<number> {
  if (Math.abs(value) <= LIMITS.magnitude) return { ok: true, value };
  return failure(`${quote(written)} is out of range. Numbers must lie within ±${LIMITS.magnitude}.`);
}

/** Reads a bare number, which is in the base unit already, or text such as "35 cfs". */
export function parseQuantity(written: unknown, dimension: Dimension): Outcome<number> {
  if (typeof written === 'number') return inRange(written, written);
  const readable = typeof written === 'string' && written.length < 200;
  const match = readable ? NUMBER_THEN_UNIT.exec(written.trim().replace('−', '-')) : null;
  if (!match) return failure(`It must be ${expected(dimension)}, not ${quote(written)}.`);
  const [, digits, unit] = match;
  // "2 1/s" is a rate, but "2 100 m" and "0,25" are numbers that could be read two ways.
  if (/^[,.'’\d]/.test(unit) && !/^1\s*\//.test(unit)) {
    return failure(`${quote(written)} is ambiguous. Write a point for decimals and no thousands separator.`);
  }
  if (unit === '' && dimension.base !== '1') {
    return failure(`${quote(written)} has no unit. Write "${digits} ${dimension.base}", or the number without quotes.`);
  }
  const conversion = conversionTo(dimension, unit === '' ? '1' : unit);
  if (!conversion.ok) return conversion;
  return inRange(Number(digits) * conversion.value.scale + conversion.value.offset, written);
}

/** A base-unit value in another unit of the same dimension. */
export function inUnit(value: number, dimension: Dimension, unit: string): number {
  const conversion = conversionTo(dimension, unit);
  if (!conversion.ok) throw new RangeError(conversion.problems[0].message);
  return (value - conversion.value.offset) / conversion.value.scale;
}
