import { centralWeights, curvatureWeights, CENTRAL } from '../face-flux/face-rule.ts';
import type { Sheet } from './sheet.ts';
import { symbols, type Complex } from './waves.ts';

/** The weights of the two nodes on each side of a face in the mass that crosses it. */
export type LineFlux = (water: number, exchange: number) => number[];

/** The mean of the two cells, less multiples of δ² in the upwind and the downwind one, with central dispersion. */
export function curvedFlux(upwind: number, downwind = 0): LineFlux {
  const rule = { ...CENTRAL, upwind, downwind };
  return (water, exchange) => {
    const curved = curvatureWeights(rule, water);
    return centralWeights(0, water, exchange).map((weight, k) => weight + curved[k]);
  };
}

/** By axis, what a flux takes from a node in a step, for each wave. */
export const lossSymbols = (flux: LineFlux, courant: number[], diffusion: number[]): Complex[][] =>
  courant.map((_, axis) => {
    const weights = flux(courant[axis], diffusion[axis]);
    return symbols({ first: -2, weights: [0, 1, 2, 3, 4].map((k) => (weights[k - 1] ?? 0) - (weights[k] ?? 0)) });
  });

/** Five diagonals: entry 2 + k of a node's row multiplies the node k further along the axis. */
export const BAND = 5;

/** The rows of what each node loses in a step through its two faces along an axis. */
export function lossBand(sheet: Sheet, axis: number, flux: LineFlux): Float64Array {
  const { low, high, water, exchange } = sheet.faces[axis];
  const band = new Float64Array(BAND * sheet.raster.roles.length);
  for (let face = 0; face < low.length; face++) {
    const weights = flux(water[face], exchange[face]);
    // Beside a shore, the outer node is the inner one again.
    const first = Number(sheet.behind[axis][low[face]] === low[face]);
    const last = 3 - Number(sheet.ahead[axis][high[face]] === high[face]);
    for (let k = 0; k < 4; k++) {
      const place = Math.max(first, Math.min(last, k));
      band[BAND * low[face] + place + 1] += weights[k];
      band[BAND * high[face] + place] -= weights[k];
    }
  }
  return band;
}

/** Adds `weight` × a step's transport of `values` to `amounts`. */
export type Transfer = (values: Float64Array, weight: number, amounts: Float64Array) => void;

function rowTimes(
  band: Float64Array,
  cell: number,
  behind: Int32Array,
  ahead: Int32Array,
  values: Float64Array,
): number {
  const row = BAND * cell;
  const before = band[row] * values[behind[behind[cell]]] + band[row + 1] * values[behind[cell]];
  const after = band[row + 3] * values[ahead[cell]] + band[row + 4] * values[ahead[ahead[cell]]];
  return before + band[row + 2] * values[cell] + after;
}

/** For cells two or more from the raster's sides, whose neighbours need no looking up. */
function passInner(
  cells: Int32Array,
  [x, y]: Float64Array[],
  columns: number,
  values: Float64Array,
  weight: number,
  amounts: Float64Array,
): void {
  for (let k = 0; k < cells.length; k++) {
    const cell = cells[k];
    const row = BAND * cell;
    const west = x[row] * values[cell - 2] + x[row + 1] * values[cell - 1];
    const east = x[row + 3] * values[cell + 1] + x[row + 4] * values[cell + 2];
    const south = y[row] * values[cell - 2 * columns] + y[row + 1] * values[cell - columns];
    const north = y[row + 3] * values[cell + columns] + y[row + 4] * values[cell + 2 * columns];
    amounts[cell] -= weight * (west + east + (south + north) + (x[row + 2] + y[row + 2]) * values[cell]);
  }
}

export function faceTransfer(sheet: Sheet, flux: LineFlux): Transfer {
  const { behind, ahead, inner, rim, raster } = sheet;
  const bands = [0, 1].map((axis) => lossBand(sheet, axis, flux));
  return (values, weight, amounts) => {
    passInner(inner, bands, raster.columns, values, weight, amounts);
    for (let axis = 0; axis < 2; axis++) {
      for (const cell of rim) amounts[cell] -= weight * rowTimes(bands[axis], cell, behind[axis], ahead[axis], values);
    }
  };
}

/** Through the faces and the links. */
export function wholeTransfer(sheet: Sheet, flux: LineFlux): Transfer {
  const throughFaces = faceTransfer(sheet, flux);
  return (values, weight, amounts) => {
    throughFaces(values, weight, amounts);
    sheet.passLinks(values, weight, amounts);
  };
}
