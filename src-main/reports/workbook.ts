import { refuse } from '../../shared/problems.ts';
import { counted } from '../../shared/wording.ts';
import { shownUnit, titled } from './content/result-tables.ts';
import type { RunView } from './content/run-view.ts';
import type { Cell, Report, Table } from './report.ts';
import { xlsx } from './xlsx.ts';

/** Excel's own limits, less the header and the columns of time; and what can be built in memory. */
const MOST = { times: 1_048_575, stations: 16_382, values: 5_000_000 };

/** A sheet for each constituent, and for each property of the water if there is room: a column for each station. */
function seriesSheets(run: RunView): Table[] {
  const { layout, times, timeUnit } = run;
  const perVariable = times.length * layout.stations.length;
  const count = perVariable * run.constituents.length;
  if (count === 0) return [];
  if (times.length > MOST.times || layout.stations.length > MOST.stations || count > MOST.values) {
    refuse(
      'time.outputEvery',
      `${counted(count)} station values at ${counted(times.length)} times are too many for a workbook. Make it longer, or export the station series as CSV.`,
    );
  }
  const variables = perVariable * layout.variables.length > MOST.values ? run.constituents : layout.variables;
  return variables.map((variable, index) => {
    const { unit, size } = shownUnit(variable, run.system);
    const dates = run.clock ? [run.momentTitle('Date')] : [];
    const rows = Array.from(times, (time, frame): Cell[] => [
      time / timeUnit.size,
      ...dates.map(() => ({ text: '', value: run.date(time) })),
      ...run.results.series[index].map((values) => values[frame] / size),
    ]);
    const columns = [`Time (${timeUnit.unit})`, ...dates, ...layout.stations.map((station) => titled(station, unit))];
    return { name: `Series ${variable.id}`, columns, rows };
  });
}

export const workbook = (report: Report, run: RunView): Uint8Array => xlsx([...report.sheets, ...seriesSheets(run)]);
