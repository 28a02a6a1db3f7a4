import { quote } from '../../../shared/wording.ts';
import { isGapWord, readCell } from './cell-values.ts';
import { parseStamp, parseTimeOfDay, type DateOrder } from './dates.ts';
import { dataRows, findHeader } from './find-header.ts';
import type { Findings } from './findings.ts';
import { knownUnit, parseHeading, unitIn, type Heading } from './headings.ts';
import { bare, cellAt, columnTitled, type Layout, type TimeColumns, type ValueColumn } from './layout.ts';
import { isNumber } from './numbers.ts';
import type { Grid, Row } from './split-table.ts';

const TIME_TITLE =
  /^(?:(?:sample|elapsed|unix|excel|serial|local)?(?:date|time|datetime|timestamp)(?:utc|gmt|serial)?\d*|elapsed|epoch|datum|zeit|uhrzeit|fecha|hora|temps|heure|日時|日付|時刻)$/;
const TIME_UNIT_TITLE = /^(?:t|seconds?|minutes?|hours?|days?|year)$/;
const TIME_UNITS = ['', 's', 'ms', 'min', 'h', 'd'];
const ROLES = {
  zone: /^(?:tz|tzcd|timezone|zone|utcoffset)$/,
  site: /^(?:station|site|(?:monitoring)?location|gau?ge(?=.))(?:id|no|name|code|number|identifier)?$/,
  name: /^(?:parameter|characteristic|constituent|analyte|determinand|variable|substance|statistic)(?:name|code|id)?$/,
  unit: /^(?:units?|uom|unitofmeasure|resultunits?)$/,
  limit: /^(?:(?:detection|reporting)limit|mdl|lod|rl)$/,
  remark: /(?:^|[ _])(?:remarks?|qualifiers?|flags?|sign)(?:[ _](?:code|cd))?$/,
  label: /^(?:#|id|no|index|row|record|sampleid)$/,
};
/** Titles of columns that say whether a result was detected, each with the answers that say it was not. */
const FLAGS = [
  {
    title: /(?:(?:no[nt]?|un|below|under|lessthan)detect(?:ed|ion)?(?:limit)?|(?<!un|not)censored)(?:flag|yn)?$/,
    nonDetect: /^(?:y|yes|t|true|1)$/i,
  },
  {
    title: /detect(?:ed|ion)?(?:flag|yn|condition|status)?$/,
    nonDetect: /^(?:n|no|f|false|0|nd|no[nt][- ]?detect.*)$/i,
  },
];
const ANSWER = /^(?:[01]|\p{L}[\p{L} -]*)$/u;
const PARTS = [
  /^(?:year|yr|yyyy|yy)$/,
  /^(?:month|mo|mon|mm)$/,
  /^(?:day|dy|dd)$/,
  /^(?:hour|hr|hh)$/,
  /^(?:minute|min|mn|mm)$/,
  /^(?:second|sec|ss)$/,
];

interface Column extends Heading {
  column: number;
  title: string;
  /** Some of its cells, from all through the table, without the gaps. */
  sample: string[];
}

const mostly = ({ sample }: Column, test: (cell: string) => unknown): boolean =>
  sample.length > 0 && 2 * sample.filter(test).length >= sample.length;

function describeColumns(titles: string[], units: string[], rows: Row[]): Column[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  return Array.from({ length: width }, (_, column) => {
    const filled = rows.filter(({ cells }) => !isGapWord(cells[column] ?? ''));
    const stride = Math.ceil(filled.length / 200);
    const sample = filled.filter((_, index) => index % stride === 0).map(({ cells }) => cells[column]);
    const title = titles[column] ?? '';
    const heading = parseHeading(title);
    const below = unitIn(units[column] ?? '');
    return { ...heading, unit: below.unit || heading.unit, basis: heading.basis ?? below.basis, column, title, sample };
  });
}

/** "Date Time, GMT-04:00" and "time (UTC)". */
function zoneIn({ title, unit }: Column): string | undefined {
  const text = `${title} ${unit}`;
  return (
    /(?<![a-z])(?:UTC|GMT)(?: ?[-+−–]? ?\d\d?(?::?\d\d)?)?(?![a-z])/i.exec(text)?.[0] ??
    /(?<![A-Za-z])(?:[A-Z]{1,2}[SD]T|CET|MES?Z)(?![A-Za-z])|[A-Z][a-z]+\/[A-Z][a-z]+_?\w*(?<!Time|Hour)(?=\))/.exec(
      text,
    )?.[0]
  );
}

