import { isoDuration, isoTime } from './clock.ts';
import type { Question } from './reading.ts';

/** What a row of a series holds. */
export const STATUS = { measured: 0, below: 1, above: 2, gap: 3 } as const;

/** One quantity at one site, in time order and in the file's own unit. */
export interface TableSeries {
  name: string;
  /** Empty if the file gives none. */
  unit: string;
  /** The species whose mass is stated, such as "NO3" or "N". */
  basis?: string;
  site?: string;
  /** `date` has days and no time of day. With `none`, the times are row numbers. */
  clock: 'date' | 'datetime' | 'elapsed' | 'none';
  /** Seconds as the clock on the wall showed them, from 1970 if dated. */
  times: Float64Array;
  /** Seconds by which that clock was ahead of UTC; NaN where the zone is not known. */
  offsets: Float64Array;
  /** The limit of a censored value. NaN for a gap, and for a limit that is not stated. */
  values: Float64Array;
  statuses: Uint8Array;
}

export interface Table {
  /** In words, such as "USGS RDB". */
  format: string;
  series: TableSeries[];
  /** What was skipped or interpreted, and why. */
  notes: string[];
}

export type TableReply = { table: Table } | { question: Question };

/** `count` is of the numeric values, and so are `min`, `max` and `mean`. `first` and `last` pass over gaps. */
export interface SeriesSummary {
  name: string;
  unit: string;
  count: number;
  missing: number;
  censored: number;
  min: number | null;
  max: number | null;
  mean: number | null;
  first: string | null;
  last: string | null;
}

export const isDated = ({ clock }: TableSeries): boolean => clock === 'date' || clock === 'datetime';

export const unitWithBasis = ({ unit, basis }: TableSeries): string => (basis ? `${unit} as ${basis}`.trim() : unit);

export function isoTimeAt({ clock, times, offsets }: TableSeries, row: number): string | null {
  if (row < 0 || clock === 'none') return null;
  if (clock === 'elapsed') return isoDuration(times[row]);
  return clock === 'date' ? isoTime(times[row]).slice(0, 10) : isoTime(times[row], offsets[row]);
}

export function summarise(series: TableSeries): SeriesSummary {
  const { name, values, statuses } = series;
  const numeric = values.filter((_, row) => statuses[row] === STATUS.measured);
  const missing = statuses.filter((status) => status === STATUS.gap).length;
  const over = (combine: (a: number, b: number) => number): number | null =>
    numeric.length > 0 ? numeric.reduce((a, b) => combine(a, b)) : null;
  const sum = over((a, b) => a + b);
  const hasValue = (status: number): boolean => status !== STATUS.gap;
  return {
    name,
    unit: unitWithBasis(series),
    count: numeric.length,
    missing,
    censored: values.length - numeric.length - missing,
    min: over(Math.min),
    max: over(Math.max),
    mean: sum === null ? null : sum / numeric.length,
    first: isoTimeAt(series, statuses.findIndex(hasValue)),
    last: isoTimeAt(series, statuses.findLastIndex(hasValue)),
  };
}
