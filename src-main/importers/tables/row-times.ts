import { DAY, isoTime, midnightOf, toMilliseconds } from '../../../shared/series/clock.ts';
import { Ambiguity, type ReadingOptions } from '../../../shared/series/reading.ts';
import type { TableSeries } from '../../../shared/series/table.ts';
import { quote } from '../../../shared/wording.ts';
import { dateOrderOf, dayOf, parseStamp, parseTimeOfDay, withColons, type Stamp } from './dates.ts';
import type { Findings } from './findings.ts';
import { cellAt, type Layout, type TimeColumns } from './layout.ts';
import { parseNumber, type DecimalMark } from './numbers.ts';
import type { Grid, Row } from './split-table.ts';
import { chosenZone, SHARED_ABBREVIATIONS, zoneCalled, zoneQuestion, type Moment, type Zone } from './zones.ts';

export interface Context {
  grid: Grid;
  options: ReadingOptions;
  mark: DecimalMark;
  findings: Findings;
}

/** A row's time on its own clock, or the text that could not be read as one. */
type Time = { time: number; zone?: string; isWholeDay?: boolean } | string;

interface TimeReader {
  isDated: boolean;
  read(row: Row): Time;
}

type Of<Kind> = Extract<TimeColumns, { kind: Kind }>;

const SECONDS_IN = { ms: 0.001, s: 1, min: 60, h: 3600, d: DAY };
/** Day 0 of each of Excel's calendars, in days from 1970. */
const EXCEL_EPOCHS = { excel: -25_569, 'excel-1904': -24_107 };
const TOTALS = /^(?:(?:grand )?total|sum|mean|average|avg|median|min|max|count|st(?:an)?d|gesamt|mittel|moyenne)/i;
const LAST_SECOND = midnightOf(9998, 1, 1);

/** To the second, since a serial date is seldom saved with more. Excel's days before March 1900 are wrong. */
const fromSerial = (serial: number, calendar: keyof typeof EXCEL_EPOCHS): number =>
  serial < 61 ? NaN : Math.round((serial + EXCEL_EPOCHS[calendar]) * DAY);

/** A cell beside a date: a time of day, an hour, "0930", or a fraction of a day. */
function timeOfDayReader(rows: Row[], column: number | undefined, mark: DecimalMark): (text: string) => Partial<Stamp> {
  const numbers = rows.map((row) => parseNumber(cellAt(row, column), mark)).filter((number) => !Number.isNaN(number));
  const isMilitary = rows.some((row) => /^\d{3,6}$/.test(cellAt(row, column)));
  const unit = numbers.every((number) => number < 1) ? DAY : 3600;
  return (text) =>
    parseTimeOfDay(isMilitary ? withColons(text.padStart(4, '0')) : text) ?? {
      seconds: isMilitary ? NaN : Math.round(parseNumber(text, mark) * unit),
    };
}

function calendarReader(columns: Of<'calendar'>, rows: Row[], { grid, options, mark, findings }: Context): TimeReader {
  const stamps = new Map(rows.map((row) => [row, parseStamp(cellAt(row, columns.date))]));
  const unordered = [...stamps].flatMap(([row, stamp]) =>
    stamp && !stamp.order ? [{ stamp, text: cellAt(row, columns.date), place: `${grid.name}, line ${row.line}` }] : [],
  );
  const order =
    options.dateOrder ?? columns.order ?? dateOrderOf(unordered, mark === 'comma' || grid.delimiter === ';');
  if (unordered.length > 0) findings.note(`Read dates with the ${{ d: 'day', m: 'month', y: 'year' }[order[0]]} first`);
  const timeOfDay = timeOfDayReader(rows, columns.time, mark);
  const hasStamps = [...stamps.values()].some(Boolean);
  const hasFractions = !hasStamps && rows.some((row) => parseNumber(cellAt(row, columns.date), mark) % 1 > 0);
  const calendar = options.timeUnit === 'excel-1904' ? options.timeUnit : 'excel';
  const read = (row: Row): Time => {
    const [date, clock] = [cellAt(row, columns.date), cellAt(row, columns.time)];
    const stamp = stamps.get(row);
    if (stamp?.order !== 'ymd' && (stamp?.fields[2] ?? 100) < 100)
      findings.note('Read two-digit years as 1969 to 2068');
    const day = stamp ? dayOf(stamp, order) : hasStamps ? NaN : fromSerial(parseNumber(date, mark), calendar);
    const { seconds, zone = stamp?.zone } = clock === '' ? (stamp ?? {}) : timeOfDay(clock);
    if (Number.isNaN(day) || (seconds !== undefined && !(seconds >= 0 && seconds <= DAY)))
      return `${date} ${clock}`.trim();
    const named = zone ?? (cellAt(row, columns.zone) || columns.zoneInTitle);
    return { time: day + (seconds ?? 0), zone: named, isWholeDay: seconds === undefined && !hasFractions };
  };
  return { isDated: true, read };
}

