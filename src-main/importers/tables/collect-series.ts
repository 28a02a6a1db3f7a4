import { LIMITS } from '../../../shared/limits.ts';
import { refuse } from '../../../shared/problems.ts';
import { STATUS, type TableSeries } from '../../../shared/series/table.ts';
import { counted, quote } from '../../../shared/wording.ts';
import { STATISTICS, USGS_PARAMETERS, usgsHeading } from './agency-layouts.ts';
import { GAP, noDataCodes, readCell, USGS_NO_DATA, type Reading } from './cell-values.ts';
import { parseHeading, splitBasis, unitIn, type Heading } from './headings.ts';
import { cellAt, type Layout, type ValueColumn } from './layout.ts';
import { isNumber, parseNumber, withoutQualifier } from './numbers.ts';
import { timeRows, type Context, type TimedRow } from './row-times.ts';
import { settleOffsets } from './zones.ts';

/** The rows of one series, in the file's order. */
interface Group extends Heading {
  site?: string;
  rows: TimedRow[];
  readings: Reading[];
}

/** What a remark or a detection condition says of the true value. The portal's "<2B" compares it with a blank. */
function censoringIn(text: string): number | undefined {
  if (/(?:^|[:;, ])[>≥]|above/i.test(text)) return STATUS.above;
  const hasCode = /(?:^|[:;, ])[<≤](?!\dB)|(?:^|[;,] ?)(?:UJ?|ND|BDL)(?:$|[;,])/i.test(text);
  return hasCode || /no[nt][- ]?(?:detect|present|quantif)|below/i.test(text) ? STATUS.below : undefined;
}

function remarkOn(row: TimedRow, { remark, flag }: ValueColumn, { detection }: Layout): string {
  const written = cellAt(row, detection) || cellAt(row, remark);
  return flag?.nonDetect.test(cellAt(row, flag.column)) && !censoringIn(written) ? 'ND' : written;
}

function readValue(row: TimedRow, source: ValueColumn, layout: Layout, { mark, findings }: Context): Reading {
  const text = cellAt(row, source.column);
  const reading = readCell(text, mark);
  if (!reading && isNumber(withoutQualifier(text)))
    findings.fault(row.line, `${quote(text)} is not a number with a decimal ${mark}, as others are.`);
  else if (!reading && !layout.isAgency) findings.fault(row.line, `${quote(text)} is not a number.`);
  else if (text !== '' && (reading ?? GAP) === GAP) {
    findings.note(`Counted ${reading ? quote(text) : 'text among the values'} as a gap`, row.line);
  }
  return reading ?? GAP;
}

/** A row's value, and the column that has its unit: a limit may have its own. */
function readResult(
  row: TimedRow,
  source: ValueColumn,
  layout: Layout,
  context: Context,
): [Reading, number | undefined] {
  const reading = readValue(row, source, layout, context);
  const remark = remarkOn(row, source, layout);
  const status = (remark && censoringIn(remark)) || reading.status;
  if (status === STATUS.measured) return [reading, layout.unit];
  if (status === STATUS.gap) return [reading, cellAt(row, layout.unit) ? layout.unit : layout.limitUnit];
  if (reading.status === status && !Number.isNaN(reading.value)) return [reading, layout.unit];
  // Laboratories write the limit, 0 or nothing as the value of a non-detect.
  const limit = parseNumber(cellAt(row, layout.limit), context.mark);
  if (!(limit > 0) || (reading.value > 0 && /[<>]/.test(remark))) {
    return [{ value: reading.value > 0 ? reading.value : NaN, status }, layout.unit];
  }
  return [{ value: limit, status }, cellAt(row, layout.limitUnit) ? layout.limitUnit : layout.unit];
}

function headingOf(source: ValueColumn, [unitText, basisText, ...names]: string[]): Heading {
  if (names.length === 0 && unitText === '') return source;
  const described = names.map((name) => USGS_PARAMETERS.get(name) ?? STATISTICS.get(name) ?? name).filter(Boolean);
  const named = (names.some((name) => USGS_PARAMETERS.has(name)) ? usgsHeading : parseHeading)(described.join(', '));
  const { unit, basis } = unitIn(unitText);
  return {
    name: [named.name, source.name].filter(Boolean).join(', ') || 'Value',
    unit: unit || named.unit || source.unit,
    basis:
      splitBasis(basisText).basis ??
      basis ??
      named.basis ??
      source.basis ??
      (basisText.replace(/^as /, '') || undefined),
  };
}

