import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { decimalMarkOf, isNumber, parseNumber } from '../tables/numbers.ts';
import type { Grid } from '../tables/split-table.ts';
import { LONGITUDE_LATITUDE } from './crs.ts';
import { several, type Interview } from './interview.ts';
import { extentOf, placeOf, type FeatureLayer } from './layer.ts';
import { pointColumns } from './table-kinds.ts';

/** Soundings or currents: a point for each row. */
export function readPointTable(table: Grid, interview: Interview): FeatureLayer {
  const { name } = table;
  const { headings, rows, x, y } =
    pointColumns(table) ??
    refuse(
      name,
      'No header names columns of positions. Call them x and y, easting and northing, or longitude and latitude. A table of series goes into a scenario, with --into or with Import series.',
    );
  const mark = decimalMarkOf(table, rows, [...headings.keys()], interview.decimal);
  const layer: FeatureLayer = { kind: 'table', name, columns: headings, features: [] };
  const skipped: { number: number }[] = [];
  for (const { line: number, cells } of rows) {
    const numbers = cells.map((cell) => parseNumber(cell, mark));
    const point: Point = [numbers[x], numbers[y]];
    const values = numbers.map((value, column) =>
      Number.isNaN(value) && !isNumber(cells[column]) ? cells[column] : value,
    );
    const isPlaced = Math.abs(point[0]) + Math.abs(point[1]) < 1e9 && !cells.slice(headings.length).some(Boolean);
    if (isPlaced) layer.features.push({ number, shape: 'point', parts: [[point]], values });
    else skipped.push({ number });
  }
  if (layer.features.length === 0) refuse(name, `No row has numbers under ${headings[x]} and ${headings[y]}.`);
  if (skipped.length > 0) {
    interview.note(
      `Skipped ${several(skipped.length, 'row')} with no position, or with more cells than the header: ${placeOf(layer, skipped)}.`,
    );
  }
  if (!/^\W*l/i.test(headings[x])) return layer;
  const { left, bottom, right, top } = extentOf(layer);
  const [across, up] = [Math.max(-left, right), Math.max(-bottom, top)];
  if (across <= 360 && up <= 90) return { ...layer, crs: LONGITUDE_LATITUDE };
  return { ...layer, doubtfulAxes: [headings[x], headings[y]] };
}
