import type { DateOrder } from './dates.ts';
import type { Heading } from './headings.ts';
import type { Row } from './split-table.ts';

/** The columns that say when a row was measured. */
export type TimeColumns =
  | { kind: 'none' }
  | { kind: 'calendar'; date: number; time?: number; zone?: number; zoneInTitle?: string; order?: DateOrder }
  | { kind: 'parts'; columns: number[]; zone?: number }
  | { kind: 'number'; column: number; heading: Heading; zoneInTitle?: string }
  | { kind: 'stopwatch'; column: number };

export interface ValueColumn extends Heading {
  column: number;
  /** A column that may hold "<" or ">". */
  remark?: number;
  /** A column of yes and no, and the answers in it that mark a non-detect. */
  flag?: { column: number; nonDetect: RegExp };
}

/** What the columns of a table mean. The optional ones are those of a table with one result to a row. */
export interface Layout {
  rows: Row[];
  time: TimeColumns;
  values: ValueColumn[];
  site?: { column: number; unit: string };
  /** Columns that name what was measured. */
  names?: number[];
  unit?: number;
  basis?: number;
  /** A column that says "Not Detected" or the like. */
  detection?: number;
  limit?: number;
  limitUnit?: number;
  /** A US agency's file: decimal points, US time zones, and words among the values that are codes and not slips. */
  isAgency?: boolean;
}

export const cellAt = ({ cells }: Row, column = -1): string =>
  column >= 0 && column < cells.length ? cells[column] : '';

/** A title without its case, spaces and punctuation, which R and spreadsheets alter. */
export const bare = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}#]/gu, '');

export function columnTitled(titles: string[], pattern: RegExp): number | undefined {
  const column = titles.findIndex((title) => pattern.test(bare(title)));
  return column < 0 ? undefined : column;
}