function partsReader({ columns, zone }: Of<'parts'>, { mark }: Context): TimeReader {
  const read = (row: Row): Time => {
    const cells = columns.map((column) => cellAt(row, column));
    const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = cells.map((cell) => parseNumber(cell, mark));
    const seconds = hour * 3600 + minute * 60 + second;
    const time = midnightOf(year, month, day) + (seconds >= 0 && seconds <= DAY ? seconds : NaN);
    if (Number.isNaN(time)) return cells.join(' ').trim();
    return { time, zone: cellAt(row, zone) || undefined, isWholeDay: columns.length <= 3 };
  };
  return { isDated: true, read };
}

/** What plain numbers count, by the title's unit or by their size: no elapsed time starts at 45,000 or at 1.7e9. */
function countedUnit({ column, heading }: Of<'number'>, rows: Row[], { grid, mark }: Context): string {
  const numbers = rows.map((row) => parseNumber(cellAt(row, column), mark)).filter((number) => !Number.isNaN(number));
  const within = (low: number, high: number): boolean => numbers.every((number) => number >= low && number < high);
  if (['', 's'].includes(heading.unit) && within(3e8, 4e9)) return 'unix';
  if (['', 's', 'ms'].includes(heading.unit) && within(3e11, 4e12)) return 'unix-ms';
  if (Object.hasOwn(SECONDS_IN, heading.unit)) return heading.unit;
  if (/date|datum|excel|serial/i.test(heading.name) ? within(367, 80_000) : within(30_000, 55_000)) return 'excel';
  const labels = { s: 'seconds', min: 'minutes', h: 'hours', d: 'days', excel: 'Excel dates', unix: 'Unix seconds' };
  throw new Ambiguity({
    option: 'timeUnit',
    place: `${grid.name}, line ${rows[0].line}`,
    text: `The times, such as ${quote(cellAt(rows[0], column))}, have no unit.`,
    choices: Object.entries(labels).map(([value, label]) => ({ value, label })),
  });
}

/** 7.933333 h stands for a whole second. */
function withoutRounding(seconds: number, scale: number): number {
  return scale >= 3600 && Math.abs(seconds - Math.round(seconds)) < 0.02
    ? Math.round(seconds)
    : toMilliseconds(seconds);
}

function numberReader(columns: Of<'number'>, rows: Row[], context: Context): TimeReader {
  const unit = context.options.timeUnit ?? countedUnit(columns, rows, context);
  const [isUnix, isExcel] = [unit.startsWith('unix'), unit.startsWith('excel')];
  if (isUnix) context.findings.note('Read times as Unix time, which counts from 1970 in UTC');
  if (isExcel)
    context.findings.note(`Read times as Excel dates, which count days from ${unit === 'excel' ? 1900 : 1904}`);
  const scale = isUnix ? (unit === 'unix' ? 1 : 0.001) : SECONDS_IN[unit as keyof typeof SECONDS_IN];
  const numberIn = (row: Row): number => parseNumber(cellAt(row, columns.column), context.mark);
  const isWholeDay = isExcel && rows.every((row) => !(numberIn(row) % 1));
  const read = (row: Row): Time => {
    const time = isExcel ? fromSerial(numberIn(row), unit as keyof typeof EXCEL_EPOCHS) : numberIn(row) * scale;
    if (!(time < LAST_SECOND && time > -LAST_SECOND / 10)) return cellAt(row, columns.column);
    return { time: withoutRounding(time, scale), zone: isUnix ? 'UTC' : columns.zoneInTitle, isWholeDay };
  };
  return { isDated: isUnix || isExcel, read };
}

