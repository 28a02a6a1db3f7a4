import { formatNumber } from '../../shared/units/format.ts';
import type { Drawing } from './figures/drawing.ts';

/** A report, before it is given a format. All text is plain, and each format must keep it so. */

export type Tone = 'pass' | 'fail' | 'doubt' | 'plain';

/** A date is on the scenario's own clock, held as if that were UTC. `value` is what a spreadsheet gets. */
export type Cell = string | number | null | { text: string; value?: number | Date; tone?: Tone };

export interface Table {
  /** Names its sheet in a workbook. */
  name: string;
  columns: string[];
  rows: Cell[][];
}

export type Block =
  | { type: 'heading' | 'subheading' | 'paragraph' | 'note'; text: string }
  | { type: 'callout'; tone: Tone; title: string; text: string }
  | { type: 'table'; table: Table }
  | { type: 'figure'; caption: string; drawing: Drawing }
  | { type: 'signatures'; roles: string[] };

export interface Report {
  title: string;
  subtitle: string;
  /** For the foot of every page. */
  footer: string;
  paper: 'A4' | 'LETTER';
  blocks: Block[];
  /** What a workbook holds: one value to a cell, and nothing left out. */
  sheets: Table[];
}

export const heading = (text: string): Block => ({ type: 'heading', text });
export const subheading = (text: string): Block => ({ type: 'subheading', text });
export const paragraph = (text: string): Block => ({ type: 'paragraph', text });
export const note = (text: string): Block => ({ type: 'note', text });

const MOST_PRINTED_ROWS = 1000;

export function tableBlocks(table: Table): Block[] {
  const more = table.rows.length - MOST_PRINTED_ROWS;
  if (table.rows.length === 0) return [];
  const shown: Block = { type: 'table', table: { ...table, rows: table.rows.slice(0, MOST_PRINTED_ROWS) } };
  return more > 0 ? [shown, note(`The other ${more} rows are in the Excel workbook of this report.`)] : [shown];
}

export function cellText(cell: Cell): string {
  if (cell === null) return '–';
  if (typeof cell === 'number') return formatNumber(cell);
  return typeof cell === 'string' ? cell : cell.text;
}

export const cellTone = (cell: Cell): Tone | undefined => (typeof cell === 'object' ? cell?.tone : undefined);

/** Columns of numbers and dates are set flush right. */
export function numericColumns({ columns, rows }: Table): boolean[] {
  const isNumeric = (cell: Cell): boolean =>
    cell === null || typeof cell === 'number' || (typeof cell === 'object' && cell.value !== undefined);
  return columns.map((_, column) => rows.every((row) => isNumeric(row[column])));
}

export const COLOURS = {
  text: '#17202c',
  muted: '#586474',
  rule: '#dde2ea',
  shade: '#f3f5f9',
  accent: '#0a64c2',
};

export const TONES: Record<Tone, { ink: string; fill: string }> = {
  pass: { ink: '#14743f', fill: '#eaf6ee' },
  fail: { ink: '#bb2525', fill: '#fdeeee' },
  doubt: { ink: '#875500', fill: '#fff5dd' },
  plain: { ink: COLOURS.accent, fill: '#ecf3fc' },
};
