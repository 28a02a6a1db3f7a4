import { rasteriseDepth } from '../../../shared/basin/maps.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { Refusal } from '../../../shared/problems.ts';
import { shapeSchema } from '../../../shared/scenario/basin-schema.ts';
import type { Grid } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, type Path } from '../../document/path.ts';
import { boundsOf, type Point } from '../camera.ts';
import { itemsOf, markersOf, metres, type Line, type Raster, type Scene } from '../scene.ts';

export function rasterOn({ origin: [left, bottom], cellSize, columns, rows }: Grid, values: ArrayLike<number>): Raster {
  return {
    bounds: { left, bottom, right: left + columns * cellSize, top: bottom + rows * cellSize },
    columns,
    rows,
    values,
  };
}

function readDepths(basin: Loose): Raster | undefined {
  const shape = shapeSchema.safeParse(basin, { jitless: true }).data;
  if (!shape || shape.grid.columns * shape.grid.rows > LIMITS.cells) return undefined;
  try {
    return rasterOn(
      shape.grid,
      rasteriseDepth(shape).map((depth) => depth || NaN),
    );
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

let last: { shape: unknown[]; depths: Raster | undefined } | undefined;

/** Most edits leave the shape alone, and a fine grid is slow to fill. */
function depthsOf(basin: Loose): Raster | undefined {
  const shape = [basin.grid, basin.shoreline, basin.depth];
  if (!last?.shape.every((part, index) => part === shape[index])) last = { shape, depths: readDepths(basin) };
  return last.depths;
}

function areasOf(document: Loose, body: Path): Line[] {
  return itemsOf(document, [...body, 'areaLoads']).flatMap(({ path, item }) => {
    const corners = listAt(item, ['polygon']).map((corner): Point => [
      metres(getIn(corner, [0])),
      metres(getIn(corner, [1])),
    ]);
    if (corners.length < 3 || !corners.flat().every(Number.isFinite)) return [];
    return { path, name: String(item.id ?? ''), points: [...corners, corners[0]], width: 1.5, role: 'area' };
  });
}

export function basinScene(document: Loose, body: Path): Scene {
  const raster = depthsOf(objectAt(document, body));
  const markers = markersOf(document, body, ({ x, y }) => [metres(x), metres(y)]);
  return {
    bounds: raster?.bounds ?? boundsOf(markers.map(({ point }) => point)),
    toScale: true,
    raster,
    lines: areasOf(document, body),
    markers,
  };
}
