import type { z } from 'zod';
import { DIMENSIONS, type DimensionName } from '../units/dimensions.ts';
import { conversionTo } from '../units/quantity.ts';
import { quote } from '../wording.ts';
import { isObject, type Loose } from './names.ts';
import { checkKeys, readField, readQuantity, type Expectation, type Field, type Report } from './read-values.ts';
import { annotation, MISSING, readWith, type About, type Spec } from './value-schemas.ts';

/** Points, polygons and maps: the values that only a basin has. */

export type Point = [x: number, y: number];

/** Square cells, counted west to east and then south to north from the south-west corner. */
export interface Grid {
  origin: Point;
  cellSize: number;
  columns: number;
  rows: number;
}

/** Values at the centres of a grid of their own. NaN is a gap. */
export interface Raster extends Grid {
  kind: 'raster';
  values: Float64Array;
}

export type BasinMap = Field | Raster;

export const PLANE = ['x', 'y'] as const;

const MOST_FAULTS = 10;
const LENGTH: Expectation = { dimension: DIMENSIONS.length };
const QUANTITY_SHAPE = { $ref: '#/$defs/quantity' };
const POINT_SHAPE = { type: 'array', items: QUANTITY_SHAPE, minItems: 2, maxItems: 2 };
const RASTER_SHAPE = {
  type: 'object',
  properties: {
    origin: POINT_SHAPE,
    cellSize: QUANTITY_SHAPE,
    values: { type: 'array', minItems: 1, items: { type: 'array', minItems: 1, items: { type: ['number', 'null'] } } },
    unit: { type: 'string' },
  },
  required: ['origin', 'cellSize', 'values'],
  additionalProperties: false,
};

export const below =
  (report: Report, key: string): Report =>
  (message, ...path) =>
    report(message, key, ...path);

function readPoint(written: unknown, report: Report): Point {
  if (Array.isArray(written) && written.length === 2) {
    return [readQuantity(written[0], LENGTH, report), readQuantity(written[1], LENGTH, report)];
  }
  report(written === undefined ? MISSING : 'It must be [x, y].');
  return [NaN, NaN];
}

function readPolygon(written: unknown, report: Report): Point[] {
  if (!Array.isArray(written) || written.length < 3) {
    report('It must be a list of three or more [x, y] corners.');
    return [];
  }
  let faults = 0;
  return written.map((corner, index) =>
    readPoint(corner, (message) => faults++ < MOST_FAULTS && report(`Corner ${index + 1}: ${message}`)),
  );
}

function readScale({ unit }: Loose, { dimension }: Expectation, report: Report): number {
  if (unit === undefined) return 1;
  const conversion = conversionTo(dimension, typeof unit === 'string' ? unit : quote(unit));
  if (!conversion.ok) report(conversion.problems[0].message, 'unit');
  return conversion.ok ? conversion.value.scale : 1;
}

function readTable(table: unknown, scale: number, expectation: Expectation, report: Report) {
  const rows: unknown[] = Array.isArray(table) ? table : [];
  const columns = Array.isArray(rows[0]) ? rows[0].length : 0;
  const ragged = rows.findIndex((row) => !Array.isArray(row) || row.length !== columns);
  if (columns === 0 || ragged >= 0) {
    report(
      columns === 0
        ? 'It must be a list of rows from south to north, each a list of numbers from west to east.'
        : `Row ${ragged + 1} must have ${columns} values, as the first has. Write null for a gap.`,
    );
    return { columns: 0, rows: 0, values: new Float64Array(0) };
  }
  const values = new Float64Array(columns * rows.length);
  let [cell, faults] = [0, 0];
  const reportCell: Report = (message) => {
    faults++;
    report(`Row ${Math.floor(cell / columns) + 1}, column ${(cell % columns) + 1}: ${message}`);
  };
  for (; cell < values.length && faults < MOST_FAULTS; cell++) {
    const value = (rows[Math.floor(cell / columns)] as unknown[])[cell % columns];
    if (typeof value === 'number') values[cell] = readQuantity(value * scale, expectation, reportCell);
    else if (value === null) values[cell] = NaN;
    else reportCell(`It must be a number or null, not ${quote(value)}.`);
  }
  return { columns, rows: rows.length, values };
}

export function readMap(
  written: unknown,
  expectation: Expectation,
  report: Report,
  variables: readonly string[] = PLANE,
): BasinMap {
  if (!isObject(written) || !('values' in written)) return readField(written, expectation, variables, report);
  checkKeys(written, Object.keys(RASTER_SHAPE.properties), report);
  return {
    kind: 'raster',
    origin: readPoint(written.origin, below(report, 'origin')),
    cellSize: readQuantity(written.cellSize, { ...LENGTH, above: 0 }, below(report, 'cellSize')),
    ...readTable(written.values, readScale(written, expectation, report), expectation, below(report, 'values')),
  };
}

export const MAP_SHAPE = { 'x-kind': 'map', 'x-variables': PLANE, anyOf: [{ $ref: '#/$defs/field' }, RASTER_SHAPE] };

export function mapAnnotation(dimension: DimensionName, spec: Spec): z.GlobalMeta {
  return annotation(spec, { ...MAP_SHAPE, 'x-dimension': DIMENSIONS[dimension] });
}

/** A quantity, a formula of x and y, or gridded values. */
export function basinMap(
  dimension: DimensionName,
  spec: Spec,
  variables: readonly string[] = PLANE,
): z.ZodType<BasinMap> {
  const expectation = { ...spec, dimension: DIMENSIONS[dimension] };
  return readWith((written, report) => readMap(written, expectation, report, variables), {
    ...mapAnnotation(dimension, spec),
    'x-variables': variables,
  });
}

export function point(about: About): z.ZodType<Point> {
  return readWith(readPoint, annotation(about, { 'x-kind': 'point', 'x-dimension': LENGTH.dimension, ...POINT_SHAPE }));
}

export function polygon(about: About): z.ZodType<Point[]> {
  const shape = { type: 'array', items: POINT_SHAPE, minItems: 3 };
  return readWith(readPolygon, annotation(about, { 'x-kind': 'polygon', 'x-dimension': LENGTH.dimension, ...shape }));
}
