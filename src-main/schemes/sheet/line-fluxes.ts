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

/** Four nodes and their four weights for each face across an axis. The face lies between the middle two. */
export interface FaceStencils {
  nodes: Int32Array;
  weights: Float64Array;
}

export function faceStencils(sheet: Sheet, axis: number, flux: LineFlux): FaceStencils {
  const { low, high, water, exchange } = sheet.faces[axis];
  const [nodes, weights] = [new Int32Array(4 * low.length), new Float64Array(4 * low.length)];
  for (let face = 0, at = 0; face < low.length; face++, at += 4) {
    nodes[at] = sheet.behind[axis][low[face]];
    nodes[at + 1] = low[face];
    nodes[at + 2] = high[face];
    nodes[at + 3] = sheet.ahead[axis][high[face]];
    const own = flux(water[face], exchange[face]);
    for (let k = 0; k < 4; k++) weights[at + k] = own[k];
  }
  return { nodes, weights };
}

function pass({ nodes, weights }: FaceStencils, values: Float64Array, weight: number, amounts: Float64Array): void {
  for (let at = 0; at < nodes.length; at += 4) {
    const low = nodes[at + 1];
    const high = nodes[at + 2];
    const inner = weights[at + 1] * values[low] + weights[at + 2] * values[high];
    const mass = weight * (inner + weights[at] * values[nodes[at]] + weights[at + 3] * values[nodes[at + 3]]);
    amounts[low] -= mass;
    amounts[high] += mass;
  }
}

/** Adds `weight` × a step's transport of `values` to `amounts`. */
export type Transfer = (values: Float64Array, weight: number, amounts: Float64Array) => void;

export function faceTransfer(sheet: Sheet, flux: LineFlux): Transfer {
  const stencils = [0, 1].map((axis) => faceStencils(sheet, axis, flux));
  return (values, weight, amounts) => stencils.forEach((stencil) => pass(stencil, values, weight, amounts));
}

/** Through the faces and the links. */
export function wholeTransfer(sheet: Sheet, flux: LineFlux): Transfer {
  const throughFaces = faceTransfer(sheet, flux);
  return (values, weight, amounts) => {
    throughFaces(values, weight, amounts);
    sheet.passLinks(values, weight, amounts);
  };
}
