import { followsShore, insideShoreline } from '../../../shared/basin/maps.ts';
import { shoreDistances } from '../../../shared/basin/shore-distance.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, setIn, type Path } from '../../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { covering, outgrows, tidy, withoutGaps, writtenRaster } from './rasters.ts';
import { waterOf, type Water } from './shape.ts';

/** A bed that slopes evenly from the shore down to a level floor. In metres. */
export interface Slope {
  atShore: number;
  greatest: number;
  /** How far from the shore the greatest depth is reached. */
  distance: number;
}

const USUAL_DEPTH = 5;
const SLOPE_FORMULA = /^min\(([\d.]+), ([\d.]+) \+ \(\1 - \2\) \* shore \/ ([\d.]+)\)$/;

export function slopeFormula(slope: Slope): Loose {
  const [atShore, greatest, distance] = [slope.atShore, slope.greatest, slope.distance].map((value) => tidy(value, 7));
  return { formula: `min(${greatest}, ${atShore} + (${greatest} - ${atShore}) * shore / ${distance})` };
}

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

function slopeFor(water: Water, greatest: number): Slope {
  const inside = insideShoreline(water.grid, water.shoreline);
  const farthest = largest(shoreDistances(water).map((distance, cell) => distance * inside[cell]));
  return { atShore: tidy(greatest / 10, 1), greatest, distance: tidy(0.75 * farthest || water.grid.cellSize, 1) };
}

const deepest = (water: Water | undefined): number => tidy((water && largest(water.depths)) || USUAL_DEPTH, 2);

/** The slope that the depth was written from, or else one that suits the lake. */
export function slopeOf(written: unknown, water: Water): Slope {
  const [, greatest, atShore, distance] = (SLOPE_FORMULA.exec(String(getIn(written, ['formula']))) ?? []).map(Number);
  return distance > 0 && !getIn(written, ['unit']) ? { atShore, greatest, distance } : slopeFor(water, deepest(water));
}

export interface DepthEdit {
  document: Loose;
  note?: string;
}

/** Gaps in gridded depths that a changed shoreline has just taken in get the nearest depth. */
export function depthsExtended(before: Water | undefined, document: Loose, body: Path): DepthEdit {
  const after = waterOf(document, body);
  if (!before?.shoreline || after?.depth.kind !== 'raster') return { document };
  if (outgrows(after.depth, after.grid)) return { document };
  const raster = covering(after.depth, after.grid);
  const [was, is] = [before, after].map(({ shoreline }) => insideShoreline(raster, shoreline));
  const isNew = (cell: number): boolean => is[cell] > was[cell] && Number.isNaN(raster.values[cell]);
  if (!is.some((_, cell) => isNew(cell))) return { document };
  const values = withoutGaps(raster).map((nearest, cell) => (isNew(cell) ? nearest : raster.values[cell]));
  const path = [...body, 'depth'];
  return {
    document: setIn(document, path, writtenRaster({ ...raster, values }, getIn(document, path), DIMENSIONS.length)),
    note: 'New water takes the nearest depth.',
  };
}

/** A formula written for another lake would leave part of a newly drawn one dry, so a slope takes its place. */
export function depthForNewShore(before: Water | undefined, document: Loose, body: Path): DepthEdit {
  const after = waterOf(document, body);
  if (after?.depth.kind !== 'formula') return depthsExtended(before, document, body);
  const inside = insideShoreline(after.grid, after.shoreline);
  if (followsShore(after.depth) || inside.every((is, cell) => !is || after.depths[cell] > 0)) return { document };
  return {
    document: setIn(document, [...body, 'depth'], slopeFormula(slopeFor(after, deepest(before)))),
    note: 'Depth now slopes from the shore.',
  };
}
