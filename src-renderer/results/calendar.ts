import { scaleUtc } from 'd3-scale';
import { DAY, isoTime, parseIsoTime, zoneName } from '../../shared/series/clock.ts';

/** Dates are on the clock that the scenario's start is written in, held as UTC so the computer's zone plays no part. */

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
/** The end of the year 9999. */
const LAST_MS = 253_402_300_800_000;

const clockOf = (start: string): { wall: number; offset: number } => parseIsoTime(start) ?? { wall: NaN, offset: NaN };

const clockMs = (start: string, seconds = 0): number => Math.round(1000 * (clockOf(start).wall + seconds));

export const fitsCalendar = (start: string, seconds: number): boolean => clockMs(start, seconds) < LAST_MS;

/** Empty if the start has no zone. */
export function zoneLabel(start: string): string {
  const { offset } = clockOf(start);
  return Number.isNaN(offset) ? '' : zoneName(offset);
}

/** Seconds from one start to another. Where only one has a zone, both are taken to be on the same clock. */
export function secondsBetween(from: string | undefined, to: string | undefined): number {
  if (from === undefined || to === undefined) return 0;
  const [first, second] = [clockOf(from), clockOf(to)];
  return (second.wall - first.wall || 0) - (second.offset - first.offset || 0);
}

export function isoMoment(start: string, seconds: number): string {
  const { wall, offset } = clockOf(start);
  return isoTime(wall + seconds, offset);
}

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
  if (date.getTime() % (1000 * DAY) !== 0) return clockText(date);
  return dayText(date) === '1 Jan' ? dateLabel(start, seconds) : dayText(date);
}
