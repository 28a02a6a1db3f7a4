import { groupBy } from '../../../shared/group-by.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { isObject } from '../../../shared/scenario/names.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { conversionFactor } from '../../../shared/units/parse-unit.ts';
import { quote } from '../../../shared/wording.ts';
import { several, type Interview } from './interview.ts';
import { columnsLike, gridCentre, numberAt, placeOf, readHeading, textAt } from './layer.ts';
import type { Feature, FeatureLayer, GridLayer, Layer } from './layer.ts';
import { positionOf } from './soundings.ts';
import { stemOf } from './source-file.ts';
import { EASTWARD, holdsCurrents, NORTHWARD } from './table-kinds.ts';

const TIME = /^(?:t|time|datetime|date|timestamp)$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::[\d.]+)?) ?(Z|[+-]\d\d:\d\d)?)?$/;
/** Faster than this in the file's own unit is a code for a gap, such as -999. */
const GAP_CODE = 990;

/** In seconds and m/s. */
export interface CurrentFrame {
  time: number;
  points: Point[];
  u: number[];
  v: number[];
}

function speedScale(name: string, stated: string | undefined, interview: Interview): number {
  const isStated = stated?.endsWith('/s') && interview.given('speedUnit') === undefined;
  if (!isStated && interview.given('speedUnit') === undefined)
    interview.guess('flow.frames', `Currents are taken to be in m/s, since ${name} gives no unit.`);
  return conversionFactor(
    isStated ? stated! : interview.assume('speedUnit', 'm/s', `${name} gives no unit of speed.`),
    'm/s',
  )!;
}

/** Milliseconds, and whether the text names its offset from UTC. */
function instantOf(text: string): { at: number; isZoned: boolean } {
  const [, date, clock = '00:00', zone] = ISO_DATE.exec(text) ?? [];
  return { at: date ? Date.parse(`${date}T${clock}${zone ?? 'Z'}`) : NaN, isZoned: zone !== undefined };
}

function timeReader(layer: FeatureLayer, lake: ScenarioDocument, interview: Interview): (feature: Feature) => number {
  const [column] = columnsLike(layer.columns, TIME);
  const texts = new Set(layer.features.map((feature) => textAt(feature, column)));
  if (texts.size === 1) return () => 0;
  const fault = (feature: Feature, reason: string): never =>
    refuse(placeOf(layer, [feature]), `The time ${quote(textAt(feature, column))} ${reason}`);
  if (!Number.isNaN(numberAt(layer.features[0], column))) {
    const stated = interview.given('frameUnit') ?? readHeading(layer.columns[column]).unit;
    const scale =
      conversionFactor(stated ?? '', 's') ??
      conversionFactor(interview.ask('frameUnit', `${layer.name} gives no unit for its times.`), 's')!;
    return (feature) =>
      Number.isNaN(numberAt(feature, column)) ? fault(feature, 'is not a number.') : scale * numberAt(feature, column);
  }
  const start = instantOf(isObject(lake.time) ? String(lake.time.start) : '');
  return (feature) => {
    const { at, isZoned } = instantOf(textAt(feature, column));
    if (Number.isNaN(at)) fault(feature, 'is neither a number nor a date such as 2024-06-30 08:15.');
    if (Number.isNaN(start.at)) fault(feature, 'is a date, so the scenario needs a start date.');
    if (isZoned !== start.isZoned)
      fault(feature, "and the scenario's start must both name an offset from UTC, or neither.");
    return (at - start.at) / 1000;
  };
}

