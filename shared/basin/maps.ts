import { compile } from '../formula/compile.ts';
import { usesVariable } from '../formula/expression.ts';
import { LIMITS } from '../limits.ts';
import { refuse } from '../problems.ts';
import type { BasinShape } from '../scenario/basin-schema.ts';
import type { BasinMap, Grid, Point, Raster } from '../scenario/basin-values.ts';
import { rounded } from '../wording.ts';
import { cellCentre, cellsInside, describePoint } from './grid.ts';
import { shoreDistances } from './shore-distance.ts';

/** Shallower water than this (m) is the rounding of a depth of 0. */
const DRY = 1e-9;

export type Sampler = (x: number, y: number, time?: number, shore?: number) => number;

/** Bilinear between the centres that have values. NaN off the raster, or where they carry less than `cover` of the weight. */
function rasterSampler({ origin, cellSize, columns, rows, values }: Raster, cover: number): Sampler {
  const slack = 0.5 + 1e-9;
  return (x, y) => {
    const across = (x - origin[0]) / cellSize - 0.5;
    const up = (y - origin[1]) / cellSize - 0.5;
    if (across < -slack || up < -slack || across > columns - 1 + slack || up > rows - 1 + slack) return NaN;
    let sum = 0;
    let weights = 0;
    for (let k = 0; k < 4; k++) {
      const i = Math.floor(across) + (k & 1);
      const j = Math.floor(up) + (k >> 1);
      const value = values[Math.max(0, Math.min(rows - 1, j)) * columns + Math.max(0, Math.min(columns - 1, i))];
      if (Number.isNaN(value)) continue;
      const weight = (1 - Math.abs(across - i)) * (1 - Math.abs(up - j));
      sum += weight * value;
      weights += weight;
    }
    return weights >= cover ? sum / weights : NaN;
  };
}

/** Reads a map at any point. A gap in gridded values gives NaN, and a formula that gives no number is refused. */
export function mapSampler(map: BasinMap, path: string, cover = 1e-6): Sampler {
  if (map.kind === 'constant') return () => map.value;
  if (map.kind === 'raster') return rasterSampler(map, cover);
  const formula = compile(map.expression, ['x', 'y', 't', 'shore']);
  const variables = new Float64Array(4);
  return (x, y, time, shore) => {
    variables[0] = x;
    variables[1] = y;
    variables[2] = time ?? 0;
    variables[3] = shore ?? 0;
    const value = formula(variables);
    if (Math.abs(value) <= LIMITS.magnitude) return value;
    const place = describePoint([x, y]) + (time === undefined ? '' : `, t = ${rounded(time, 7)} s`);
    refuse(path, `The formula gives ${rounded(value)} at ${place}. It must give a number within ±${LIMITS.magnitude}.`);
  };
}

/** 1 in each cell that is within the outline and on no island, else 0. */
export function insideShoreline(grid: Grid, shoreline: BasinShape['shoreline']): Float64Array {
  const inside = new Float64Array(grid.columns * grid.rows).fill(shoreline ? 0 : 1);
  if (shoreline) {
    for (const cell of cellsInside(grid, shoreline.outline)) inside[cell] = 1;
    for (const island of shoreline.islands) for (const cell of cellsInside(grid, island)) inside[cell] = 0;
  }
  return inside;
}

export const followsShore = (depth: BasinMap): boolean =>
  depth.kind === 'formula' && usesVariable(depth.expression, 'shore');

/** The depth at each cell's centre, and 0 on land. */
export function rasteriseDepth({ grid, shoreline, depth }: BasinShape): Float64Array {
  const sample = mapSampler(depth, 'depth', 0.5);
  const shore = followsShore(depth) ? shoreDistances({ grid, shoreline }) : undefined;
  const depths = insideShoreline(grid, shoreline);
  for (let cell = 0; cell < depths.length; cell++) {
    if (depths[cell] === 0) continue;
    const centre = cellCentre(grid, cell);
    const value = sample(centre[0], centre[1], undefined, shore?.[cell]);
    depths[cell] = value > DRY ? value : 0;
  }
  return depths;
}

export function refuseNegative(path: string, value: number, place: Point): never {
  if (Number.isNaN(value)) refuse(path, `The map has no value in the water at ${describePoint(place)}. Fill the gap.`);
  refuse(
    path,
    `The formula gives ${rounded(value)} at ${describePoint(place)}. It must not be negative; max(0, …) holds it at 0.`,
  );
}

/** A coefficient at the centre of each wet cell. Refuses gaps and negative values. */
export function rasteriseCoefficient(grid: Grid, depth: Float64Array, map: BasinMap, path: string): Float64Array {
  if (map.kind === 'constant' && map.value >= 0) return depth.map((wet) => (wet > 0 ? map.value : 0));
  const sample = mapSampler(map, path);
  return depth.map((wet, cell) => {
    const centre = cellCentre(grid, cell);
    const value = wet > 0 ? sample(...centre) : 0;
    return value >= 0 ? value : refuseNegative(path, value, centre);
  });
}
