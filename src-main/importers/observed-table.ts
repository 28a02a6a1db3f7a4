import { basename } from 'node:path';
import { Refusal, refuse, type Problem } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { getIn } from '../../shared/scenario/path.ts';
import { fits } from '../../shared/series/measure.ts';
import { placeSeries } from '../../shared/series/place.ts';
import type { PlacingOptions, ReadingOptions } from '../../shared/series/reading.ts';
import { isDated, STATUS, type Table, type TableSeries } from '../../shared/series/table.ts';
import { targetsOf, type Target } from '../../shared/series/targets.ts';
import { listOf, quote, suggestion } from '../../shared/wording.ts';
import { explainFileError } from '../workers/files.ts';
import { readGrid, readTable, readTableBytes } from './tables/read-table.ts';
import { readStationRows, STATION_ROWS } from './tables/station-rows.ts';

/** Makes every series of a table an observation, at the station and of the constituent that its names point to. */

export interface ObservedOptions extends ReadingOptions, Pick<PlacingOptions, 'unit' | 'start' | 'speciation'> {
  /** Each is `SERIES=TARGET`, or just a target for a table with one series. Series that are not named are then passed over. */
  as?: string[];
}

type Observable = Target & { station: string; variable: string };
type Match = [TableSeries, Observable];

export async function readObservedFile(path: string, options: ReadingOptions): Promise<Table> {
  try {
    const bytes = readTableBytes(path);
    return (
      readStationRows(await readGrid(bytes, basename(path), options), options) ??
      (await readTable(bytes, basename(path), options))
    );
  } catch (error) {
    throw explainFileError(error, `read ${path}`);
  }
}

const words = (text: string): string =>
  ` ${text
    .normalize()
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .join(' ')} `;

/** The id that a text is; else the one that it is but for case and punctuation; else the one that it has among its words. */
function idsNamedBy(text: string, ids: string[], mayHoldMore: boolean): string[] {
  const held = ids.filter((id) => mayHoldMore && words(id).trim() !== '' && words(text).includes(words(id)));
  const longest = held.filter(
    (id) => !held.some((other) => words(other) !== words(id) && words(other).includes(words(id))),
  );
  return (
    [
      ids.filter((id) => id === text),
      ids.filter((id) => words(id).trim() !== '' && words(id) === words(text)),
      longest,
    ].find(({ length }) => length > 0) ?? []
  );
}

/** Or else why there is none. With nothing else to go by, a lone series is of the lone station or constituent. */
function targetOf({ site, name, unit }: TableSeries, table: Table, targets: Observable[]): Observable | string {
  const isExact = table.format === STATION_ROWS;
  const quantity = (series: Pick<TableSeries, 'name' | 'site'>): string =>
    series.name.replace(` at ${series.site}`, '');
  const isLone = !isExact && new Set(table.series.map(quantity)).size === 1;
  const stations = [...new Set(targets.map(({ station }) => station))];
  const named = idsNamedBy(site ?? name, stations, site === undefined);
  const station = site === undefined && named.length === 0 ? stations : named;
  if (station.length === 0) return `There is no station ${quote(site)}. ${suggestion(site ?? '', stations)}`;
  if (station.length > 1) return 'It is not clear at which station it was observed.';
  const here = targets.filter((target) => target.station === station[0]);
  const variables = here.map(({ variable }) => variable);
  const ids = idsNamedBy(quantity({ name, site }), variables, !isExact);
  const constituents = here.filter(({ observes }) => 'constituent' in observes!);
  const namesOnlyStation = site === undefined && idsNamedBy(name, station, false).length > 0;
  const found =
    ids.length > 0
      ? here.filter(({ variable }) => ids.includes(variable))
      : (isLone || namesOnlyStation) && constituents.length === 1
        ? constituents
        : [];
  const fitting = found.length > 1 ? found.filter(({ dimension }) => fits(unit, dimension)) : found;
  if (fitting.length === 1) return fitting[0];
  return found.length > 1
    ? 'It is not clear what was observed.'
    : `There is no constituent ${quote(quantity({ name, site }))}. ${suggestion(name, variables)}`;
}

