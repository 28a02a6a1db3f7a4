import { failure, type Outcome } from '../../shared/problems.ts';
import { readSampleValue, writeSampleValue } from '../../shared/scenario/observation-schema.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { parseQuantity } from '../../shared/units/quantity.ts';
import { quote } from '../../shared/wording.ts';

/** Samples as text to edit: a line for each, with its time, a semicolon or a tab, and its value. */

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
] as const;

/** In the largest unit that keeps it exact and short. */
function timeText(time: unknown): string {
  if (typeof time !== 'number') return String(time);
  const [unit, size] = UNITS.find(([, size]) => Math.abs(time) >= size && Number.isInteger((time * 4) / size)) ?? [
    's',
    1,
  ];
  return `${time / size} ${unit}`;
}

export const samplesText = (pairs: unknown[]): string =>
  pairs.map((pair) => (Array.isArray(pair) ? `${timeText(pair[0])}; ${pair[1]}` : String(pair))).join('\n');

export function parseSamples(text: string): Outcome<unknown[]> {
  const pairs: unknown[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    const [time, value = '', ...rest] = line.split(/[;\t]/).map((cell) => cell.trim());
    const sample = readSampleValue(/^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(value) ? Number(value) : value.toUpperCase());
    if (!sample || rest.length > 0)
      return failure(`Line ${index + 1}: ${quote(line)} is not like "2 h; 3.2" or "2 h; <0.1".`);
    const seconds = parseQuantity(time, DIMENSIONS.time);
    if (!seconds.ok)
      return failure(`Line ${index + 1}: The time ${quote(time)} needs a number and a unit, like "2.5 h".`);
    pairs.push([seconds.value, writeSampleValue(sample)]);
  }
  return { ok: true, value: pairs };
}
