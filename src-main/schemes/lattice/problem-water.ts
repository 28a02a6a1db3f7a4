import type { GridProblem } from '../grid-scheme.ts';
import type { LineSolver } from '../line-scheme.ts';
import { FREE, Lattice, OUTER } from './lattice.ts';
import type { Edges, Faces, Stepping, Water } from './water.ts';

/** The two second-order Runge-Kutta rules for a path. They agree where the velocity is linear. */
export type PathRule = 'midpoint' | 'trapezoid';

/** Edge nodes that are given count among the `reach` nodes that a scheme needs beyond the free ones. */
function latticeOf({ origin, spacing, nodes, coordinates, edges }: GridProblem, reach: number): Lattice {
  const places =
    coordinates ?? nodes.map((length, axis) => Array.from({ length }, (_, i) => origin[axis] + i * spacing[axis]));
  const margin = edges === 'periodic' ? 0 : 1;
  const kindAt = (index: number[]): number =>
    index.every((i, axis) => i >= margin && i < nodes[axis] - margin) ? FREE : OUTER;
  const periods = edges === 'periodic' ? nodes.map((count, axis) => count * spacing[axis]) : undefined;
  return new Lattice(places, reach - margin, kindAt, periods);
}

/** The water and the edges of a test problem. */
export class ProblemWater implements Water, Edges {
  readonly problem: GridProblem;
  readonly lattice: Lattice;
  readonly velocity: Float64Array[];
  readonly faces: Faces[];
  readonly version = 0;
  readonly volume: Float64Array;
  readonly isDispersive: boolean;
  private readonly rule: PathRule;
  private readonly outerPlaces: Float64Array[];
  private readonly traced = new Map<number, Float64Array[]>();

  constructor(problem: GridProblem, reach: number, rule: PathRule = 'midpoint') {
    const lattice = latticeOf(problem, reach);
    this.problem = problem;
    this.lattice = lattice;
    this.rule = rule;
    this.outerPlaces = [0, 1, 2].map((axis) => Float64Array.from(lattice.outer, (at) => lattice.place(at, axis)));
    this.isDispersive = problem.dispersion.some((value) => value > 0);
    this.velocity = lattice.axes.map((axis) => lattice.field((at) => problem.velocity[axis](...lattice.point(at))));
    this.volume = lattice.field((at) => lattice.axes.reduce((product, axis) => product * this.width(at, axis), 1));
    for (const field of [...this.velocity, this.volume]) lattice.wrap(field);
    this.faces = lattice.axes.map((axis) => this.facesAcross(axis));
  }

  private width(at: number, axis: number): number {
    const { lattice } = this;
    const before = lattice.indices[axis][at] > 0 ? at - lattice.strides[axis] : at;
    return (lattice.gap(before, axis) + lattice.gap(at, axis)) / 2;
  }

  private facesAcross(axis: number): Faces {
    const { lattice, velocity, problem } = this;
    const area = lattice.field((at) =>
      lattice.axes.reduce((product, other) => (other === axis ? product : product * this.width(at, other)), 1),
    );
    return {
      low: lattice.field((at) => (area[at] * velocity[axis][at]) / 2),
      high: lattice.field((at) => (area[at] * (velocity[axis][at + lattice.strides[axis]] ?? 0)) / 2),
      exchange: lattice.field((at) => (area[at] * problem.dispersion[axis]) / lattice.gap(at, axis)),
      bulk: lattice.field((at) => area[at] * lattice.gap(at, axis)),
    };
  }

  /** Traced in pieces no longer than the problem's step. */
  shifts(duration: number): Float64Array[] {
    const known = this.traced.get(duration);
    if (known) return known;
    const { lattice, problem } = this;
    const pieces = Math.ceil(duration / problem.step - 1e-9);
    const shifts = lattice.axes.map(() => lattice.field());
    for (let at = 0; at < lattice.size; at++) {
      const point = lattice.point(at);
      for (let piece = 0; piece < pieces; piece++) {
        this.meanVelocity(point, duration / pieces).forEach((speed, axis) => {
          point[axis] -= (speed * duration) / pieces;
          shifts[axis][at] -= (speed * duration) / pieces;
        });
      }
    }
    this.traced.set(duration, shifts);
    return shifts;
  }

  velocityAt([x, y, z]: number[]): number[] {
    return this.lattice.axes.map((axis) => this.problem.velocity[axis](x, y, z));
  }

  /** On the way to `point`. */
  private meanVelocity(point: number[], duration: number): number[] {
    const here = this.velocityAt(point);
    const back = this.rule === 'midpoint' ? duration / 2 : duration;
    const there = this.velocityAt(point.map((place, axis) => place - back * (here[axis] ?? 0)));
    return this.rule === 'midpoint' ? there : there.map((speed, axis) => (speed + here[axis]) / 2);
  }

  surround(values: Float64Array, time: number, lags: number[] = []): void {
    const { lattice, velocity } = this;
    const { edges } = this.problem;
    if (edges === 'periodic') return lattice.wrap(values);
    const { outer } = lattice;
    const [x, y, z] = this.outerPlaces.map((places, axis) =>
      lags[axis] ? places.map((place, k) => place - lags[axis] * velocity[axis][outer[k]]) : places,
    );
    for (let k = 0; k < outer.length; k++) values[outer[k]] = edges(x[k], y[k], z[k], time);
  }

  hold(values: Float64Array, time: number, lags?: number[]): void {
    this.surround(values, time, lags);
  }

  initialValues(): Float64Array {
    return this.lattice.field((at) => this.problem.initial(...this.lattice.point(at)));
  }

  /** `advance` gives the field after the step. */
  solver(initial: Float64Array, advance: (time: number) => Float64Array): LineSolver {
    const { nodes } = this.lattice;
    const values = Float64Array.from(nodes, (at) => initial[at]);
    return {
      values,
      advance: (time) => {
        const field = advance(time);
        for (let node = 0; node < nodes.length; node++) values[node] = field[nodes[node]];
      },
    };
  }
}

export function steppedOnGrid(stepping: Stepping, reach: number, problem: GridProblem): LineSolver {
  const water = new ProblemWater(problem, reach);
  const values = water.initialValues();
  const advance = stepping(water, water);
  return water.solver(values, (time) => {
    advance(values, time, problem.step);
    water.surround(values, time + problem.step);
    return values;
  });
}