const titleOf = ({ name, site }: TableSeries): string =>
  site === undefined || name.endsWith(site) ? name : `${name} at ${site}`;

function namedMatches(as: string[], all: TableSeries[], targets: Observable[]): Match[] {
  const ids = targets.map(({ id }) => id);
  return as.map((text) => {
    const split = text.lastIndexOf('=stations.');
    const [wanted, id] = [split < 0 ? undefined : text.slice(0, split), text.slice(split + 1)];
    const target =
      targets.find((each) => each.id === id) ??
      refuse('--as', `Nothing can be observed at ${quote(id)}. ${suggestion(id, ids)}`);
    const series =
      wanted === undefined
        ? all
        : all.filter((each, index) => titleOf(each) === wanted || String(index + 1) === wanted);
    const choices = listOf(all.map((each, index) => `${index + 1} (${quote(titleOf(each))})`));
    return series.length === 1
      ? [series[0], target]
      : refuse('--as', `Write it as "SERIES=${id}", where the series is ${choices}.`);
  });
}

function likelyMatches(tables: Table[], targets: Observable[], notes: string[]): Match[] {
  const matches: Match[] = [];
  const unmatched: Problem[] = [];
  for (const table of tables) {
    const earlier = matches.length;
    for (const series of table.series.filter(({ statuses }) => statuses.some((status) => status !== STATUS.gap))) {
      const target = targetOf(series, table, targets);
      const rival = matches
        .slice(earlier)
        .find((match) => match[1] === target && words(match[0].name) !== words(series.name));
      if (rival)
        refuse(
          titleOf(series),
          `Both it and ${quote(titleOf(rival[0]))} could be ${rival[1].id}. Add --as "SERIES=${rival[1].id}" to choose.`,
        );
      if (typeof target === 'string') unmatched.push({ path: titleOf(series), message: target });
      else matches.push([series, target]);
    }
  }
  if (matches.length > 0)
    notes.push(...unmatched.map(({ path, message }) => `Left out the series ${quote(path)}. ${message}`));
  else if (unmatched.length === 0) refuse('--observed', 'The table has no values.');
  else
    throw new Refusal([
      ...unmatched,
      { path: '--as', message: `Say where a series belongs, as in --as "1=${targets[0].id}".` },
    ]);
  return matches;
}

/** The notes say what was left out, and what was decided. */
export function withObservedTables(
  document: Loose,
  tables: Table[],
  options: ObservedOptions,
): { document: Loose; notes: string[] } {
  const targets = targetsOf(document).flatMap((target): Observable[] => {
    const { observes } = target;
    return observes
      ? [
          {
            ...target,
            station: observes.station,
            variable: 'water' in observes ? observes.water : observes.constituent,
          },
        ]
      : [];
  });
  if (targets.length === 0) refuse('stations', 'The scenario has no stations. Add one where the samples were taken.');
  const notes = tables.flatMap((table) => table.notes);
  const matches = options.as
    ? namedMatches(
        options.as,
        tables.flatMap(({ series }) => series),
        targets,
      )
    : likelyMatches(tables, targets, notes);
  for (const [series, target] of matches) {
    if (isDated(series) && (options.start ?? getIn(document, ['time', 'start'])) === undefined) {
      refuse(
        titleOf(series),
        'It has dates, and the scenario has no time.start. Add --start with the date and time of time 0.',
      );
    }
    // As in a scenario, a bare concentration in stations.csv is in its constituent's unit.
    const isBare =
      series.unit === '' && tables.some((table) => table.format === STATION_ROWS && table.series.includes(series));
    const named = {
      ...series,
      name: `${target.variable} at ${target.station}`,
      ...(isBare && { unit: target.dimension.base }),
    };
    const placed = placeSeries(document, named, target, options);
    document = placed.document;
    // The calibration counts the samples outside the run itself.
    notes.push(...placed.notes.filter((note) => !note.startsWith('Not scored')));
  }
  return { document, notes: [...new Set(notes)] };
}
