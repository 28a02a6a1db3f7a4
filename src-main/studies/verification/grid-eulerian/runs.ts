import { sum } from '../../../../shared/sums.ts';
import { extremes } from '../../../numerics/extremes.ts';
import { SHEET_SCHEMES } from '../../../schemes/grid-eulerian.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import type { LineSolver } from '../../../schemes/line-scheme.ts';
import { solveOnGrid } from '../../../schemes/sheet/on-grid.ts';
import { edgeOf, symbol } from '../../../schemes/von-neumann.ts';
import type { Row } from '../measures.ts';

export type Shape = (x: number, y: number) => number;

export const bell =
  ([east, north]: number[], width: number, height = 1): Shape =>
  (x, y) =>
    height * Math.exp((-0.5 * ((x - east) ** 2 + (y - north) ** 2)) / width ** 2);

export const column =
  ([east, north]: number[], radius: number, height = 1): Shape =>
  (x, y) =>
    Math.hypot(x - east, y - north) <= radius ? height : 0;

/** Anticlockwise about the origin. */
export const rotation = (period: number): GridProblem['velocity'] => [
  (_, y) => (-2 * Math.PI * y) / period,
  (x) => (2 * Math.PI * x) / period,
];

export const uniform = (speeds: number[]): GridProblem['velocity'] => speeds.map((speed) => () => speed);

/** A square about the origin, with clean water beyond it. */
export const square = (
  nodes: number,
  spacing: number,
  given: Pick<GridProblem, 'step' | 'velocity' | 'initial'> & Partial<GridProblem>,
): GridProblem => ({
  origin: [0, 1].map(() => (-spacing * (nodes - 1)) / 2),
  spacing: [spacing, spacing],
  nodes: [nodes, nodes],
  dispersion: [0, 0],
  edges: () => 0,
  ...given,
});

/** A periodic square of unit cells and a unit step. */
export const torus = (nodes: number, courant: number[], diffusion: number[], initial: Shape): GridProblem =>
  square(nodes, 1, {
    origin: [0, 0],
    step: 1,
    velocity: uniform(courant),
    dispersion: diffusion,
    initial,
    edges: 'periodic',
  });

export const start = (id: string, problem: GridProblem, isOpen = false): LineSolver =>
  solveOnGrid(SHEET_SCHEMES.get(id)!, problem, isOpen);

/** Takes more steps. The edges of these problems do not change, so the time does not matter. */
export function after(solver: LineSolver, steps: number): Float64Array {
  for (let count = 0; count < steps; count++) solver.advance(0);
  return solver.values;
}

export const sampled = ({ origin, spacing, nodes }: GridProblem, shape: Shape): Float64Array =>
  Float64Array.from({ length: nodes[0] * nodes[1] }, (_, k) =>
    shape(origin[0] + (k % nodes[0]) * spacing[0], origin[1] + Math.floor(k / nodes[0]) * spacing[1]),
  );

export const differences = (values: Float64Array, problem: GridProblem, exact: Shape): Float64Array =>
  sampled(problem, exact).map((value, node) => Math.abs(values[node] - value));

export const massChange = (values: Float64Array, problem: GridProblem): number =>
  Math.abs(sum(values) / sum(sampled(problem, (x, y) => problem.initial(x, y, 0))) - 1);

export function extremeRows(name: string, values: Float64Array, [most, least]: number[], tolerance: number): Row[] {
  const [min, max] = extremes(values);
  return [
    [`${name}, maximum`, most, max, tolerance],
    [`${name}, minimum`, least, min, tolerance],
  ];
}

/** A claim, as 1 where it holds. */
export const claim = (text: string, holds: boolean, cause?: string): Row => [
  `${text} (1 if so)`,
  1,
  Number(holds),
  0,
  cause,
];

/** The weights of one step: node k of the result weighs what lay k nodes before it. */
export const impulseResponse = (id: string, nodes: number, courant: number[], diffusion: number[]): Float64Array =>
  after(
    start(
      id,
      torus(nodes, courant, diffusion, (x, y) => Number(x === 0 && y === 0)),
    ),
    1,
  );

/** G of an explicit scheme for a wave of these angles. */
export function amplification(id: string, courant: number[], diffusion: number[], angles: number[]): number[] {
  const nodes = 9;
  const offset = (k: number): number => ((k + 4) % nodes) - 4;
  const weights = impulseResponse(id, nodes, courant, diffusion);
  return [Math.cos, Math.sin].map((wave) =>
    sum(
      weights.map(
        (weight, k) => weight * wave(-angles[0] * offset(k % nodes) - angles[1] * offset(Math.floor(k / nodes))),
      ),
    ),
  );
}

const RING = 40;

/** The largest |G| of any scheme of two time levels, over the waves of a periodic square. */
export function ringGrowth(id: string, courant: number[]): number {
  const response = impulseResponse(id, RING, courant, [0, 0]);
  const angles = Array.from({ length: RING }, (_, k) => (2 * Math.PI * k) / RING);
  const rows = angles.map((_, row) => ({ first: 0, weights: response.subarray(row * RING, (row + 1) * RING) }));
  const growths = angles.slice(0, RING / 2 + 1).flatMap((alongX) => {
    const sums = rows.map((row) => symbol(row, alongX));
    const [real, imaginary] = [0, 1].map((part) => ({ first: 0, weights: sums.map((pair) => pair[part]) }));
    return angles.map((alongY) => {
      const [[a, b], [c, d]] = [symbol(real, alongY), symbol(imaginary, alongY)];
      return Math.hypot(a - d, b + c);
    });
  });
  return Math.max(...growths);
}

/** The first value at which a property fails, searched from below in steps of `stride`. */
export function firstFailure(holds: (value: number) => boolean, stride: number, halvings: number): number {
  let value = 0;
  while (holds(value + stride)) value += stride;
  return edgeOf(holds, value, value + stride, halvings);
}

/** The largest `size` of ν without dispersion, in the least stable of three directions of flow. */
export function courantLimit(isStable: (courant: number[]) => boolean, size: (courant: number[]) => number): number {
  const limits = [0, -0.4, 1].map((slope) => {
    const unit = [1, slope].map((part) => part / size([1, Math.abs(slope)]));
    return firstFailure((scale) => isStable(unit.map((part) => scale * part)), 0.35, 7);
  });
  return Math.min(...limits);
}

export const ringLimit = (id: string, size: (courant: number[]) => number = sum): number =>
  courantLimit((courant) => ringGrowth(id, courant) <= 1 + 1e-12, size);
