/** Calendar arithmetic in seconds from 1970. Nothing here reads the computer's time zone or locale. */

export const DAY = 86_400;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export function isoOffset(offset: number): string {
  if (offset === 0) return 'Z';
  const minutes = Math.round(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

export const zoneName = (offset: number): string => (offset === 0 ? 'UTC' : `UTC${isoOffset(offset)}`);

/** A wall-clock time, with its offset if that is known. */
export function isoTime(wall: number, offset = NaN): string {
  const local = new Date(Math.round(wall * 1000)).toISOString().replace(/(?:\.000)?Z$/, '');
  return Number.isNaN(offset) ? local : local + isoOffset(offset);
}

export const toMilliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

export const isoDuration = (seconds: number): string =>
  `${seconds < 0 ? '-' : ''}PT${toMilliseconds(Math.abs(seconds))}S`;

/** Midnight of a day; NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1000 && year <= 9998 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / 1000 : NaN;
}

/** "Z", "UTC", "-05:00", "+0930" or "GMT-4" in seconds; NaN for anything else. */
export function parseOffset(text: string): number {
  if (/^(?:Z|UTC?|GMT)$/i.test(text)) return 0;
  const match = /^(?:UTC|GMT)? ?([-+−])(\d{1,2})(?::?([0-5]\d))?$/i.exec(text);
  if (!match || Number(match[2]) > 14) return NaN;
  return (match[1] === '+' ? 1 : -1) * (Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60) + 0;
}

const ISO_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(Z|[-+][\d:]+)?)?$/;

/** The offset is NaN if the text has none. */
export function parseIsoTime(text: string): { wall: number; offset: number } | undefined {
  const match = ISO_TIME.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const wall = midnightOf(year, month, day) + hour * 3600 + minute * 60 + second;
  const offset = parseOffset(match[7] ?? '');
  return Number.isNaN(wall) || (match[7] && Number.isNaN(offset)) ? undefined : { wall, offset };
}

/** A scenario's valid `time.start`: its wall clock in milliseconds, and its zone as it was written, or "". */
export function writtenClock(start: string): { origin: number; zone: string } {
  const [, date, time = 'T00:00', zone] = /^([\d-]+)(T[\d:.]+)?(.*)$/.exec(start)!;
  return { origin: Date.parse(`${date}${time}Z`), zone };
}
