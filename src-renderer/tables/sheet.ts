import Papa from 'papaparse';
import { failure, type Outcome, type Problem } from '../../shared/problems.ts';
import { quote, suggestion } from '../../shared/wording.ts';
import type { Change } from '../document/operations.ts';

/** A part of the document as rows and columns of text. */
export interface Sheet {
  label: string;
  columns: Column[];
  /** A blank row follows these; writing there adds one. */
  rowCount: number;
  cell(row: number, column: number): Cell;
  /** All of the entries or none. A problem's path names its cell. */
  write(entries: readonly Entry[]): Outcome<Change>;
  remove(firstRow: number, lastRow: number): Change;
}

export interface Column {
  title: string;
  /** Of the numbers shown, and of one typed without a unit. */
  unit?: string;
  isNumeric?: boolean;
}

export interface Cell {
  text: string;
  /** What applies while it is blank. */
  fallback?: string;
  /** It does not apply to this row. */
  isLocked?: boolean;
  choices?: () => string[];
  fault?: string;
  doubt?: string;
}

export interface Place {
  row: number;
  column: number;
}

export interface Entry extends Place {
  text: string;
  /** From a pasted heading, in place of the column's. */
  unit?: string;
}

/** Both corners are in it. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const rangeBetween = (a: Place, b: Place): Range => ({
  top: Math.min(a.row, b.row),
  left: Math.min(a.column, b.column),
  bottom: Math.max(a.row, b.row),
  right: Math.max(a.column, b.column),
});

export const between = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);

export const faultAt = ({ columns }: Pick<Sheet, 'columns'>, { row, column }: Place, message: string): Problem => ({
  path: `Row ${row + 1}, ${columns[column].title}`,
  message,
});

/** An entry for every cell of a range that applies to its row. */
export function filled(sheet: Sheet, { top, left, bottom, right }: Range, textAt: (place: Place) => string): Entry[] {
  return between(top, bottom)
    .flatMap((row) => between(left, right).map((column) => ({ row, column, text: textAt({ row, column }) })))
    .filter(({ row, column }) => row >= sheet.rowCount || !sheet.cell(row, column).isLocked);
}

/** Text that a spreadsheet would run as a formula. A signed number is safe. */
const FORMULA = /^(?![-+]?[\d.]+(?:e[-+]?\d+)?$)[=+\-@\t\r]/i;

export function copied(sheet: Sheet, { top, left, bottom, right }: Range): string {
  const rows = between(top, Math.min(bottom, sheet.rowCount - 1)).map((row) =>
    between(left, right).map((column) => sheet.cell(row, column).text),
  );
  return Papa.unparse(rows, { delimiter: '\t', escapeFormulae: FORMULA });
}

function rowsIn(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text.replace(/[\r\n]+$/, ''), { delimiter: '\t' });
  return data.map((row) => row.map((cell) => cell.replace(/^'(?=[=+\-@])/, '').trim()));
}

/** The columns that a row names, as in "Flow (cfs)", if most of it is headings. One that is not known has column -1. */
function headingsIn(row: string[], columns: Column[]): { column: number; unit?: string }[] | undefined {
  const indexOf = (name: string): number =>
    columns.findIndex(({ title }) => title.toLowerCase() === name.toLowerCase());
  const headings = row.map((text) => {
    const [, name = text, unit] = (indexOf(text) < 0 && /^(.*?)\s*[([](.+)[)\]]$/.exec(text)) || [];
    return { column: indexOf(name), unit };
  });
  return 2 * headings.filter(({ column }) => column >= 0).length > row.length ? headings : undefined;
}

/** What pasting tab-separated text would enter. A block is repeated over a range that it divides. */
export function pasted(sheet: Sheet, range: Range, text: string): Outcome<Entry[]> {
  const rows = rowsIn(text);
  const headings = rows.length > 1 ? headingsIn(rows[0], sheet.columns) : undefined;
  const unknown = rows[0]?.find((_, index) => headings?.[index].column === -1);
  const titles = sheet.columns.map(({ title }) => title);
  if (unknown !== undefined) return failure(`There is no column ${quote(unknown)}. ${suggestion(unknown, titles)}`);
  const block = headings ? rows.slice(1) : rows;
  const width = block.reduce((most, row) => Math.max(most, row.length), 0);
  const room = headings?.length ?? sheet.columns.length - range.left;
  if (width > room) return failure(`The pasted rows have ${width} columns, but there is room for ${room}.`);
  if (width === 1 && block.length === 1 && !headings)
    return { ok: true, value: filled(sheet, range, () => block[0][0]) };
  const selected = range.bottom - range.top + 1;
  const height = block.length > 0 && selected % block.length === 0 ? selected : block.length;
  const entries = between(0, height - 1).flatMap((offset) =>
    block[offset % block.length].map((cell, index) => ({
      row: range.top + offset,
      column: range.left + index,
      text: cell,
      ...headings?.[index],
    })),
  );
  return { ok: true, value: entries };
}
