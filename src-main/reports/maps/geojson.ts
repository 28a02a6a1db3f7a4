import { cellCentre } from '../../../shared/basin/grid.ts';
import { refuse } from '../../../shared/problems.ts';
import type { BasinGeometry, RiverGeometry } from '../../../shared/results.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { counted, quote } from '../../../shared/wording.ts';
import { LONGITUDE_LATITUDE, transform, type Crs, type MapFrame, type Transform } from '../../importers/geo/crs.ts';
import { partOf } from '../../importers/geo/plane.ts';
import { bodiesOf, plainNames, shortNumber, valuesOf, variablesOf } from './mapped-run.ts';
import type { Body, MapChoice, MappedRun } from './mapped-run.ts';
import { riverCourses } from './river-courses.ts';

const MOST_CELLS = 500_000;
const OWN_PROPERTIES = ['kind', 'part', 'reach', 'from_m', 'to_m', 'station'];

/** A cell or a station, in the model's metres. */
interface Shape {
  type: 'Point' | 'LineString' | 'Polygon';
  points: Point[];
  cell?: number;
  properties: { kind: string; station?: string } & Record<string, unknown>;
}

function* riverShapes({ reaches }: RiverGeometry, { scenario }: Body): Generator<Shape> {
  if (scenario.model !== 'river') return;
  const courses = riverCourses(scenario);
  const lengths = new Map(scenario.reaches.map(({ id, length }) => [id, length]));
  const stretch = (reach: string, from: number, to: number): Point[] => {
    const course =
      courses.get(reach) ??
      refuse(
        'nodes',
        `Reach ${quote(reach)} has no place on a map. Give its nodes positions, or export NetCDF or CSV.`,
      );
    return partOf(course, from / lengths.get(reach)!, to / lengths.get(reach)!);
  };
  for (const { id, edges, firstCell, cellCount } of reaches) {
    for (let at = 0; at < cellCount; at++) {
      const properties = { kind: 'cell', reach: id, from_m: shortNumber(edges[at]), to_m: shortNumber(edges[at + 1]) };
      yield { type: 'LineString', points: stretch(id, edges[at], edges[at + 1]), cell: firstCell + at, properties };
    }
  }
  for (const { id, reach, at } of scenario.stations) {
    yield { type: 'Point', points: stretch(reach, at, at), properties: { kind: 'station', station: id, reach } };
  }
}

function* basinShapes(grid: BasinGeometry, { scenario }: Body): Generator<Shape> {
  if (scenario.model !== 'basin') return;
  const half = grid.cellSize / 2;
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const [x, y] = cellCentre(grid, cell);
    const points: Point[] = [
      [x - half, y - half],
      [x + half, y - half],
      [x + half, y + half],
      [x - half, y + half],
    ];
    yield { type: 'Polygon', points: [...points, points[0]], cell, properties: { kind: 'cell' } };
  }
  for (const { id, x, y } of scenario.stations) {
    yield { type: 'Point', points: [[x, y]], properties: { kind: 'station', station: id } };
  }
}

/** To about a millimetre. Parts that came from different systems all go in the first one's. */
function placer({ source, toSource }: MapFrame, target?: Crs): Transform {
  const onward = source && target && transform(source, target);
  const digits = target?.geographic ? 8 : 3;
  return (point) => (onward?.(toSource(point)) ?? toSource(point)).map((at) => Number(at.toFixed(digits))) as Point;
}

/** RFC 7946 knows only WGS 84. Any other system is named as in the 2008 format, which GDAL and QGIS read. */
function crsMember(crs?: Crs): object {
  if (crs?.definition === LONGITUDE_LATITUDE.definition) return {};
  const name = crs?.epsg ? `urn:ogc:def:crs:EPSG::${crs.epsg}` : crs?.definition;
  return { crs: name ? { type: 'name', properties: { name } } : null };
}

/** A line for each cell of a river, a square for each wet cell of a lake, and a point for each station with its peaks. */
export function geoJson(run: MappedRun, choice: MapChoice): string {
  const bodies = bodiesOf(run, choice);
  const chosen = variablesOf(run, choice);
  const variables = chosen.map((index) => run.layout.variables[index]);
  const names = plainNames(
    variables.map(({ id }) => id),
    OWN_PROPERTIES,
  );
  const target = bodies[0].frame.source;
  const features: string[] = [];
  const peaks = (station: string): [string, number][] =>
    variables.flatMap(({ id, kind }, at): [string, number][] => {
      if (kind !== 'constituent') return [];
      const { peak, peakTime } = run.summary.stations[station][id];
      return [
        [`${names[at]}_peak`, peak],
        [`${names[at]}_peak_time_s`, peakTime],
      ];
    });
  for (const body of bodies) {
    const { geometry } = body;
    if (geometry.kind === 'radial') refuse('', 'A radial model has no place on a map. Export NetCDF or CSV.');
    const place = placer(body.frame, target);
    const fields = chosen.map((variable) => valuesOf(run, geometry, variable, choice).values);
    const shapes = geometry.kind === 'river' ? riverShapes(geometry, body) : basinShapes(geometry, body);
    for (const { type, points, cell, properties } of shapes) {
      if (cell !== undefined && !fields.some((field) => Number.isFinite(field[cell]))) continue;
      if (features.length > MOST_CELLS)
        refuse('', `GeoJSON takes up to ${counted(MOST_CELLS)} cells. Use a grid or NetCDF.`);
      const values =
        cell === undefined
          ? peaks(properties.station!)
          : fields.map((field, at) => [names[at], shortNumber(field[cell])]);
      const line = points.map(place);
      const coordinates = { Point: line[0], LineString: line, Polygon: [line] }[type];
      const all = { part: geometry.part, ...properties, ...Object.fromEntries(values) };
      features.push(JSON.stringify({ type: 'Feature', properties: all, geometry: { type, coordinates } }));
    }
  }
  const head = JSON.stringify({
    type: 'FeatureCollection',
    name: run.summary.name,
    description: `Cell values ${valuesOf(run, bodies[0].geometry, chosen[0], choice).when}. Thalweg ${run.version}.`,
    variables: Object.fromEntries(variables.map(({ id, unit }, at) => [names[at], { id, unit }])),
    ...crsMember(target),
  });
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}
