import { cellWidths } from '../../../shared/lab/grid-cases.ts';
import type { GridTrial } from '../../../shared/lab/grid-trial.ts';
import { pointsOf, type Curve, type Plot } from '../../results/plot.ts';

export const AXIS_NAMES = ['x', 'y', 'z'];

/** A plane of a grid. Its rows run from the bottom up. */
export interface Slice {
  across: number[];
  up: number[];
  values: Float32Array;
}

const strideOf = (axes: number[][], axis: number): number =>
  axes.slice(0, axis).reduce((stride, { length }) => stride * length, 1);

/** Where a node is in the values, with its index along each of the `free` axes set to 0. */
const offsetOf = (axes: number[][], node: number[], free: number[]): number =>
  node.reduce((offset, index, axis) => offset + (free.includes(axis) ? 0 : index * strideOf(axes, axis)), 0);

/** The node in the middle of the exact solution's top, by its index along each axis. */
export function peakNode({ axes, exact }: GridTrial): number[] {
  const peak = exact.reduce((most, value) => Math.max(most, value));
  const tops = [...exact.keys()].filter((at) => exact[at] === peak);
  const at = tops[tops.length >> 1];
  return axes.map(({ length }, axis) => Math.floor(at / strideOf(axes, axis)) % length);
}

export function sliceOf(axes: number[][], values: Float32Array, plane: number[], node: number[]): Slice {
  const [across, up] = plane.map((axis) => axes[axis]);
  const [right, above] = plane.map((axis) => strideOf(axes, axis));
  const first = offsetOf(axes, node, plane);
  const valueAt = (_: unknown, at: number): number =>
    values[first + (at % across.length) * right + Math.floor(at / across.length) * above];
  return { across, up, values: Float32Array.from({ length: across.length * up.length }, valueAt) };
}

/** The edges of an axis's cells in whole pixels, true to scale. */
export function pixelEdges(places: number[], pixelsPerMetre: number): number[] {
  let reached = 0;
  return [0, ...cellWidths(places).map((width) => Math.round(pixelsPerMetre * (reached += width)))];
}

/** Along one axis through a node. `shown` must not be empty. */
export function sectionPlot(
  shown: { label: string; colour: number; trial: GridTrial }[],
  axis: number,
  node: number[],
): Plot {
  const { axes, exact } = shown[0].trial;
  const places = axes[axis];
  const [first, stride] = [offsetOf(axes, node, [axis]), strideOf(axes, axis)];
  const along = (values: Float32Array): Curve['points'] =>
    pointsOf(
      places,
      1,
      places.map((_, index) => values[first + index * stride]),
    );
  const held = node.flatMap((index, other) => (other === axis ? [] : `${AXIS_NAMES[other]} = ${axes[other][index]} m`));
  return {
    title: `Section at ${held.join(', ')}`,
    x: { title: `${AXIS_NAMES[axis]} (m), at ${held.join(', ')}`, min: places[0], max: places[places.length - 1] },
    y: { title: 'Concentration' },
    curves: [
      ...shown.map(({ label, colour, trial }) => ({ name: label, colour, points: along(trial.computed) })),
      { name: 'Exact', style: 'envelope', points: along(exact) },
    ],
  };
}
