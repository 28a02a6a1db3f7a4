import type { Geometry, RiverGeometry } from '../../../shared/results.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { observationsOf } from '../../../shared/series/observed.ts';
import { withUnit } from '../../../shared/standards/wording.ts';
import { formatNumber, formatTime, lengthUnit, unitLabel } from '../../../shared/units/format.ts';
import { CURVE_COLOURS, drawChart, type Chart } from '../figures/chart.ts';
import { shortened } from '../figures/drawing.ts';
import { heading, note, type Block } from '../report.ts';
import { shownUnit, titled, variableIndex } from './result-tables.ts';
import type { RunView } from './run-view.ts';

const MOST_CONSTITUENTS = 12;
const MOST_STATIONS = 2 * CURVE_COLOURS.length;
const MOST_PROFILES = 4;

export function limitsOf(run: RunView, constituent: string): Chart['limits'] {
  return run.standardsOf(constituent).map(({ id, limit, unit, statistic }) => {
    const of =
      statistic.type === 'rolling-mean'
        ? `, ${formatTime(statistic.window)} mean`
        : statistic.type === 'percentile'
          ? `, percentile ${statistic.percentile}`
          : '';
    return { name: `${shortened(id)} (${withUnit(formatNumber(limit, 7), unit)}${of})`, value: limit };
  });
}

export const timeTitle = (run: RunView): string =>
  titled(run.clock ? `Time from ${run.when(0)} ${run.clock.zone}`.trimEnd() : 'Time', run.timeUnit.unit);

/** Those with observations, and then the worst, in the scenario's order. */
function notableStations(run: RunView, variable: number, observations: Observation[], most: number): number[] {
  const { id, kind } = run.layout.variables[variable];
  const lows = run.watchesLows(id);
  const ranked = run.layout.stations.map((name, station) => ({
    station,
    observed: Number(observations.some((each) => each.station === name)),
    badness: kind === 'water' ? 0 : lows ? -run.lowest(variable, station) : run.summary.stations[name][id].peak,
  }));
  return ranked
    .filter(({ observed }) => observed || (kind === 'constituent' && !run.isSteady))
    .sort((a, b) => b.observed - a.observed || b.badness - a.badness)
    .slice(0, most)
    .map(({ station }) => station)
    .sort((a, b) => a - b);
}

function seriesChart(run: RunView, variable: number, stations: number[], observations: Observation[]): Chart {
  const { layout, timeUnit } = run;
  const { id, kind } = layout.variables[variable];
  const { unit, size } = shownUnit(layout.variables[variable], run.system);
  const x = run.times.map((time) => time / timeUnit.size);
  const curves = stations.map((station, index) => ({
    name: layout.stations[station],
    colour: CURVE_COLOURS[index],
    x,
    y: run.results.series[variable][station].map((value) => value / size),
  }));
  const marks = curves.flatMap(({ name, colour }) =>
    observations
      .flatMap(({ station, samples }) => (station === name ? samples : []))
      .filter(({ time, value }) => time >= 0 && time <= layout.duration && !Number.isNaN(value))
      .map(({ time, value, censored }) => ({
        at: [time / timeUnit.size, value / size] as const,
        colour,
        open: censored !== undefined,
      })),
  );
  return {
    xTitle: timeTitle(run),
    yTitle: titled(id, unit),
    curves,
    marks,
    limits: kind === 'water' ? [] : limitsOf(run, id),
  };
}

function seriesFigures(run: RunView, variable: number): Block[] {
  const observations = observationsOf(run.scenario).filter((each) => variableIndex(run, each.variable) === variable);
  if (run.isSteady && observations.length === 0) return [];
  const stations = notableStations(run, variable, observations, MOST_STATIONS);
  const { id, kind } = run.layout.variables[variable];
  const which =
    kind === 'constituent' && !run.isSteady && stations.length < run.layout.stations.length
      ? ` Of ${run.layout.stations.length} stations, ${stations.length} are charted: those with observations, and the worst.`
      : '';
  const perChart = Math.ceil(stations.length / Math.ceil(stations.length / CURVE_COLOURS.length));
  return [stations.slice(0, perChart), stations.slice(perChart)]
    .filter((group) => group.length > 0)
    .map((group) => ({
      type: 'figure',
      caption: `Time series of ${id} at the stations.${which}`,
      drawing: drawChart(seriesChart(run, variable, group, observations)),
    }));
}

