import { LIMITS } from '../../../shared/limits.ts';
import { Ambiguity, type ReadingOptions } from '../../../shared/series/reading.ts';
import { quote } from '../../../shared/wording.ts';
import type { Grid, Row } from './split-table.ts';

export type DecimalMark = NonNullable<ReadingOptions['decimal']>;

/** Thousands come in threes, or in the Indian twos before the last three. */
function numberPattern(mark: string, separator: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${separator}'’\\s]\\d{3})+|[1-9]\\d?(?:${separator}\\d\\d)+${separator}\\d{3}`;
  return new RegExp(`^[-+]?(?:(?:\\d+|${grouped})(?:${mark}\\d*)?|${mark}\\d+)(?:[eE][-+]?\\d+)?$`);
}

const PATTERNS = { point: numberPattern('\\.', ','), comma: numberPattern(',', '\\.') };
const SEPARATORS = { point: /[,'’\s]/g, comma: /[.'’\s]/g };

/** NaN where the text is not a number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const plain = text.replace(/^[−–]/, '-');
  if (plain.length > 60 || !PATTERNS[mark].test(plain)) return NaN;
  const value = Number(plain.replace(SEPARATORS[mark], '').replace(',', '.'));
  return Math.abs(value) <= LIMITS.magnitude ? value : NaN;
}

/** With either decimal mark. */
export const isNumber = (text: string): boolean =>
  !Number.isNaN(parseNumber(text, 'point')) || !Number.isNaN(parseNumber(text, 'comma'));

export const withoutQualifier = (text: string): string => text.replace(/^(?:[<>]=?|[≤≥~])\s*/, '');

/** The decimal mark of the numbers in these rows and columns. It asks if all that show one are like "1,234". */
export function decimalMarkOf(grid: Grid, rows: Row[], columns: number[], given?: DecimalMark): DecimalMark {
  if (given) return given;
  const votes = { point: 0, comma: 0 };
  let doubtful: { line: number; text: string } | undefined;
  for (const { line, cells } of rows) {
    for (const column of columns) {
      if (!/[.,]/.test(cells[column] ?? '')) continue;
      const text = withoutQualifier(cells[column]);
      const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
      if (Number.isNaN(point) !== Number.isNaN(comma)) votes[Number.isNaN(comma) ? 'point' : 'comma']++;
      // Where decimals are commas, cells are not split at commas, so "1.234" needs no question there.
      else if (!Number.isNaN(point) && (text.includes(',') || ![',', '', ' '].includes(grid.delimiter)))
        doubtful ??= { line, text };
    }
  }
  if (votes.point + votes.comma > 0 || !doubtful) return votes.comma > votes.point ? 'comma' : 'point';
  const { line, text } = doubtful;
  throw new Ambiguity({
    option: 'decimal',
    place: `${grid.name}, line ${line}`,
    text: `${quote(text)} can be read two ways, and no other number shows which is the decimal mark.`,
    choices: (['point', 'comma'] as const).map((value) => ({ value, label: String(parseNumber(text, value)) })),
  });
}
