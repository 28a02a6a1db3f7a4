import { scaleUtc } from 'd3-scale';

/** Dates are on the clock that the scenario's start is written in, held as UTC so the computer's zone plays no part. */

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const ZONE = /(?<=T.*)(?:Z|[+-]\d\d:\d\d)$/;
const DAY_MS = 86_400_000;
/** The end of the year 9999. */
const LAST_MS = 253_402_300_800_000;

const zoneOf = (start: string): string => ZONE.exec(start)?.[0] ?? '';

/** The time on the start's own clock, in milliseconds. */
function clockMs(start: string, seconds = 0): number {
  const local = start.replace(ZONE, '');
  return Date.parse(local.includes('T') ? `${local}Z` : local) + Math.round(seconds * 1000);
}

export const fitsCalendar = (start: string, seconds: number): boolean => clockMs(start, seconds) < LAST_MS;

export function zoneName(start: string): string {
  const zone = zoneOf(start);
  return zone && `UTC${zone.replace('Z', '').replace('-', '−')}`;
}

/** Seconds from one start to another. Where only one has a zone, both are taken to be on the same clock. */
export function secondsBetween(from: string | undefined, to: string | undefined): number {
  if (from === undefined || to === undefined) return 0;
  const zoned = zoneOf(from) && zoneOf(to);
  return (zoned ? Date.parse(to) - Date.parse(from) : clockMs(to) - clockMs(from)) / 1000;
}

export const isoMoment = (start: string, seconds: number): string =>
  new Date(clockMs(start, seconds)).toISOString().replace(/(\.000)?Z$/, zoneOf(start));

const dayText = (date: Date): string => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

const clockText = (date: Date): string =>
  date
    .toISOString()
    .slice(-13, -1)
    .replace(/(:00)?\.000$/, '');

export function dateLabel(start: string, seconds = 0): string {
  const date = new Date(clockMs(start, seconds));
  return `${dayText(date)} ${date.getUTCFullYear()}`;
}

export const momentLabel = (start: string, seconds: number): string =>
  `${dateLabel(start, seconds)} ${clockText(new Date(clockMs(start, seconds)))}`;

/** About `count` round moments between two times, in seconds from the start. */
export function calendarTicks(start: string, [from, to]: [number, number], count: number): number[] {
  const ticks = scaleUtc([clockMs(start, from), clockMs(start, to)], [0, 1]).ticks(count);
  return ticks.map((date) => (date.getTime() - clockMs(start)) / 1000);
}

/** The time of day, but the day at midnight and the year on 1 January. */
export function tickLabel(start: string, seconds: number): string {
  const date = new Date(clockMs(start, seconds));
  if (date.getTime() % DAY_MS !== 0) return clockText(date);
  return dayText(date) === '1 Jan' ? dateLabel(start, seconds) : dayText(date);
}
