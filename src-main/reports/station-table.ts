import type { Frame, RunLayout, Variable } from '../../shared/results.ts';
import { writtenClock } from '../../shared/series/clock.ts';
import { headerRow, numberCell, roundedCell, textCell } from './csv.ts';

export interface StationTable {
  header: string;
  rows(frame: Frame): string;
}

/** Gives ISO 8601 times on the clock of `start`, whatever the computer's time zone. */
function calendar(start: string): (seconds: number) => string {
  const { origin, zone } = writtenClock(start);
  return (seconds) => {
    const date = new Date(origin + Math.round(seconds * 1000));
    return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace(/(\.000)?Z$/, zone);
  };
}

/** One row per time, station and variable of one kind, in that order, so that it is written as the run goes. */
export function stationTable({ variables, stations, start }: RunLayout, kind: Variable['kind']): StationTable {
  const columns = ['station', kind === 'water' ? 'variable' : 'constituent', 'time_s', 'value', 'unit'];
  const dateOf = start === undefined ? undefined : calendar(start);
  const chosen = variables.map((variable, index) => ({ ...variable, index })).filter((each) => each.kind === kind);
  const series = stations.flatMap((station, position) =>
    chosen.map(({ id, unit, index }) => ({
      names: `${textCell(station)},${textCell(id)}`,
      unit: textCell(unit),
      offset: index * stations.length + position,
    })),
  );
  return {
    header: headerRow(dateOf ? [...columns, 'date_time'] : columns, [
      ...stations,
      ...chosen.flatMap(({ id, unit }) => [id, unit]),
    ]),
    rows(frame) {
      const time = roundedCell(frame.time, 15);
      const end = dateOf ? `,${dateOf(frame.time)}\n` : '\n';
      let text = '';
      for (const { names, unit, offset } of series) {
        text += `${names},${time},${numberCell(frame.stations[offset])},${unit}${end}`;
      }
      return text;
    },
  };
}
