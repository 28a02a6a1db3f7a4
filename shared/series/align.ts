import { refuse } from '../problems.ts';
import { DIMENSIONS } from '../units/dimensions.ts';
import { parseQuantity } from '../units/quantity.ts';
import { quote } from '../wording.ts';
import { isoOffset, isoTime, parseIsoTime, toMilliseconds, zoneName } from './clock.ts';
import { Ambiguity } from './reading.ts';
import { STATUS, type TableSeries } from './table.ts';

export interface Alignment {
  /** Seconds from the scenario's time 0, for each row. */
  times: Float64Array;
  /** The scenario's `time.start`, if the series is dated. */
  start?: string;
}

function fromElapsed({ times }: TableSeries, origin = '0 s'): Alignment {
  const outcome = parseQuantity(origin, DIMENSIONS.time);
  if (!outcome.ok)
    refuse('', `The file's times are elapsed ones, so time 0 must be one too, such as "8.25 h", not ${quote(origin)}.`);
  return { times: times.map((time) => toMilliseconds(time - outcome.value)) };
}

function zoneQuestion(name: string, cause: string, offset: number): Ambiguity {
  const offsets = [...new Set([offset, 0])].filter((known) => !Number.isNaN(known));
  return new Ambiguity({
    option: 'timeZone',
    place: name,
    text: `${cause} Which zone are they in? A name such as America/Chicago follows summer time.`,
    choices: offsets.map((known) => ({ value: known === 0 ? 'UTC' : isoOffset(known), label: zoneName(known) })),
  });
}

function startQuestion(wall: number, { times, offsets }: TableSeries): Ambiguity {
  const nearest = times.reduce(
    (best, time, row) => (Math.abs(time - wall) < Math.abs(times[best] - wall) ? row : best),
    0,
  );
  return new Ambiguity({
    option: 'start',
    place: 'time.start',
    text: 'The series has a time zone, and the start of the scenario has none.',
    choices: [...new Set([offsets[nearest], 0])].map((offset) => ({
      value: isoTime(wall, offset),
      label: zoneName(offset),
    })),
  });
}

/**
 * Counts a series' times from the scenario's start, which is its first value's time if there is no start yet.
 * Times with no zone are compared only with a start that has none, as the same clock's.
 */
export function align(series: TableSeries, scenarioStart: string | undefined, chosenStart?: string): Alignment {
  const { name, clock, times, offsets, statuses } = series;
  if (clock === 'none')
    refuse(name, 'The table has no column of dates or times. Title one such as "Date" or "Time (h)".');
  if (clock === 'elapsed') return fromElapsed(series, chosenStart);
  const first = statuses.findIndex((status) => status !== STATUS.gap);
  const start = chosenStart ?? scenarioStart ?? isoTime(times[first], offsets[first]);
  const zero = parseIsoTime(start);
  if (!zero) refuse('', `The start must be an ISO 8601 date, such as "2024-06-30T08:15-07:00", not ${quote(start)}.`);
  const zoned = offsets.find((offset) => !Number.isNaN(offset));
  const isLocal = zoned === undefined && Number.isNaN(zero.offset);
  if (!isLocal && offsets.includes(NaN)) {
    const cause =
      zoned === undefined ? 'The scenario has a time zone, and these times have none.' : 'Some times have no zone.';
    throw zoneQuestion(name, cause, zoned ?? zero.offset);
  }
  if (!isLocal && Number.isNaN(zero.offset)) throw startQuestion(zero.wall, series);
  return {
    times: times.map((time, row) => toMilliseconds(time - zero.wall - (isLocal ? 0 : offsets[row] - zero.offset))),
    start: start.trim().replace(' ', 'T'),
  };
}

/** Local times that repeat may be replicates, or the hour that comes twice in autumn. */
export function checkRepeats({ name, clock, offsets, times, values }: TableSeries): void {
  const row = times.findIndex((time, at) => time === times[at - 1] && Math.abs(values[at] - values[at - 1]) > 0);
  if (clock !== 'datetime' || row < 0 || !Number.isNaN(offsets[row])) return;
  throw zoneQuestion(
    name,
    `${isoTime(times[row])} has two values, as when clocks go back, and the times have no zone.`,
    NaN,
  );
}
