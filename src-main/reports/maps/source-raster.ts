import { boxOf } from '../../../shared/plane.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import { cellCentre, inCells } from '../../../shared/basin/grid.ts';
import type { Crs, MapFrame } from '../../importers/geo/crs.ts';
import { densify, distance } from '../../importers/geo/plane.ts';
import { bodiesOf, valuesOf, variablesOf, type MapChoice, type MappedRun } from './mapped-run.ts';

export const NO_DATA = -9999;

/** One variable of a lake in its source's coordinates. Rows run from north to south, and land is `NO_DATA`. */
export interface SourceRaster extends Grid {
  values: Float32Array;
  crs?: Crs;
  description: string;
}

/** A grid in the source's coordinates that covers the model's, and is nowhere coarser. */
function coveringGrid({ origin: [x, y], cellSize, columns, rows }: Grid, { toSource }: MapFrame): Grid {
  const [right, top] = [x + columns * cellSize, y + rows * cellSize];
  const corners: Point[] = [
    [x, y],
    [right, y],
    [right, top],
    [x, top],
    [x, y],
  ];
  const box = boxOf(densify(corners, cellSize).map(toSource));
  const side = (dx: number, dy: number): number => distance(toSource([x, y]), toSource([x + dx, y + dy]));
  const size = Math.min(side(cellSize, 0), side(0, cellSize)) / Math.SQRT2;
  return {
    origin: [box.left, box.bottom],
    cellSize: size,
    columns: Math.ceil((box.right - box.left) / size),
    rows: Math.ceil((box.top - box.bottom) / size),
  };
}

/** Where the model was projected, each cell takes the value of the model's cell under its centre, so no peak is smoothed. */
export function sourceRaster(run: MappedRun, choice: MapChoice): SourceRaster {
  const body = bodiesOf(run, choice).find(({ geometry }) => geometry.kind === 'basin');
  if (body?.geometry.kind !== 'basin') refuse('', 'Only a lake has a grid. Use GeoJSON or NetCDF for this model.');
  const { geometry: model, frame } = body;
  const [variable] = variablesOf(run, choice);
  const { values: field, when } = valuesOf(run, model, variable, choice);
  const { columns, rows } = model;
  const grid = frame.projection
    ? coveringGrid(model, frame)
    : { origin: frame.toSource(model.origin), cellSize: model.cellSize / frame.scale, columns, rows };
  const toModel = frame.toModel();
  const values = new Float32Array(grid.columns * grid.rows).map((_, at) => {
    const cell = (grid.rows - 1 - Math.floor(at / grid.columns)) * grid.columns + (at % grid.columns);
    const [i, j] = inCells(model, toModel(cellCentre(grid, cell))).map(Math.floor);
    const value = i >= 0 && i < columns && j >= 0 && j < rows ? field[j * columns + i] : NaN;
    return Number.isFinite(value) ? value : NO_DATA;
  });
  const { id, unit } = run.layout.variables[variable];
  return { ...grid, values, crs: frame.source, description: `${id} (${unit}), ${when}` };
}
