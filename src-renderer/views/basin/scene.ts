import type { Grid } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import { boundsOf, type Point } from '../camera.ts';
import { markersOf, metres, type Line, type Raster, type Scene } from '../scene.ts';
import { gridBounds } from './fit-grid.ts';
import { gridOf, polygonsOf, waterOf, type Water } from './shape.ts';

export function rasterOn(grid: Grid, values: ArrayLike<number>): Raster {
  return { bounds: gridBounds(grid), columns: grid.columns, rows: grid.rows, values };
}

/** The same raster for the same water, so that it is not painted again after other edits. */
const depthRasters = new WeakMap<Water, Raster>();

function depthRaster(water: Water): Raster {
  const raster =
    depthRasters.get(water) ??
    rasterOn(
      water.grid,
      water.depths.map((depth) => depth || NaN),
    );
  depthRasters.set(water, raster);
  return raster;
}

export function basinScene(document: Loose, body: Path): Scene {
  const [water, grid, polygons] = [waterOf(document, body), gridOf(document, body), polygonsOf(document, body)];
  const markers = markersOf(document, body, ({ x, y }) => [metres(x), metres(y)]);
  const lines = polygons.flatMap(({ path, role, corners }): Line[] => {
    if (role !== 'area') return [];
    const load = path.slice(0, -1);
    const points: Point[] = [...corners, corners[0]];
    return [{ path: load, name: String(getIn(document, [...load, 'id']) ?? ''), points, width: 1.5, role }];
  });
  return {
    bounds: grid ? gridBounds(grid) : boundsOf(markers.map(({ point }) => point)),
    toScale: true,
    raster: water && depthRaster(water),
    lines,
    markers,
  };
}