/** Times of day with no date. A fall of more than half a day is a midnight. */
function stopwatchReader({ column }: Of<'stopwatch'>, { findings }: Context): TimeReader {
  let [last, days] = [0, 0];
  const read = (row: Row): Time => {
    const seconds = parseTimeOfDay(cellAt(row, column))?.seconds;
    if (seconds === undefined) return cellAt(row, column);
    if (last <= DAY && last - seconds > DAY / 2) {
      days++;
      findings.note('Took the times to pass midnight', row.line);
    }
    last = seconds;
    return { time: days * DAY + seconds };
  };
  return { isDated: false, read };
}

function timeReader({ time, rows }: Layout, context: Context): TimeReader {
  if (time.kind === 'calendar') return calendarReader(time, rows, context);
  if (time.kind === 'parts') return partsReader(time, context);
  if (time.kind === 'number') return numberReader(time, rows, context);
  if (time.kind === 'stopwatch') return stopwatchReader(time, context);
  return { isDated: false, read: ({ line }) => ({ time: line }) };
}

/** Finds each zone once. "CST" is American in an agency's file or beside "CDT", and "BST" British beside "GMT". */
function zoneFinder(
  times: Time[],
  isAgency: boolean,
  { grid, options }: Context,
): (name: string | undefined, line: number) => Zone | undefined {
  const chosen = options.timeZone === undefined ? undefined : chosenZone(options.timeZone);
  const written = new Set(times.map((time) => (typeof time === 'string' ? undefined : time.zone?.toUpperCase())));
  const partners: Record<string, string> = { CST: 'CDT', AST: 'ADT', BST: 'GMT' };
  const zones = new Map<string | undefined, Zone | undefined>([[undefined, chosen]]);
  return (name, line) => {
    if (name === undefined || zones.has(name)) return zones.get(name);
    const code = name.toUpperCase();
    const isPlain = (isAgency && ['CST', 'AST'].includes(code)) || (code in partners && written.has(partners[code]));
    const zone = zoneCalled(isPlain ? Object.keys(SHARED_ABBREVIATIONS.get(code)!)[0] : name) ?? chosen;
    if (!zone) throw zoneQuestion(name, `${grid.name}, line ${line}`);
    return zones.set(name, zone).get(name);
  };
}

export type TimedRow = Row & Moment;

/** The rows that have a time, with it. */
export function timeRows(layout: Layout, context: Context): { clock: TableSeries['clock']; rows: TimedRow[] } {
  const { findings } = context;
  const { isDated, read } = timeReader(layout, context);
  const times = layout.rows.map(read);
  const zoneOf = zoneFinder(times, layout.isAgency ?? false, context);
  const lastTimed = times.findLastIndex((time) => typeof time !== 'string');
  const hasHours = times.some((time) => typeof time !== 'string' && !time.isWholeDay);
  const rows = layout.rows.flatMap(({ line, cells }, index): TimedRow[] => {
    const time = times[index];
    if (typeof time === 'string') {
      const hasValues = layout.values.some(({ column }) => /\d/.test(cells[column] ?? ''));
      if (index > lastTimed && lastTimed >= 0 && (hasValues ? TOTALS : /^\p{L}/u).test(cells.find(Boolean)!))
        findings.note('Skipped a note or total under the table', line);
      else if (!hasValues && !/\d/.test(time)) findings.note('Skipped a row with no time and no values', line);
      else findings.fault(line, time === '' ? 'The row has no time.' : `${quote(time)} is not a valid date or time.`);
      return [];
    }
    if (hasHours && time.isWholeDay) findings.note('Took midnight for a date with no time of day', line);
    const offsets = isDated ? zoneOf(time.zone, line)?.(time.time) : undefined;
    if (offsets?.length !== 0) return [{ line, cells, time: time.time, offsets }];
    findings.fault(
      line,
      `The clocks skipped ${isoTime(time.time)}. If this one keeps no summer time, give an offset as its zone.`,
    );
    return [];
  });
  if (isDated) return { clock: hasHours ? 'datetime' : 'date', rows };
  return { clock: layout.time.kind === 'none' ? 'none' : 'elapsed', rows };
}
