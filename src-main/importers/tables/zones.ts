import { refuse } from '../../../shared/problems.ts';
import { DAY, isoTime, parseOffset, zoneName } from '../../../shared/series/clock.ts';
import { Ambiguity } from '../../../shared/series/reading.ts';
import { quote } from '../../../shared/wording.ts';

/** The offsets from UTC that a wall-clock time may have: none in an hour that is skipped, two in one that repeats. */
export type Zone = (wall: number) => number[];

const hoursOf = (table: Record<string, number>): Map<string, number> =>
  new Map(Object.entries(table).flatMap(([names, hours]) => names.split(' ').map((name) => [name, hours * 3600])));

// prettier-ignore
const ABBREVIATIONS = hoursOf({
  HST: -10, AKST: -9, 'AKDT PST': -8, 'PDT MST': -7, MDT: -6, 'CDT EST': -5, EDT: -4, ADT: -3, WET: 0, 'CET MEZ WEST': 1,
  'CEST MESZ EET SAST': 2, 'EEST MSK': 3, 'AWST HKT SGT': 8, 'JST KST': 9, ACST: 9.5, AEST: 10, ACDT: 10.5, AEDT: 11,
  NZST: 12, NZDT: 13,
});

/** Abbreviations that several zones share. The US agencies mean the first. */
export const SHARED_ABBREVIATIONS = new Map([
  ['CST', { '-06:00': 'North America', '+08:00': 'China' }],
  ['AST', { '-04:00': 'Atlantic', '+03:00': 'Arabia' }],
  ['BST', { '+01:00': 'Britain', '+06:00': 'Bangladesh' }],
  ['IST', { '+05:30': 'India', '+01:00': 'Ireland', '+02:00': 'Israel' }],
] as [string, Record<string, string>][]);

function regionalZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const offsetAt = (instant: number): number =>
    parseOffset(/GMT(?:[-+−]\d\d:\d\d)?/.exec(format.format(instant * 1000))![0]);
  const byDay = new Map<number, number[]>();
  return (wall) => {
    const day = Math.floor(wall / DAY);
    const around = byDay.get(day) ?? [...new Set([offsetAt((day - 1) * DAY), offsetAt((day + 2) * DAY)])];
    byDay.set(day, around);
    return around.length === 1 ? around : around.filter((offset) => offsetAt(wall - offset) === offset);
  };
}

/** An offset, an abbreviation that only one zone has, or an IANA name. */
export function zoneCalled(name: string): Zone | undefined {
  const offset = ABBREVIATIONS.get(name.toUpperCase()) ?? parseOffset(name);
  if (!Number.isNaN(offset)) return () => [offset];
  return name.includes('/') ? regionalZone(name) : undefined;
}

export function chosenZone(name: string): Zone {
  return (
    zoneCalled(name) ??
    refuse('', `${quote(name)} is not a time zone. Use a name such as America/Chicago, or an offset such as -06:00.`)
  );
}

export function zoneQuestion(name: string, place: string): Ambiguity {
  const meanings = Object.entries(
    SHARED_ABBREVIATIONS.get(name.toUpperCase()) ?? { UTC: 'or any offset or zone name' },
  );
  return new Ambiguity({
    option: 'timeZone',
    place,
    text: `${quote(name)} does not name one time zone.`,
    choices: meanings.map(([value, label]) => ({ value, label })),
  });
}

/** A row's time. `offsets` holds what it may be; undefined if no zone is known. */
export interface Moment {
  line: number;
  time: number;
  offsets?: number[];
}

/** Where the clock is seen to go back among one night's rows, and whether the file runs backwards. */
function turnIn(night: Moment[], isDescending: boolean): number | undefined {
  const sign = isDescending ? -1 : 1;
  const turns = night.flatMap(({ time }, row) => (row > 0 && sign * (time - night[row - 1].time) <= 0 ? [row] : []));
  return turns.length === 1 ? turns[0] : undefined;
}

/** The offset of each row of one series. The order of the rows tells apart the two passes through a repeated hour. */
export function settleOffsets(moments: Moment[], name: string, repeatedHour?: 'earlier' | 'later'): number[] {
  const settled = new Map<Moment, number>();
  const isDescending = moments[0].time > moments[moments.length - 1].time;
  const doubtful = moments.filter(({ offsets }) => offsets?.length === 2);
  for (const night of Map.groupBy(doubtful, ({ time }) => Math.floor(time / DAY)).values()) {
    const turn = turnIn(night, isDescending);
    const { line, time, offsets = [] } = night[0];
    if (turn === undefined && !repeatedHour) {
      throw new Ambiguity({
        option: 'repeatedHour',
        place: `${name}, line ${line}`,
        text: `${isoTime(time)} came twice, as the clocks went back, and the order of the rows does not show which is meant.`,
        choices: ['earlier', 'later'].map((value, index) => ({ value, label: zoneName(offsets[index]) })),
      });
    }
    night.forEach((moment, row) => {
      const isEarlier = turn === undefined ? repeatedHour === 'earlier' : row < turn !== isDescending;
      settled.set(moment, offsets[isEarlier ? 0 : 1]);
    });
  }
  return moments.map((moment) => settled.get(moment) ?? moment.offsets?.[0] ?? NaN);
}