/** The longest way through the network that passes the given cell. Reaches are in flow order. */
function pathThrough({ reaches }: RiverGeometry, cell: number): RiverGeometry['reaches'] {
  type Reach = (typeof reaches)[number];
  const own = reaches.find(({ firstCell, cellCount }) => cell >= firstCell && cell < firstCell + cellCount)!;
  function longestFrom(ordered: Reach[], near: 'from' | 'to', far: 'from' | 'to'): Reach[] {
    const best = new Map<string, { length: number; reach: Reach }>();
    for (const reach of ordered) {
      const length = reach.edges.at(-1)! + (best.get(reach[far])?.length ?? 0);
      if (length > (best.get(reach[near])?.length ?? 0)) best.set(reach[near], { length, reach });
    }
    const path: Reach[] = [];
    for (let next = best.get(own[far]); next; next = best.get(next.reach[far])) path.push(next.reach);
    return path;
  }
  return [...longestFrom(reaches, 'to', 'from').reverse(), own, ...longestFrom(reaches.toReversed(), 'from', 'to')];
}

function profileLine(geometry: Geometry, worstCell: number): { cells: number[]; distances: number[]; route: string } {
  const [cells, distances]: number[][] = [[], []];
  if (geometry.kind === 'radial') {
    const { innerRadius, radius, cellCount } = geometry;
    for (let ring = 0; ring < cellCount; ring++)
      distances[cells.push(ring) - 1] = innerRadius + ((ring + 0.5) * (radius - innerRadius)) / cellCount;
  }
  if (geometry.kind !== 'river') return { cells, distances, route: 'against radius' };
  const path = pathThrough(geometry, worstCell);
  let start = 0;
  for (const { edges, firstCell, cellCount } of path) {
    for (let i = 0; i < cellCount; i++)
      distances[cells.push(firstCell + i) - 1] = start + (edges[i] + edges[i + 1]) / 2;
    start += edges.at(-1)!;
  }
  const through = path.length < geometry.reaches.length ? ', by the longest way through the worst cell' : '';
  return { cells, distances, route: `from ${path[0].from} to ${path.at(-1)!.to}${through}` };
}

function profileFigure(run: RunView, variable: number, geometry: Geometry): Block[] {
  const { id, unit } = run.constituents[variable];
  const { least, greatest, final } = run.results.fields[variable];
  const sign = run.watchesLows(id) ? -1 : 1;
  const watched = (sign < 0 ? least : greatest).subarray(geometry.firstCell, geometry.firstCell + geometry.cellCount);
  const worstCell = watched.reduce((worst, value, cell) => (sign * value > sign * watched[worst] ? cell : worst), 0);
  const { cells, distances, route } = profileLine(geometry, worstCell);
  if (cells.length < 2) return [];
  const length = lengthUnit(distances.at(-1)!, run.system);
  const x = distances.map((distance) => distance / length.size);
  const fields = run.isSteady
    ? { 'Steady state': final }
    : { [sign < 0 ? 'Lowest' : 'Highest']: sign < 0 ? least : greatest, 'At the end': final };
  const curves = Object.entries(fields).map(([name, field], index) => ({
    name,
    colour: CURVE_COLOURS[index],
    x,
    y: cells.map((cell) => field[geometry.firstCell + cell]),
  }));
  const xTitle = titled(geometry.kind === 'radial' ? 'Radius' : 'Distance downstream', length.unit);
  const drawing = drawChart({
    xTitle,
    yTitle: titled(id, unitLabel(unit)),
    curves: curves.reverse(),
    marks: [],
    limits: limitsOf(run, id),
  });
  const part = geometry.part === undefined ? '' : `${geometry.part}. `;
  return [
    {
      type: 'figure',
      caption: `${part}Profile of ${id} ${route}.`,
      drawing,
    },
  ];
}

export function chartSection(run: RunView): Block[] {
  const others = run.constituents.map((_, variable) => variable).filter((variable) => !run.featured.includes(variable));
  const profiled = run.isSteady ? [...run.featured, ...others] : run.featured.slice(0, MOST_PROFILES);
  const figures = [...run.featured, ...others]
    .slice(0, MOST_CONSTITUENTS)
    .flatMap((variable) => [
      ...seriesFigures(run, variable),
      ...(profiled.includes(variable)
        ? run.layout.geometries.flatMap((geometry) => profileFigure(run, variable, geometry))
        : []),
    ]);
  const ofWater = run.layout.variables.flatMap(({ kind }, variable) =>
    kind === 'water' ? seriesFigures(run, variable) : [],
  );
  const more = run.constituents.length - MOST_CONSTITUENTS;
  const blocks = [
    ...figures,
    ...ofWater,
    ...(more > 0 ? [note(`${more} more constituents are in the tables, and not charted.`)] : []),
  ];
  return blocks.length > 0 ? [heading('Charts'), ...blocks] : [];
}
