import type { LineSolver } from './line-scheme.ts';

/** C_t + u·∇C = ∇·(D ∇C) on a rectangular grid. Each list has an entry for each of its two or three axes. */
export interface GridProblem {
  /** Node i of an axis is at origin + i × spacing. In `values`, x varies fastest, then y. */
  origin: number[];
  spacing: number[];
  nodes: number[];
  /** Only for a `stretched` scheme: the rising places of each axis's nodes, in place of the even ones. */
  coordinates?: number[][];
  step: number;
  /** Steady, of either sign and without divergence. In two dimensions z is 0. */
  velocity: ((x: number, y: number, z: number) => number)[];
  dispersion: number[];
  /** Only for a `reacting` scheme: adds rate × C + source to the right side. */
  reaction?: { rate: number; source: number };
  /** A scheme may take cells with no greater value as empty, which saves time in a large and mostly empty box. */
  negligible?: number;
  /** Defined beyond the edges too, so that a scheme may take its derivatives or its averages. */
  initial(x: number, y: number, z: number): number;
  /** The period is nodes × spacing. Otherwise this gives the value on and beyond the edges, wherever a scheme needs one. */
  edges: 'periodic' | ((x: number, y: number, z: number, time: number) => number);
}

export interface GridScheme {
  /** Of its descriptor. */
  id: string;
  /** Whether a step with these ν = u Δt / Δx, of either sign, and μ = D Δt / Δx² along each axis is stable. */
  isStable(courant: number[], diffusion: number[]): boolean;
  onGrid(problem: GridProblem): LineSolver;
}
