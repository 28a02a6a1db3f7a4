import { toDigits } from '../digits.ts';
import type { Sample } from '../scenario/observation-schema.ts';
import { isoTime, parseIsoTime } from '../series/clock.ts';
import type { Place } from '../standards/compliance.ts';
import { describePlace } from '../standards/wording.ts';
import {
  formatIn,
  formatNumber,
  lengthUnit,
  timeUnit,
  unitLabel,
  type ScaledUnit,
  type UnitSystem,
} from '../units/format.ts';

/** A study's result in words, tables and charts, which the terminal, the app and reports each lay out. */
export interface Answer {
  tone: 'pass' | 'fail' | 'doubt' | 'plain';
  headline: string;
  details: string[];
  warnings: string[];
  tables: AnswerTable[];
  charts: AnswerChart[];
  /** What was assumed, and how the answer was found. */
  notes: string[];
}

/** A cell with a `value` is a number to a spreadsheet. */
export type AnswerCell = string | null | { text: string; value?: number; tone?: 'pass' | 'fail' | 'doubt' };

export interface AnswerTable {
  name: string;
  columns: string[];
  rows: AnswerCell[][];
}

export interface AnswerChart {
  title: string;
  xTitle: string;
  yTitle: string;
  /** `samples` were observed, and their times are on the same axis as `x`. */
  curves: { name: string; x: number[]; y: number[]; samples?: Sample[] }[];
  limits: { name: string; value: number }[];
}

export const textOf = (cell: AnswerCell): string => (typeof cell === 'string' ? cell : (cell?.text ?? '–'));

export const numberCell = (value: number | null, digits = 4): AnswerCell =>
  value === null ? null : { text: formatNumber(value, digits), value };

export const headed = (title: string, unit: string): string =>
  unitLabel(unit) === '' ? title : `${title} (${unitLabel(unit)})`;

/** What the wording needs of the scenario. */
export interface Setting {
  units: UnitSystem;
  time: { start?: string; duration: number };
}

/** The unit on screen of an amount, such as kg, or of an amount per day. */
export function amountUnit(unit: string, system: UnitSystem): ScaledUnit {
  const isPounds = system === 'us' && /^kg\b/.test(unit);
  return isPounds ? { unit: unit.replace('kg', 'lb'), size: 0.45359237 } : { unit: unitLabel(unit), size: 1 };
}

/** With no more digits than a cell or a fit can bear. */
export function placeWords(place: Place, system: UnitSystem): string {
  if ('reach' in place)
    return `${place.reach}, ${formatIn(place.at, lengthUnit(Math.max(1, 3 * place.at), system), 3)}`;
  return describePlace(place, system);
}

/** Moments of a run: dates where it has a calendar, and otherwise the time since its start. */
export function momentWords({ start, duration }: Setting['time']): (seconds: number) => string {
  const origin = start === undefined ? undefined : parseIsoTime(start)?.wall;
  if (origin === undefined) return (seconds) => formatIn(seconds, timeUnit(duration), 3);
  const [half, length] = duration < 7200 ? [0.5, 19] : [30, 16];
  return (seconds) =>
    new Date(1000 * (origin + seconds + half)).getUTCFullYear() < 10_000
      ? isoTime(origin + seconds + half)
          .slice(0, length)
          .replace('T', ' ')
      : formatIn(seconds, timeUnit(duration));
}

/** For stored curves, whose later digits would only take room. */
export const brief = (value: number): number => toDigits(value, 6);