function framesOfTable(layer: FeatureLayer, lake: ScenarioDocument, interview: Interview): CurrentFrame[] {
  const { name, columns, features } = layer;
  if (!holdsCurrents(columns)) refuse(name, 'It needs columns u and v: the velocities toward the east and the north.');
  const [[east], [north]] = [columnsLike(columns, EASTWARD), columnsLike(columns, NORTHWARD)];
  const hasSpeed = (feature: Feature): boolean =>
    [east, north].every((column) => Math.abs(numberAt(feature, column)) < GAP_CODE);
  const garbled = features.find((feature) =>
    [east, north].some((column) => Number.isNaN(numberAt(feature, column)) && /^[^#]*\d/.test(textAt(feature, column))),
  );
  if (garbled) refuse(placeOf(layer, [garbled]), 'A velocity is not a plain number, such as -0.25.');
  const gaps = features.filter((feature) => !hasSpeed(feature));
  if (gaps.length === features.length) refuse(name, 'No row has numbers for both velocities.');
  if (gaps.length > 0)
    interview.note(`Skipped ${several(gaps.length, 'row')} with no velocity: ${placeOf(layer, gaps)}.`);
  const [uScale, vScale] = [east, north].map((column) =>
    speedScale(name, readHeading(columns[column]).unit, interview),
  );
  return [...groupBy(features.filter(hasSpeed), timeReader(layer, lake, interview))]
    .sort(([a], [b]) => a - b)
    .map(([time, rows]) => {
      const repeated = [...groupBy(rows, (row) => positionOf(row).join()).values()].find(({ length }) => length > 1);
      if (repeated)
        refuse(
          placeOf(layer, repeated),
          'These give one place at one time. Average layers over depth, and name a column of times "time".',
        );
      const [u, v] = [
        rows.map((row) => uScale * numberAt(row, east)),
        rows.map((row) => vScale * numberAt(row, north)),
      ];
      return { time, points: rows.map(positionOf), u, v };
    });
}

function frameOfGrids(grids: GridLayer[], interview: Interview): CurrentFrame {
  const names = grids.map(({ name }) => name);
  const says = (grid: GridLayer, pattern: RegExp): boolean =>
    stemOf(grid)
      .toLowerCase()
      .split(/[^a-z]+/)
      .some((word) => pattern.test(word));
  const likely = grids.filter(
    (grid, at) =>
      (says(grid, EASTWARD) || says(grid, /^(x|east)$/)) &&
      (says(grids[1 - at], NORTHWARD) || says(grids[1 - at], /^(y|north)$/)),
  );
  const answer =
    likely.length === 1
      ? interview.assume('east', likely[0].name, 'The names of the grids say which is which.', names)
      : interview.ask('east', 'The names of the grids do not say which holds the eastward velocity.', names);
  const east =
    grids.find(({ name }) => answer === name || answer.endsWith(`/${name}`)) ??
    interview.reject('east', `It must be ${names.join(' or ')}.`);
  const north = grids.find((grid) => grid !== east)!;
  const geometry = ({ origin, cell, columns, rows }: GridLayer): string => [...origin, ...cell, columns, rows].join();
  if (geometry(east) !== geometry(north))
    refuse(north.name, `Its origin, cell size and shape must be those of ${east.name}.`);
  const cells = [...east.values.keys()].filter(
    (at) => Math.abs(east.values[at]) < GAP_CODE && Math.abs(north.values[at]) < GAP_CODE,
  );
  if (cells.length === 0) refuse(east.name, 'No cell has both velocities.');
  const scale = speedScale(east.name, undefined, interview);
  const [u, v] = [east, north].map(({ values }) => cells.map((at) => scale * values[at]));
  return { time: 0, points: cells.map((at) => gridCentre(east, at)), u, v };
}

/** In order of time, at points in the layers' own coordinates. */
export function readCurrents(layers: Layer[], lake: ScenarioDocument, interview: Interview): CurrentFrame[] {
  const [first] = layers;
  if (layers.length === 1 && first.kind !== 'grid') return framesOfTable(first, lake, interview);
  if (layers.length === 2 && layers.every((layer) => layer.kind === 'grid')) return [frameOfGrids(layers, interview)];
  refuse(
    '',
    'Currents come as one table of x, y, u and v, or as two grids: the velocities toward the east and the north.',
  );
}
