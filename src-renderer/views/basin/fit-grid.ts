import { cellsInside, inCells } from '../../../shared/basin/grid.ts';
import { gridCorners } from '../../../shared/basin/shore-distance.ts';
import { SIDES, type Side } from '../../../shared/scenario/basin-schema.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import { boundsOf, type Bounds } from '../camera.ts';
import { tidy } from './rasters.ts';
import { cornersAt, gridOf, isTooFine, outlinePath } from './shape.ts';

export const BOUND_OF = { west: 'left', east: 'right', south: 'bottom', north: 'top' } as const;

export function edgeType(document: Loose, body: Path, side: Side): 'wall' | 'open' | 'fixed' {
  const type = getIn(document, [...body, 'edges', side, 'type']);
  return type === 'open' || type === 'fixed' ? type : 'wall';
}

export const gridBounds = (grid: Grid): Bounds => boundsOf(gridCorners(grid));

/** The cells of a lattice whose centres are within bounds. Keeping to a lattice keeps painted cells in register. */
export function gridOver(lattice: Grid, { left, bottom, right, top }: Bounds): Grid {
  const [[west, south], [east, north]] = [inCells(lattice, [left, bottom]), inCells(lattice, [right, top])].map(
    (corner) => corner.map((position) => Math.ceil(position - 0.5)),
  );
  const { origin, cellSize } = lattice;
  return {
    origin: [tidy(origin[0] + west * cellSize), tidy(origin[1] + south * cellSize)],
    cellSize,
    columns: Math.max(1, east - west),
    rows: Math.max(1, north - south),
  };
}

/** Without rows and columns of land at its sides, so that every edge touches water. */
function trimmed(grid: Grid, outline: Point[]): Grid {
  const { origin, cellSize, columns } = grid;
  let [west, east, south, north] = [Infinity, -1, Infinity, -1];
  for (const cell of cellsInside(grid, outline)) {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    [west, east] = [Math.min(west, column), Math.max(east, column + 1)];
    [south, north] = [Math.min(south, row), Math.max(north, row + 1)];
  }
  if (east < 0) return grid;
  const [left, right] = [west, east].map((column) => origin[0] + column * cellSize);
  const [bottom, top] = [south, north].map((row) => origin[1] + row * cellSize);
  return gridOver(grid, { left, bottom, right, top });
}

/** The outline's bounds, but an open edge that cuts across the water stays where it is. */
function boundsToFill(document: Loose, body: Path, present: Bounds, outline: Point[]): Bounds {
  const bounds = boundsOf(outline);
  const cut = { ...bounds };
  for (const side of SIDES.filter((name) => edgeType(document, body, name) !== 'wall')) {
    const key = BOUND_OF[side];
    const [low, high] = side === 'west' || side === 'east' ? [bounds.left, bounds.right] : [bounds.bottom, bounds.top];
    if (present[key] > low && present[key] < high) cut[key] = present[key];
  }
  return cut;
}

/** The grid that fits the shoreline, or without one the present extent, at the present cell size or another. */
export function fittedGrid(document: Loose, body: Path, cellSize?: number): Grid | undefined {
  const present = gridOf(document, body);
  if (!present) return undefined;
  const lattice = { ...present, cellSize: cellSize ?? present.cellSize };
  const outline = cornersAt(document, outlinePath(body));
  if (outline.length < 3) return gridOver(lattice, gridBounds(present));
  const grid = gridOver(lattice, boundsToFill(document, body, gridBounds(present), outline));
  return isTooFine(grid) ? grid : trimmed(grid, outline);
}
