import { refuse } from '../../shared/problems.ts';
import { counted } from '../../shared/wording.ts';
import type { RunView } from './content/run-view.ts';
import { stationTable } from './station-table.ts';

/** The file is made in memory. `run` writes the same rows as it goes, and has no such limit. */
const MOST_ROWS = 5_000_000;

/** The columns of stations.csv, and two that say where each row came from. */
export function tidyCsv({ layout, results, times, constituents, hash }: RunView): Uint8Array {
  const count = times.length * layout.stations.length * constituents.length;
  if (count === 0) refuse('stations', 'There are none, so a table of their series would be empty. Add a station.');
  if (count > MOST_ROWS) {
    refuse(
      '',
      `The table would have ${counted(count)} rows, and a report may have ${counted(MOST_ROWS)}. Export the station series from the results, or use "thalweg run".`,
    );
  }
  const table = stationTable(layout, 'constituent');
  const series = results.series.flat();
  const origin = `,${hash.slice(0, 12)},${results.outdated ? 'outdated' : 'current'}\n`;
  const pieces = Array.from(times, (time, index) => {
    const stations = Float64Array.from(series, (values) => values[index]);
    return Buffer.from(table.rows({ index, time, stations }).replaceAll('\n', origin));
  });
  return Buffer.concat([Buffer.from(table.header.replace('\n', ',scenario_hash,results\n')), ...pieces]);
}
