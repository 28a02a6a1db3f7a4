import { toDigits } from '../digits.ts';
import type { Grid, Point } from '../scenario/basin-values.ts';
import { rounded } from '../wording.ts';

/** A point closer than this to a face, in cells, is on it. */
const ON_FACE = 1e-9;
/** A cell with less than this fraction of its neighbour's depth takes less of a source, which would swamp it. */
const SHALLOW = 0.25;

export function cellCentre({ origin, cellSize, columns }: Grid, cell: number): Point {
  return [origin[0] + ((cell % columns) + 0.5) * cellSize, origin[1] + (Math.floor(cell / columns) + 0.5) * cellSize];
}

export const describePoint = ([x, y]: Point): string => `x = ${rounded(x, 8)} m, y = ${rounded(y, 8)} m`;

/** A point in cells from the origin. */
export function inCells({ origin, cellSize }: Grid, [x, y]: Point): Point {
  return [(x - origin[0]) / cellSize, (y - origin[1]) / cellSize];
}

/** The cell that holds a point; two if it is on a face, four at a corner, and none outside the grid. */
export function cellsAt(grid: Grid, place: Point): number[] {
  const touched = (position: number, count: number): number[] =>
    [...new Set([Math.floor(position - ON_FACE), Math.floor(position + ON_FACE)])].filter((i) => i >= 0 && i < count);
  const [across, up] = inCells(grid, place);
  return touched(up, grid.rows).flatMap((row) => touched(across, grid.columns).map((i) => row * grid.columns + i));
}

/** The cells whose centres are inside a polygon, by the even-odd rule. */
export function* cellsInside(grid: Grid, polygon: Point[]): Generator<number> {
  const corners = polygon.map((corner) => inCells(grid, corner));
  const firstCentre = (position: number, count: number): number =>
    Math.max(0, Math.min(count, Math.ceil(position - 0.5)));
  const crossings = new Map<number, number[]>();
  corners.forEach(([x0, y0], index) => {
    const [x1, y1] = corners[(index + 1) % corners.length];
    const end = firstCentre(Math.max(y0, y1), grid.rows);
    for (let row = firstCentre(Math.min(y0, y1), grid.rows); row < end; row++) {
      if (!crossings.has(row)) crossings.set(row, []);
      crossings.get(row)!.push(x0 + ((x1 - x0) * (row + 0.5 - y0)) / (y1 - y0));
    }
  });
  for (const [row, positions] of crossings) {
    positions.sort((a, b) => a - b);
    for (let pair = 0; pair < positions.length; pair += 2) {
      const end = firstCentre(positions[pair + 1], grid.columns);
      for (let i = firstCentre(positions[pair], grid.columns); i < end; i++) yield row * grid.columns + i;
    }
  }
}

/** The centre of the nearest wet cell. */
export function nearestWater(grid: Grid, depth: Float64Array, [x, y]: Point): Point {
  let [nearest, least] = [0, Infinity];
  depth.forEach((wet, cell) => {
    const [east, north] = cellCentre(grid, cell);
    const distance = (east - x) ** 2 + (north - y) ** 2;
    if (wet > 0 && distance < least) [nearest, least] = [cell, distance];
  });
  return cellCentre(grid, nearest);
}

/** A cell's part of something that is put at a point or over an area. */
export interface Share {
  cell: number;
  weight: number;
}

/**
 * Shares a point in the water among the four nearest cells so that their centroid is the point.
 * Beside land or shallows that may not be possible, and nothing is given to a cell that land cuts off.
 */
export function shareOut(grid: Grid, depth: Float64Array, place: Point): Share[] {
  const [across, up] = inCells(grid, place).map((position) => position - 0.5);
  const [column, row] = [Math.floor(across), Math.floor(up)];
  // Corner k has k ^ 1 and k ^ 2 beside it, and k ^ 3 opposite.
  const corners = [0, 1, 2, 3].map((k) => {
    const [i, j] = [column + (k & 1), row + (k >> 1)];
    const cell = j * grid.columns + i;
    const wet = i >= 0 && i < grid.columns && depth[cell] > 0;
    return { cell, wet, weight: (1 - Math.abs(across - i)) * (1 - Math.abs(up - j)) };
  });
  const home = cellsAt(grid, place);
  const reached = corners.filter(
    ({ cell, wet }, k) => wet && (home.includes(cell) || corners[k ^ 1].wet || corners[k ^ 2].wet),
  );
  if (reached.length === 3) {
    const dry = corners.findIndex(({ wet }) => !wet);
    const moved = Math.min(corners[dry].weight, corners[dry ^ 3].weight);
    corners[dry ^ 1].weight += moved;
    corners[dry ^ 2].weight += moved;
    corners[dry ^ 3].weight -= moved;
  }
  const kept = reached.filter(({ weight }) => weight > ON_FACE);
  const deepest = Math.max(...kept.map(({ cell }) => depth[cell]));
  for (const corner of kept) corner.weight *= Math.min(1, depth[corner.cell] / (SHALLOW * deepest));
  const total = kept.reduce((sum, { weight }) => sum + weight, 0);
  return kept.map(({ cell, weight }) => ({ cell, weight: weight / total }));
}

/** The greatest of 1, 2, 2.5 and 5 times a power of ten that is no more than `most`. */
export function roundCellSize(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most * (1 + ON_FACE)));
  const step = [5, 2.5, 2].find((factor) => factor * decade <= most * (1 + ON_FACE)) ?? 1;
  return toDigits(step * decade, 2);
}