function groupsOf(source: ValueColumn, rows: TimedRow[], layout: Layout, context: Context): Group[] {
  const [groups, byCells] = [new Map<string, Group>(), new Map<string, Group>()];
  const isOneSeries = (layout.site ?? layout.unit ?? layout.names?.[0]) === undefined;
  if (isOneSeries && rows.length > 0) {
    const { name, unit, basis } = source;
    return [{ name, unit, basis, rows, readings: rows.map((row) => readResult(row, source, layout, context)[0]) }];
  }
  for (const row of rows) {
    const [reading, unitColumn] = readResult(row, source, layout, context);
    const cells = [layout.site?.column, unitColumn, layout.basis, ...(layout.names ?? [])].map((at) => cellAt(row, at));
    const written = cells.join('\0');
    let group = byCells.get(written);
    if (!group) {
      const { name, unit, basis } = headingOf(source, cells.slice(1));
      const site = cells[0] ? `${cells[0]} ${layout.site?.unit}`.trim() : undefined;
      const key = JSON.stringify([site?.toLowerCase(), name.toLowerCase(), unit, basis]);
      group = groups.get(key) ?? { name, unit, basis, site, rows: [], readings: [] };
      groups.set(key, group);
      byCells.set(written, group);
      if (groups.size > LIMITS.tableSeries) {
        refuse(
          `${context.grid.name}, line ${row.line}`,
          `There are more than ${counted(LIMITS.tableSeries)} series. Split the file.`,
        );
      }
    }
    group.rows.push(row);
    group.readings.push(reading);
  }
  return withoutUnitlessBlanks([...groups.values()]);
}

/** Gaps and bare non-detects often come with no unit. They join their series, if it has only one unit. */
function withoutUnitlessBlanks(groups: Group[]): Group[] {
  const kin = Map.groupBy(groups, ({ site, name, basis }) => JSON.stringify([site, name.toLowerCase(), basis]));
  return [...kin.values()].flatMap((family) => {
    const blank = family.find(
      ({ unit, readings }) => unit === '' && readings.every(({ value }) => Number.isNaN(value)),
    );
    const other = family.find((group) => group !== blank);
    if (!blank || !other || family.length !== 2) return family;
    return [{ ...other, rows: other.rows.concat(blank.rows), readings: other.readings.concat(blank.readings) }];
  });
}

function seriesOf(group: Group, clock: TableSeries['clock'], isAgency: boolean, context: Context): TableSeries {
  const { rows, name, unit, basis, site } = group;
  const { grid, options, findings } = context;
  const codes = isAgency ? [USGS_NO_DATA] : noDataCodes(group.readings.map(({ value }) => value));
  const readings = group.readings.map((reading, row) => {
    if (!codes.includes(reading.value)) return reading;
    findings.note(`Counted ${reading.value} as a gap`, rows[row].line);
    return GAP;
  });
  const offsets = settleOffsets(rows, grid.name, options.repeatedHour);
  const usual = offsets.find((offset) => !Number.isNaN(offset)) ?? 0;
  const instants = rows.map(({ time }, row) => time - (Number.isNaN(offsets[row]) ? usual : offsets[row]));
  const order = [...rows.keys()].sort((a, b) => instants[a] - instants[b]);
  if (order.some((row, place) => row !== place)) findings.note('Sorted rows that were out of time order');
  if (order.some((row, place) => place > 0 && instants[row] === instants[order[place - 1]]))
    findings.note('Kept rows that share a time');
  return {
    ...{ name, unit, basis, site, clock },
    times: new Float64Array(order.map((row) => rows[row].time)),
    offsets: new Float64Array(order.map((row) => offsets[row])),
    values: new Float64Array(order.map((row) => readings[row].value)),
    statuses: new Uint8Array(order.map((row) => readings[row].status)),
  };
}

export function collectSeries(layout: Layout, context: Context): TableSeries[] {
  if (layout.rows.length === 0 || layout.values.length === 0) return [];
  const { clock, rows } = timeRows(layout, context);
  return layout.values
    .flatMap((source) => groupsOf(source, rows, layout, context))
    .map((group) => seriesOf(group, clock, layout.isAgency ?? false, context));
}
