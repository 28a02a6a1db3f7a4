import type { Outcome } from '../../../shared/problems.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { quote } from '../../../shared/wording.ts';
import { readEntry } from '../../units/entry.ts';

/** A block of numbers as a spreadsheet copies it. The top row is the northern one, as on a map. */

export type Rows = (number | null)[][];

const MOST_FAULTS = 5;
const GAP = /^(|null|nan|na|#n\/a)$/i;

const faults = (messages: string[]): Outcome<never> => ({
  ok: false,
  problems: messages.slice(0, MOST_FAULTS).map((message) => ({ path: '', message })),
});

/** Nothing where commas could as well be decimal marks. */
function separatorOf(text: string, lines: string[]): string | RegExp | undefined {
  const sure = ['\t', ';'].find((mark) => text.includes(mark));
  if (sure) return sure;
  if (!text.includes(',') || /\d +[-+.\d]/.test(text)) return / +/;
  return lines.every((line) => /^\s*[-+]?\d*(,\d+)?\s*$/.test(line)) ? undefined : ',';
}

/** Gives rows from south to north, as the document holds them. An empty cell is a gap. */
export function readBlock(text: string): Outcome<Rows> {
  const lines = text.replace(/^[ \r\n]*[\r\n]|[\r\n][ \r\n]*$/g, '').split(/\r\n|\r|\n/);
  const separator = separatorOf(text, lines);
  if (!separator) return faults(['The commas could be decimal marks or could part the columns. Part them with tabs.']);
  const cells = lines.map((line) => (separator instanceof RegExp ? line.trim() : line).split(separator));
  const messages = cells.flatMap(({ length }, row) =>
    length === cells[0].length ? [] : `Row ${row + 1} has ${length} values, but the first has ${cells[0].length}.`,
  );
  const rows = cells.map((row, rowIndex) =>
    row.map((cell, column) => {
      if (GAP.test(cell.trim())) return null;
      const entry = readEntry(cell, DIMENSIONS.number, '1');
      if (entry.ok && typeof entry.value === 'number') return entry.value;
      const cause = !entry.ok && cell.includes(',') ? entry.problems[0].message : `${quote(cell)} is not a number.`;
      messages.push(`Row ${rowIndex + 1}, column ${column + 1}: ${cause}`);
      return null;
    }),
  );
  if (messages.length > 0) return faults(messages);
  if (rows.every((row) => row.every((value) => value === null))) return faults(['Paste a block of numbers.']);
  return { ok: true, value: rows.reverse() };
}

export const blockText = (rows: readonly unknown[]): string =>
  rows
    .map((row) => [row].flat().join('\t'))
    .reverse()
    .join('\n');