/** "Date (dd/mm/yyyy)". */
function orderIn({ title, unit }: Column): DateOrder | undefined {
  const letters = /\b([dmy])\1*[-/.]([dm])\2*[-/.]([dy])\3*\b/
    .exec(`${title} ${unit}`.toLowerCase())
    ?.slice(1)
    .join('');
  return (['dmy', 'mdy', 'ymd'] as const).find((order) => order === letters);
}

/** Year, month and day in columns of their own, with any of hour, minute and second that follow. */
function partColumns(names: string[]): number[] {
  const columns: number[] = [];
  for (const part of PARTS) {
    const column = names.findIndex((name, index) => !columns.includes(index) && part.test(bare(name)));
    if (column < 0) break;
    columns.push(column);
  }
  return columns;
}

function timeColumns(columns: Column[], hasHeader: boolean): TimeColumns {
  const names = columns.map(({ name }) => name);
  const zone = columnTitled(names, ROLES.zone);
  const isTitledTime = ({ name }: Column): boolean => TIME_TITLE.test(bare(name.replace(/\(.*|, (?:GMT|UTC).*/i, '')));
  const isDate = (column: Column): boolean =>
    mostly(column, (cell) => parseStamp(cell) && (!isNumber(cell) || isTitledTime(column) || column.column === 0));
  const dates = columns.filter(isDate);
  const titled = columns.filter((column) => isTitledTime(column) && mostly(column, isNumber));
  const clock = columns.find((column) => mostly(column, parseTimeOfDay));
  const hasClock = clock || titled.some(({ name, unit }) => !unit && !/^dat/i.test(name));
  const date = dates.find(isTitledTime) ?? dates[0] ?? (hasClock && titled.find(({ name }) => /^dat/i.test(name)));
  if (date) {
    const hasTime = mostly(date, (cell) => parseStamp(cell)?.seconds);
    const hour = columns.find((column) => /^(?:hour|hr)$/.test(bare(column.name)) && mostly(column, isNumber));
    const time = hasTime ? undefined : (clock ?? titled.find((column) => column !== date && !column.unit) ?? hour);
    const zoneInTitle = zoneIn(date) ?? (time && zoneIn(time));
    return { kind: 'calendar', date: date.column, time: time?.column, zone, zoneInTitle, order: orderIn(date) };
  }
  const parts = partColumns(names);
  if (parts.length >= 2) return { kind: 'parts', columns: parts, zone };
  if (clock) return { kind: 'stopwatch', column: clock.column };
  const [first] = columns;
  const number =
    titled.find(({ unit }) => TIME_UNITS.includes(unit)) ??
    columns.find((column) => /time|zeit|temps/i.test(column.name) && column.unit && TIME_UNITS.includes(column.unit)) ??
    ((hasHeader ? TIME_UNIT_TITLE.test(bare(first.name)) && TIME_UNITS.includes(first.unit) : columns.length === 2) &&
      first);
  if (!number) return { kind: 'none' };
  if (bare(number.name) === 'year') return { kind: 'parts', columns: [number.column] };
  const unit = number.unit || (knownUnit(`${bare(number.name).replace(/s$/, '')}s`) ?? '');
  return { kind: 'number', column: number.column, heading: { name: number.name, unit }, zoneInTitle: zoneIn(number) };
}

function usedBy(time: TimeColumns): (number | undefined)[] {
  if (time.kind === 'calendar') return [time.date, time.time, time.zone];
  if (time.kind === 'parts') return [...time.columns, time.zone];
  return time.kind === 'none' ? [] : [time.column];
}

const isValue = (cell: string): unknown => readCell(cell, 'point') ?? readCell(cell, 'comma');

function flagsAmong(columns: Column[]): NonNullable<ValueColumn['flag']>[] {
  return columns.flatMap(({ column, name, unit, sample }) => {
    const kind = FLAGS.find(({ title }) => title.test(bare(name)));
    return kind && !unit && sample.every((cell) => ANSWER.test(cell)) ? [{ column, nonDetect: kind.nonDetect }] : [];
  });
}

/** Any table with a column to a series, or with one result to a row. */
export function plainLayout(grid: Grid, findings: Findings): Layout {
  const block = findHeader(grid, findings);
  const rows = dataRows(block, findings);
  const columns = describeColumns(block.titles, block.units, rows);
  const time = timeColumns(columns, block.titles.length > 0);
  const free = new Set(columns.filter(({ column }) => !usedBy(time).includes(column)));
  const take = (pattern: RegExp): Column[] =>
    [...free].filter((column) => time.kind !== 'none' && pattern.test(bare(column.name)) && free.delete(column));
  const [[site, ...aliases], names, [unit]] = [take(ROLES.site), take(ROLES.name), take(ROLES.unit)];
  const [limit] = take(ROLES.limit);
  const flags = flagsAmong([...free]);
  for (const { column } of flags) free.delete(columns[column]);
  const remarks = [...free].filter(
    ({ name, unit, sample }) => sample.includes('<') || (!unit && ROLES.remark.test(name.toLowerCase())),
  );
  const isLabel = ({ title, column }: Column): boolean =>
    block.titles.length > 0 && (title ? ROLES.label.test(bare(title)) : column === 0);
  const isAllCodes = ({ sample, column }: Column): boolean =>
    sample.length === 0 && rows.some((row) => /^[a-z]{2}/i.test(cellAt(row, column)));
  const values = [...free].filter(
    (column) => (mostly(column, isValue) || isAllCodes(column)) && !remarks.includes(column) && !isLabel(column),
  );
  // A remark stands just after its value, or just before it.
  const side = values.some(({ column }) => column === (remarks[0]?.column ?? NaN) - 1) ? 1 : -1;
  const remarkOf = (value: Column): Column | undefined =>
    values.length === 1
      ? (remarks.find(({ sample }) => sample.some((cell) => /^(?:[<>]|U$|ND$)/.test(cell))) ?? remarks[0])
      : remarks.find(({ column }) => column === value.column + side);
  const flagOf = (value: Column): ValueColumn['flag'] =>
    values.length === 1 ? flags[0] : flags.find(({ column }) => column === value.column + 1);
  const idle = flags.filter((flag) => !values.some((value) => flagOf(value) === flag));
  for (const column of [...aliases, ...free, ...idle.map(({ column }) => columns[column])]) {
    if (values.includes(column) || values.some((value) => remarkOf(value) === column)) continue;
    if (!column.title && column.sample.length === 0) continue;
    const cause = column.sample.length === 0 ? 'it has no values' : 'it holds text or labels';
    findings.note(`Skipped column ${column.title ? quote(column.name) : column.column + 1}: ${cause}`);
  }
  return {
    rows,
    time,
    values: values.map((value) => ({
      column: value.column,
      name: names.length > 0 && values.length === 1 ? '' : value.name || `Column ${value.column + 1}`,
      unit: value.unit,
      basis: value.basis,
      remark: remarkOf(value)?.column,
      flag: flagOf(value),
    })),
    site: site && { column: site.column, unit: site.unit },
    names: names.map(({ column }) => column),
    unit: unit?.column,
    limit: values.length === 1 ? limit?.column : undefined,
  };
}
