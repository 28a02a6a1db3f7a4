import { cellCentre } from '../../../shared/basin/grid.ts';
import type { BasinGeometry, RadialGeometry, RiverGeometry } from '../../../shared/results.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { LONGITUDE_LATITUDE, transform, type MapFrame } from '../../importers/geo/crs.ts';
import { partOf } from '../../importers/geo/plane.ts';
import { gridMappingOf } from './grid-mapping.ts';
import type { Body } from './mapped-run.ts';
import type { Attributes, NetCdfVariable } from './netcdf-file.ts';
import { riverCourses } from './river-courses.ts';

/** What places the cells of a body in a CF file. */
export interface Axes {
  sizes: Record<string, number>;
  /** Of a field, after time. */
  dimensions: string[];
  variables: NetCdfVariable[];
  /** Of every field. */
  attributes: Attributes;
}

function numbers(name: string, dimensions: string[], values: number[], attributes: Attributes): NetCdfVariable {
  return { name, dimensions, attributes, data: Float64Array.from(values) };
}

function degrees({ source, toSource }: MapFrame, dimensions: string[], centres: Point[]): NetCdfVariable[] {
  if (!source) return [];
  const toDegrees = transform(source, LONGITUDE_LATITUDE);
  const places = centres.map((centre) => toDegrees(toSource(centre)));
  return [
    numbers(
      'lon',
      dimensions,
      places.map(([x]) => x),
      { standard_name: 'longitude', units: 'degrees_east' },
    ),
    numbers(
      'lat',
      dimensions,
      places.map(([, y]) => y),
      { standard_name: 'latitude', units: 'degrees_north' },
    ),
  ];
}

const namesOf = (variables: NetCdfVariable[]): string | undefined =>
  variables.map(({ name }) => name).join(' ') || undefined;

function gridMapping({ source, projection = source }: MapFrame): NetCdfVariable[] {
  const attributes = projection && gridMappingOf(projection);
  return attributes ? [{ name: 'crs', dimensions: [], attributes, data: Int32Array.of(0) }] : [];
}

function basinAxes(grid: BasinGeometry, { frame }: Body): Axes {
  const axis = (name: string, count: number, start: number): NetCdfVariable => {
    const centres = Array.from({ length: count }, (_, at) => (start + (at + 0.5) * grid.cellSize) / frame.scale);
    const units = frame.scale === 1 ? 'm' : `${frame.scale} m`;
    return numbers(name, [name], centres, {
      standard_name: `projection_${name}_coordinate`,
      units,
      axis: name.toUpperCase(),
    });
  };
  const places = degrees(
    frame,
    ['y', 'x'],
    Array.from({ length: grid.cellCount }, (_, cell) => cellCentre(grid, cell)),
  );
  const mapping = gridMapping(frame);
  return {
    sizes: { y: grid.rows, x: grid.columns },
    dimensions: ['y', 'x'],
    variables: [axis('x', grid.columns, grid.origin[0]), axis('y', grid.rows, grid.origin[1]), ...places, ...mapping],
    attributes: { coordinates: namesOf(places), grid_mapping: namesOf(mapping) },
  };
}

function riverAxes({ reaches, cellCount }: RiverGeometry, { scenario, frame }: Body): Axes {
  const courses = scenario.model === 'river' ? riverCourses(scenario) : new Map<string, Point[]>();
  const cells = reaches
    .toSorted((a, b) => a.firstCell - b.firstCell)
    .flatMap(({ id, edges }) =>
      edges
        .slice(1)
        .map((end, at) => ({ id, middle: (edges[at] + end) / 2, length: end - edges[at], whole: edges.at(-1)! })),
    );
  const width = reaches.reduce((most, { id }) => Math.max(most, Buffer.byteLength(id)), 1);
  const ids = Buffer.alloc(cellCount * width);
  cells.forEach(({ id }, cell) => ids.write(id, cell * width));
  const centres = reaches.every(({ id }) => courses.has(id))
    ? cells.map(({ id, middle, whole }) => partOf(courses.get(id)!, middle / whole, middle / whole)[0])
    : undefined;
  const variables = [
    {
      name: 'reach',
      dimensions: ['cell', 'name_length'],
      attributes: { long_name: 'reach', _Encoding: 'utf-8' },
      data: ids,
    },
    numbers(
      'distance',
      ['cell'],
      cells.map(({ middle }) => middle),
      { long_name: "distance from the reach's upstream end", units: 'm' },
    ),
    numbers(
      'cell_length',
      ['cell'],
      cells.map(({ length }) => length),
      { long_name: 'length of the cell', units: 'm' },
    ),
    ...(centres ? degrees(frame, ['cell'], centres) : []),
  ];
  const sizes = { cell: cellCount, name_length: width };
  return { sizes, dimensions: ['cell'], variables, attributes: { coordinates: namesOf(variables) } };
}

function radialAxes({ innerRadius, radius, cellCount }: RadialGeometry): Axes {
  const centres = Array.from(
    { length: cellCount },
    (_, at) => innerRadius + ((radius - innerRadius) * (at + 0.5)) / cellCount,
  );
  const variables = [numbers('r', ['r'], centres, { long_name: 'radius', units: 'm' })];
  return { sizes: { r: cellCount }, dimensions: ['r'], variables, attributes: {} };
}

export function axesOf(body: Body): Axes {
  const { geometry } = body;
  if (geometry.kind === 'radial') return radialAxes(geometry);
  return geometry.kind === 'basin' ? basinAxes(geometry, body) : riverAxes(geometry, body);
}
