import { cellCentre, inCells } from '../../../shared/basin/grid.ts';
import { insideShoreline, mapSampler } from '../../../shared/basin/maps.ts';
import { gridCorners } from '../../../shared/basin/shore-distance.ts';
import { toDigits } from '../../../shared/digits.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { readMap, type BasinMap, type Grid, type Point, type Raster } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn } from '../../../shared/scenario/path.ts';
import type { Dimension } from '../../../shared/units/dimensions.ts';
import { conversionTo } from '../../../shared/units/quantity.ts';
import { boundsOf, distanceTo } from '../camera.ts';
import type { Water } from './shape.ts';

/** Gridded values, between the document and the brush. */

/** Enough to carry any survey through a change of unit and back. */
const KEPT_DIGITS = 12;
/** What is computed or painted is kept to this many, which keeps the document short. */
const PAINTED_DIGITS = 4;
const SLACK = 1e-6;
/** The part of a brush's radius that paints at full strength. */
const BRUSH_CORE = 0.6;

export const tidy = (value: number, digits = KEPT_DIGITS): number => toDigits(value, digits);

/** A map other than depth, or nothing if it has a fault. */
export function mapFrom(written: unknown, dimension: Dimension): BasinMap | undefined {
  let faults = 0;
  const map = readMap(written, { dimension }, () => faults++);
  return faults === 0 ? map : undefined;
}

export function rowsOf({ columns, rows, values }: Raster, unitSize = 1): (number | null)[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from(values.subarray(row * columns, (row + 1) * columns), (value) =>
      Number.isNaN(value) ? null : tidy(value / unitSize),
    ),
  );
}

/** As the document holds it, in the unit of the map that it replaces if that was gridded. */
export function writtenRaster(raster: Raster, replaced: unknown, dimension: Dimension): Loose {
  const unit = getIn(replaced, ['values']) ? getIn(replaced, ['unit']) : undefined;
  const conversion = typeof unit === 'string' ? conversionTo(dimension, unit) : undefined;
  return {
    origin: raster.origin.map((position) => tidy(position)),
    cellSize: raster.cellSize,
    ...(conversion?.ok && { unit }),
    values: rowsOf(raster, conversion?.ok ? conversion.value.scale : 1),
  };
}

/** Whether a map would have too many cells if it covered a grid, as when it lies far away. */
export function outgrows(raster: Raster, grid: Grid): boolean {
  const { left, bottom, right, top } = boundsOf([raster, grid].flatMap(gridCorners));
  return (right - left) * (top - bottom) > LIMITS.cells * raster.cellSize ** 2;
}

/** Grown with gaps until it covers a grid. Its own values stay where they are. */
export function covering(raster: Raster, grid: Grid): Raster {
  const [southWest, , northEast] = gridCorners(grid).map((corner) => inCells(raster, corner));
  const [west, south] = southWest.map((position) => Math.max(0, Math.ceil(-position - SLACK)));
  const columns = west + Math.max(raster.columns, Math.ceil(northEast[0] - SLACK));
  const rows = south + Math.max(raster.rows, Math.ceil(northEast[1] - SLACK));
  const values = new Float64Array(columns * rows).fill(NaN);
  for (let row = 0; row < raster.rows; row++) {
    values.set(
      raster.values.subarray(row * raster.columns, (row + 1) * raster.columns),
      (south + row) * columns + west,
    );
  }
  const origin: Point = [raster.origin[0] - west * raster.cellSize, raster.origin[1] - south * raster.cellSize];
  return { ...raster, origin, columns, rows, values };
}

/** Every gap takes the value of the nearest cell that has one, counted in steps across faces. */
export function withoutGaps({ columns, values }: Raster): Float64Array {
  const filled = values.slice();
  const queue = Array.from(values.keys()).filter((cell) => !Number.isNaN(values[cell]));
  for (const cell of queue) {
    const beside = [cell % columns > 0 ? cell - 1 : -1, (cell + 1) % columns > 0 ? cell + 1 : -1];
    for (const next of [...beside, cell - columns, cell + columns]) {
      if (!Number.isNaN(filled[next])) continue;
      filled[next] = filled[cell];
      queue.push(next);
    }
  }
  return filled;
}

/**
 * A map as values to paint on. Gridded values as fine as the model's keep their own cells. Any other map is read in the
 * model's wet cells and carried out over the land, so that a finer grid finds no gap at the shore.
 */
export function paintable(map: BasinMap, water: Water): Raster {
  const { grid, depths } = water;
  if (map.kind === 'raster' && map.cellSize <= grid.cellSize * (1 + SLACK) && !outgrows(map, grid))
    return covering(map, grid);
  const isDepth = map === water.depth;
  const sample = mapSampler(map, '');
  const values = depths.map((depth, cell) =>
    depth > 0 ? tidy(isDepth ? depth : sample(...cellCentre(grid, cell)), PAINTED_DIGITS) : NaN,
  );
  const raster: Raster = { kind: 'raster', ...grid, values };
  if (!isDepth) return { ...raster, values: withoutGaps(raster) };
  // Land that the depth itself makes must stay land.
  const inside = insideShoreline(grid, water.shoreline);
  return { ...raster, values: withoutGaps(raster).map((value, cell) => (inside[cell] ? values[cell] : value)) };
}

export interface Brush {
  value: number;
  radius: number;
}

/** One drag of a brush. Passing over a cell again does not paint it more. */
export class Stroke {
  readonly #before: Raster;
  readonly #brush: Brush;
  readonly #strength: Float32Array;
  readonly #values: Float64Array;
  #last: Point | undefined;

  constructor(raster: Raster, { value, radius }: Brush) {
    this.#before = raster;
    // The smallest brush still covers the cell under it in full.
    this.#brush = { value, radius: Math.max(radius, (Math.SQRT1_2 * raster.cellSize) / BRUSH_CORE) };
    this.#strength = new Float32Array(raster.values.length);
    this.#values = raster.values.slice();
  }

  /** Paints on to a point, and gives the map so far. */
  to(point: Point): Raster {
    const raster = this.#before;
    const line = [this.#last ?? point, point];
    const reach = this.#brush.radius / raster.cellSize;
    const [[west, east], [south, north]] = [raster.columns, raster.rows].map((count, axis) => {
      const ends = line.map((end) => inCells(raster, end)[axis]);
      return [Math.max(0, Math.floor(Math.min(...ends) - reach)), Math.min(count, Math.max(...ends) + reach)];
    });
    for (let row = south; row < north; row++) {
      for (let cell = row * raster.columns + west; cell < row * raster.columns + east; cell++) {
        this.#paint(cell, distanceTo(line, cellCentre(raster, cell)) / this.#brush.radius);
      }
    }
    this.#last = point;
    return { ...raster, values: this.#values };
  }

  /** The rim fades into what was there. A gap has nothing to fade into, and is painted by the core alone. */
  #paint(cell: number, offCentre: number): void {
    const strength = Math.min(1, (1 - offCentre) / (1 - BRUSH_CORE));
    const [before, { value }] = [this.#before.values[cell], this.#brush];
    if (strength <= this.#strength[cell] || (Number.isNaN(before) && strength < 1)) return;
    this.#strength[cell] = strength;
    this.#values[cell] = strength === 1 ? value : tidy(before + strength * (value - before), PAINTED_DIGITS);
  }
}
