import type { Grid } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, setIn, type Path } from '../../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { covering, mapFrom, outgrows, withoutGaps, writtenRaster } from './rasters.ts';
import { gridOf } from './shape.ts';

/** The maps that must have a value in every wet cell. */
function coefficientPaths(document: Loose, body: Path): Path[] {
  const [dispersion, initialMaps] = ['dispersion', 'initialMaps'].map((key) => [...body, key]);
  return [
    dispersion,
    ...['x', 'y', 'along', 'across'].map((key) => [...dispersion, key]),
    ...listAt(document, initialMaps).map((_, index) => [...initialMaps, index, 'map']),
  ];
}

function extended(written: Loose, before: Grid, after: Grid): Loose {
  const raster = mapFrom({ ...written, unit: undefined }, DIMENSIONS.number);
  if (raster?.kind !== 'raster' || raster.values.some(Number.isNaN) || outgrows(raster, after)) return written;
  if (covering(raster, before).values.length > raster.values.length) return written;
  const grown = covering(raster, after);
  if (grown.values.length === raster.values.length) return written;
  return { ...written, ...writtenRaster({ ...grown, values: withoutGaps(grown) }, undefined, DIMENSIONS.number) };
}

/** Gridded coefficients that filled the grid before an edit are carried on to fill it afterwards. */
export function mapsExtended(before: Loose, after: Loose, body: Path): Loose {
  const [from, to] = [gridOf(before, body), gridOf(after, body)];
  if (!from || !to) return after;
  return coefficientPaths(after, body)
    .filter((path) => getIn(after, [...path, 'values']))
    .reduce((document, path) => setIn(document, path, extended(objectAt(document, path), from, to)), after);
}
