import { cellCentre } from '../../../shared/basin/grid.ts';
import { mapSampler, rasteriseCoefficient, refuseNegative } from '../../../shared/basin/maps.ts';
import type { Mesh } from '../../../shared/basin/mesh.ts';
import type { BasinMap } from '../../../shared/scenario/basin-values.ts';
import { enclose } from '../../numerics/enclosure.ts';

const GAUSS_OFFSETS = [-Math.sqrt(0.15), 0, Math.sqrt(0.15)];
const GAUSS_WEIGHTS = [5 / 18, 8 / 18, 5 / 18];
/** A square is quartered while it holds a jump, or its mean and its centre differ by this much of the largest value. */
const ROUGH = 0.01;
const MOST_QUARTERINGS = 6;
/** A formula may fall below 0 by this fraction of its largest value through rounding. */
const ROUNDING = 1e-12;

export interface InitialField {
  values: Float64Array;
  /** The extremes of the field itself, which pass those of its averages. */
  least: number;
  most: number;
}

/** The average of a field over each wet cell. */
export function initialField({ grid, depth }: Mesh, map: BasinMap, path: string): InitialField {
  if (map.kind !== 'formula') {
    // Gridded values are averages already, and the first survey of the cells finds their extremes.
    return { values: rasteriseCoefficient(grid, depth, map, path), least: Infinity, most: 0 };
  }
  const sample = mapSampler(map, path);
  const scale = depth.reduce((most, wet, cell) => {
    return wet > 0 ? Math.max(most, sample(...cellCentre(grid, cell)) || 0) : most;
  }, 0);
  let [least, most] = [Infinity, 0];
  const valueAt = (x: number, y: number): number => {
    const found = sample(x, y);
    if (!(found >= -ROUNDING * scale)) refuseNegative(path, found, [x, y]);
    const value = Math.max(0, found);
    least = Math.min(least, value);
    most = Math.max(most, value);
    return value;
  };
  const jumpsWithin = (x: number, y: number, reach: number): boolean =>
    enclose(map.expression, { x: [x - reach, x + reach], y: [y - reach, y + reach] }).switches;
  const mayJump = jumpsWithin(...grid.origin, grid.cellSize * Math.max(grid.columns, grid.rows));
  const average = (x: number, y: number, size: number, quarterings: number): number => {
    const centre = valueAt(x, y);
    let departure = 0;
    for (let k = 0; k < 9; k++) {
      const i = k % 3;
      const j = (k - i) / 3;
      const value = k === 4 ? centre : valueAt(x + GAUSS_OFFSETS[i] * size, y + GAUSS_OFFSETS[j] * size);
      departure += GAUSS_WEIGHTS[i] * GAUSS_WEIGHTS[j] * (value - centre);
    }
    if (quarterings === MOST_QUARTERINGS) return centre + departure;
    const rough = Math.abs(departure) > ROUGH * scale || (mayJump && jumpsWithin(x, y, 0.499999 * size));
    if (!rough) return centre + departure;
    const quarter = (east: number, north: number): number =>
      average(x + (east * size) / 4, y + (north * size) / 4, size / 2, quarterings + 1);
    return (quarter(-1, -1) + quarter(1, 1) + (quarter(-1, 1) + quarter(1, -1))) / 4;
  };
  const values = depth.map((wet, cell) => (wet > 0 ? average(...cellCentre(grid, cell), grid.cellSize, 0) : 0));
  return { values, least, most };
}
