import { rasteriseDepth } from '../../../shared/basin/maps.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { Refusal } from '../../../shared/problems.ts';
import { shapeSchema, type BasinShape } from '../../../shared/scenario/basin-schema.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, type Path } from '../../../shared/scenario/path.ts';
import { PARSING } from '../../../shared/scenario/validate-shape.ts';
import { metres } from '../scene.ts';

/** Where a basin's water is, read from the document as written so that it survives faults elsewhere. */

export interface Water extends BasinShape {
  /** Of each cell, and 0 on land. */
  depths: Float64Array;
  wetCells: number;
}

export const gridOf = (document: Loose, body: Path): Grid | undefined =>
  shapeSchema.shape.grid.safeParse(getIn(document, [...body, 'grid']), PARSING).data;

export const isTooFine = ({ columns, rows }: Grid): boolean => columns * rows > LIMITS.cells;

/** Gives nothing where a formula gives no number; validation reports that. */
export function unlessRefused<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function readWater(basin: Loose): Water | undefined {
  const shape = shapeSchema.safeParse(basin, PARSING).data;
  const depths = shape && !isTooFine(shape.grid) && unlessRefused(() => rasteriseDepth(shape));
  if (!depths) return undefined;
  return { ...shape, depths, wetCells: depths.reduce((count, depth) => count + Number(depth > 0), 0) };
}

let last: { written: unknown[]; water: Water | undefined } | undefined;

/** Most edits leave the shape alone, and a fine grid is slow to fill. */
export function waterOf(document: Loose, body: Path): Water | undefined {
  const basin = objectAt(document, body);
  const written = [basin.grid, basin.shoreline, basin.depth];
  if (!last?.written.every((part, index) => part === written[index])) last = { written, water: readWater(basin) };
  return last.water;
}

/** A polygon's corners in metres; none if any cannot be read. */
export function cornersAt(document: Loose, polygon: Path): Point[] {
  const corners = listAt(document, polygon).map((corner): Point => [
    metres(getIn(corner, [0])),
    metres(getIn(corner, [1])),
  ]);
  return corners.flat().every(Number.isFinite) ? corners : [];
}

export interface Polygon {
  path: Path;
  role: 'shoreline' | 'island' | 'area';
  corners: Point[];
}

export const outlinePath = (body: Path): Path => [...body, 'shoreline', 'outline'];
export const islandsPath = (body: Path): Path => [...body, 'shoreline', 'islands'];

export const roleOf = (polygon: Path): Polygon['role'] =>
  polygon.at(-1) === 'outline' ? 'shoreline' : polygon.at(-1) === 'polygon' ? 'area' : 'island';

export function polygonsOf(document: Loose, body: Path): Polygon[] {
  const itemsOf = (list: Path, ...key: Path): Path[] => listAt(document, list).map((_, i) => [...list, i, ...key]);
  return [outlinePath(body), ...itemsOf(islandsPath(body)), ...itemsOf([...body, 'areaLoads'], 'polygon')]
    .map((path) => ({ path, role: roleOf(path), corners: cornersAt(document, path) }))
    .filter(({ corners }) => corners.length >= 3);
}
