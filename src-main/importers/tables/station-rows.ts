import type { ReadingOptions } from '../../../shared/series/reading.ts';
import { STATUS, type Table, type TableSeries } from '../../../shared/series/table.ts';
import { quote } from '../../../shared/wording.ts';
import { noDataCodes, readCell } from './cell-values.ts';
import { Findings } from './findings.ts';
import { bare, cellAt } from './layout.ts';
import { decimalMarkOf, parseNumber } from './numbers.ts';
import type { Grid } from './split-table.ts';

const TITLES = [['station'], ['constituent', 'variable'], ['times'], ['value'], ['unit'], ['datetime']];
const REQUIRED = 4;

export const STATION_ROWS = 'Rows as in stations.csv';

/** Without the apostrophe that keeps a spreadsheet from running a name as a formula. */
const nameIn = (cell: string): string => cell.replace(/^'(?=\s*[-+=@])/, '');

/**
 * A table with the columns of stations.csv or hydraulics.csv, and undefined for any other. Its names are ids, so they
 * are kept exactly, and `time_s` counts where there are dates too.
 */
export function readStationRows(grid: Grid, options: ReadingOptions): Table | undefined {
  const [header, ...rows] = grid.rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
  const titles = header?.cells.map(bare) ?? [];
  const columns = TITLES.map((names) => titles.findIndex((title) => names.includes(title)));
  if (
    columns.slice(0, REQUIRED).includes(-1) ||
    titles.some((title, column) => title !== '' && !columns.includes(column))
  )
    return undefined;
  const [station, name, time, value, unit] = columns;
  // A row of units may stand under the titles.
  if (rows.length > 0 && cellAt(rows[0], time) === 's') rows.shift();
  const findings = new Findings(grid.name);
  const mark = decimalMarkOf(grid, rows, [time, value], options.decimal);
  const readings = rows.flatMap((row) => {
    const [seconds, reading] = [parseNumber(cellAt(row, time), mark), readCell(cellAt(row, value), mark)];
    if (!reading || Number.isNaN(seconds))
      findings.fault(row.line, `${quote(cellAt(row, reading ? time : value))} is not a number.`);
    else if (reading.status !== STATUS.gap)
      return {
        names: [station, name, unit].map((column) => nameIn(cellAt(row, column))),
        line: row.line,
        seconds,
        ...reading,
      };
    return [];
  });
  const groups = Map.groupBy(
    readings.sort((a, b) => a.seconds - b.seconds),
    ({ names }) => JSON.stringify(names),
  );
  const series = [...groups.values()].map((all): TableSeries => {
    const codes = noDataCodes(all.map(({ value }) => value));
    for (const { value, line } of all) if (codes.includes(value)) findings.note(`Counted ${value} as a gap`, line);
    const [site, name, unit] = all[0].names;
    return {
      ...{ site, name, unit, clock: 'elapsed' },
      times: Float64Array.from(all, ({ seconds }) => seconds),
      offsets: new Float64Array(all.length).fill(NaN),
      values: Float64Array.from(all, ({ value }) => (codes.includes(value) ? NaN : value)),
      statuses: Uint8Array.from(all, ({ value, status }) => (codes.includes(value) ? STATUS.gap : status)),
    };
  });
  return { format: STATION_ROWS, series, notes: findings.conclude(options.badRows === 'skip') };
}
