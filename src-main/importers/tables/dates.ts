import { midnightOf } from '../../../shared/series/clock.ts';
import { Ambiguity, type ReadingOptions } from '../../../shared/series/reading.ts';
import { quote } from '../../../shared/wording.ts';

export type DateOrder = NonNullable<ReadingOptions['dateOrder']>;

/** A date and time as written. `order` is undefined where the spelling does not show it. */
export interface Stamp {
  fields: [number, number, number];
  order?: DateOrder;
  /** Since midnight. */
  seconds?: number;
  zone?: string;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME_OF_DAY =
  /^(\d{1,4})(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)?(?: ?([ap])\.? ?m\b\.?)? ?\(?([a-z]{1,5}|[a-z]+\/[\w/-]+|(?:UTC|GMT)? ?[-+−][\d:]{1,5})?\)?$/i;

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1 || NaN;
}

/** Each spelling captures three fields, and leaves the rest for the time. */
const SPELLINGS: [RegExp, DateOrder?][] = [
  [/^(\d{4})[-/.年] ?(\d\d?|[a-z]{3,9})[-/.月] ?(\d\d?)日?(?!\d)/i, 'ymd'],
  [/^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/],
  [/^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)(?!\d)/i, 'dmy'],
  [/^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)(?!\d)/i, 'mdy'],
  [/^((?:18|19|20|21)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?=$|[T ]|\d{4}(?:\d\d)?$)/, 'ymd'],
  [/^(\d{4})-(0[1-9]|1[0-2])()$/, 'ymd'],
  [/^()(0?[1-9]|1[0-2]|[a-z]{3,9})[-/ ]((?:19|20)\d\d)$/i, 'dmy'],
];

/** "15:04", "3:04:05 PM" or "3 pm", with any zone after it. Hours may pass 24, as on a stopwatch. */
export function parseTimeOfDay(text: string): Pick<Stamp, 'seconds' | 'zone'> | undefined {
  const [, hours, minutes, seconds = '0', half, zone] = TIME_OF_DAY.exec(text) ?? [];
  if (hours === undefined || (minutes === undefined && !half) || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return { seconds: hour * 3600 + Number(minutes ?? 0) * 60 + Number(seconds.replace(',', '.')), zone };
}

/** Puts the colons into "0930" and "093000". */
export const withColons = (text: string): string =>
  text.replace(/^(\d\d?)(\d\d)(\d\d)?(?=$|[Z +-])/, (_, ...parts: string[]) =>
    parts.slice(0, 3).filter(Boolean).join(':'),
  );

export function parseStamp(written: string): Stamp | undefined {
  if (written.length < 6 || written.length > 70) return undefined;
  const text = written.replace(/\s+/g, ' ').replace(WEEKDAY, '');
  for (const [pattern, order] of SPELLINGS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const fields = match.slice(1).map((field) => (/^\D/.test(field) ? monthNumber(field) : Number(field || 1)));
    if (fields.includes(NaN)) continue;
    const rest = text.slice(match[0].length).replace(/^(?:,? at |, ?|[T _:])/i, '');
    const time = rest === '' ? {} : parseTimeOfDay(withColons(rest));
    return time && { fields: fields as Stamp['fields'], order, ...time };
  }
  return undefined;
}

/** Two-digit years run from 1969 to 2068, as in POSIX. */
const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 69 ? 2000 : 1900));

/** NaN if there is no such day. */
export function dayOf({ fields: [a, b, c], order }: Stamp, columnOrder: DateOrder): number {
  const [year, month, day] = { ymd: [a, b, c], dmy: [c, b, a], mdy: [c, a, b] }[order ?? columnOrder];
  return midnightOf(fullYear(year), month, day);
}

function inWords(midnight: number): string {
  const date = new Date(midnight * 1000);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

interface Written {
  stamp: Stamp;
  text: string;
  place: string;
}

const span = (days: number[]): number => days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));

/**
 * The one order in which the dates exist. Where two would do, it asks. `isContinental` says that the file has
 * semicolons or decimal commas: wherever those are used, a date with full stops has the day first.
 */
export function dateOrderOf(dates: Written[], isContinental: boolean): DateOrder {
  const orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  const possible = dates.filter(({ stamp }) => orders.some((order) => !Number.isNaN(dayOf(stamp, order))));
  const readings = orders.map((order) => ({ order, days: possible.map(({ stamp }) => dayOf(stamp, order)) }));
  let fitting = readings.filter(({ days }) => !days.includes(NaN));
  if (possible.length === 0) return 'dmy';
  if (fitting.length === 0) throw mixedOrders(possible, readings);
  // 13/01/24 could be in 2013, but only a record that this draws closer together is taken to be year first.
  if (fitting.length > 1) {
    fitting = fitting.filter(({ order, days }) => order !== 'ymd' || span(days) < span(fitting[0].days));
  }
  const telling = possible.findIndex((_, row) => fitting.some(({ days }) => days[row] !== fitting[0].days[row]));
  if (telling < 0) return fitting[0].order;
  const { text, place } = possible[telling];
  if (isContinental && /^\d+\./.test(text) && fitting[0].order === 'dmy') return 'dmy';
  throw new Ambiguity({
    option: 'dateOrder',
    place,
    text: `Day and month cannot be told apart in ${quote(text)}, or in any other date.`,
    choices: fitting.map(({ order, days }) => ({ value: order, label: inWords(days[telling]) })),
  });
}

function mixedOrders(dates: Written[], [dayFirst, monthFirst]: { days: number[] }[]): Ambiguity {
  const [one, other] = [dayFirst, monthFirst].map(({ days }) => dates[days.findIndex(Number.isNaN)]);
  return new Ambiguity({
    option: 'dateOrder',
    place: one.place,
    text: `${quote(one.text)} cannot have the day first, and ${quote(other.text)} (${other.place}) cannot have the month first.`,
    choices: [
      { value: 'dmy', label: 'day first' },
      { value: 'mdy', label: 'month first' },
    ],
  });
}
