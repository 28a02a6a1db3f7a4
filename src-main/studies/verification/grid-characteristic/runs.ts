import { sum } from '../../../../shared/sums.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import { gridScheme } from '../../../schemes/grid-schemes.ts';
import type { LineSolver } from '../../../schemes/line-scheme.ts';

export type Profile = GridProblem['initial'];
export type Solve = (problem: GridProblem) => LineSolver;

/** Of a peak of 1. It is well below the tolerances here, and lets the Hermite schemes pass over most of a box. */
export const NEGLIGIBLE = 1e-5;

export const CLEAN = (): number => 0;

export const cloud =
  ([east, north, up = 0]: number[], width: number, height = 1): Profile =>
  (x, y, z) =>
    height * Math.exp(-((x - east) ** 2 + (y - north) ** 2 + (z - up) ** 2) / (2 * width ** 2));

export const steady = (...speeds: number[]): Profile[] => speeds.map((speed) => () => speed);

/** Anticlockwise about the origin, at `rate` radians a second. */
export const turning = (rate: number): Profile[] => [(_, y) => -rate * y, (x) => rate * x];

/** A square or a cube with clean edges and no dispersion, unless `more` says otherwise. */
export function box(
  [from, to]: number[],
  spacing: number,
  more: Pick<GridProblem, 'step' | 'velocity' | 'initial'> & Partial<GridProblem>,
): GridProblem {
  const each = (value: number): number[] => more.velocity.map(() => value);
  const nodes = each(Math.round((to - from) / spacing) + 1);
  return { origin: each(from), spacing: each(spacing), nodes, dispersion: each(0), edges: CLEAN, ...more };
}

/** The values of a problem at one time, with the measures that the papers take. */
export class Outcome {
  readonly values: Float64Array;
  private readonly problem: GridProblem;

  constructor(problem: GridProblem, values: Float64Array) {
    this.problem = problem;
    this.values = values;
  }

  get greatest(): number {
    return this.values.reduce((most, value) => Math.max(most, value));
  }

  get least(): number {
    return this.values.reduce((least, value) => Math.min(least, value));
  }

  /** In per cent of the initial mass. */
  get massGained(): number {
    return 100 * (sum(this.values) / sum(this.sampled(this.problem.initial)) - 1);
  }

  point(node: number): [number, number, number] {
    const { origin, spacing, nodes } = this.problem;
    const index = [node % nodes[0], Math.floor(node / nodes[0]) % nodes[1], Math.floor(node / (nodes[0] * nodes[1]))];
    const [x, y, z = 0] = origin.map((first, axis) => first + index[axis] * spacing[axis]);
    return [x, y, z];
  }

  /** At the nearest node. */
  at(point: number[]): number {
    const { origin, spacing, nodes } = this.problem;
    const index = point.map((place, axis) => Math.round((place - origin[axis]) / spacing[axis]));
    return this.values[index.reduceRight((node, i, axis) => node * nodes[axis] + i)];
  }

  /** From the node of the greatest value to a point. */
  crestDistance(point: number[]): number {
    const crest = this.point(this.values.indexOf(this.greatest));
    return Math.hypot(...point.map((place, axis) => place - crest[axis]));
  }

  sampled(profile: Profile): Float64Array {
    return this.values.map((_, node) => profile(...this.point(node)));
  }

  /** Their magnitudes. */
  errors(exact: Profile): Outcome {
    const errors = this.sampled(exact).map((value, node) => Math.abs(this.values[node] - value));
    return new Outcome(this.problem, errors);
  }
}

export function after(steps: number, scheme: string | Solve, problem: GridProblem): Outcome {
  const solver = (typeof scheme === 'string' ? gridScheme(scheme)!.onGrid : scheme)(problem);
  for (let count = 0; count < steps; count++) solver.advance(count * problem.step);
  return new Outcome(problem, solver.values);
}
