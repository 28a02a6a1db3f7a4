import type { ThreePointSystem } from '../nodal/three-point-system.ts';
import { lineBuffer, lineSystems } from './line-systems.ts';
import type { Water } from './water.ts';

/** The times (s) for which advection and dispersion act, and the share of an element's volume that couples its nodes. */
export interface Terms {
  advection: number;
  dispersion: number;
  mass: number;
}

/** The weights of the node before and the node after each face in the mass that passes it. */
interface Weights {
  before: Float64Array;
  after: Float64Array;
  /** What they were worked out for. */
  key: string;
}

/** The two halves of an implicit step along one axis. Each moves mass only through faces, so that none is lost. */
export class FaceBalance {
  /** The right-hand side: each node's mass so far. */
  readonly masses: Float64Array;
  private readonly water: Water;
  private readonly entered: Float64Array | undefined;
  /** By axis, for the explicit and the implicit half. */
  private readonly weights: Weights[][];
  private readonly ratios: Float64Array;
  private readonly rings: ThreePointSystem[][] | undefined;

  constructor(water: Water, entered?: Float64Array) {
    const { lattice } = water;
    this.water = water;
    this.entered = entered;
    this.masses = lattice.field();
    this.ratios = lattice.field();
    this.weights = lattice.axes.map(() =>
      [0, 1].map(() => ({ before: lattice.field(), after: lattice.field(), key: '' })),
    );
    this.rings = lattice.periods && lineSystems(lattice);
  }

  begin(values: Float64Array, volume: Float64Array): void {
    const { masses } = this;
    for (let at = 0; at < masses.length; at++) masses[at] = values[at] * volume[at];
  }

  private weigh(axis: number, half: number, { advection, dispersion, mass }: Terms): Weights {
    const weights = this.weights[axis][half];
    const key = `${this.water.version} ${advection} ${dispersion} ${mass}`;
    if (key === weights.key) return weights;
    const { low, high, exchange, bulk } = this.water.faces[axis];
    for (let at = 0; at < low.length; at++) {
      const link = dispersion * exchange[at] - mass * bulk[at];
      weights.before[at] = advection * low[at] + link;
      weights.after[at] = advection * high[at] - link;
    }
    weights.key = key;
    return weights;
  }

  private book(axis: number, values: Float64Array, { before, after }: Weights): void {
    const { entered } = this;
    if (!entered) return;
    const { lines, strides } = this.water.lattice;
    const stride = strides[axis];
    const passed = (at: number): number => before[at] * values[at] + after[at] * values[at + stride];
    for (const { first, length } of lines[axis]) {
      entered[first - stride] += passed(first - stride);
      entered[first + length * stride] -= passed(first + (length - 1) * stride);
    }
  }

  /** Adds the fluxes of known values to the masses. */
  explicit(axis: number, values: Float64Array, terms: Terms): void {
    const { masses } = this;
    const { free, strides } = this.water.lattice;
    const stride = strides[axis];
    const weights = this.weigh(axis, 0, terms);
    const { before, after } = weights;
    for (let k = 0; k < free.length; k++) {
      const at = free[k];
      const entering = before[at - stride] * values[at - stride] + after[at - stride] * values[at];
      masses[at] += entering - (before[at] * values[at] + after[at] * values[at + stride]);
    }
    this.book(axis, values, weights);
  }

  /** Finds the free values that have those masses once their own fluxes are added. The outer ones must be set. */
  implicit(axis: number, values: Float64Array, volume: Float64Array, terms: Terms): void {
    const weights = this.weigh(axis, 1, terms);
    if (this.rings) this.solveRings(this.rings[axis], axis, values, volume, weights);
    else this.eliminate(axis, values, volume, weights);
    this.book(axis, values, weights);
  }

  /** Thomas's algorithm on all lines at once. The matrix's symmetric part is positive, so it needs no pivoting. */
  private eliminate(axis: number, values: Float64Array, volume: Float64Array, { before, after }: Weights): void {
    const { masses, ratios } = this;
    const { free, strides } = this.water.lattice;
    const stride = strides[axis];
    for (let k = 0; k < free.length; k++) {
      const at = free[k];
      const last = at - stride;
      const inversePivot = 1 / (volume[at] - after[last] + before[at] + before[last] * ratios[last]);
      ratios[at] = after[at] * inversePivot;
      values[at] = (masses[at] + before[last] * values[last]) * inversePivot;
    }
    for (let k = free.length - 1; k >= 0; k--) values[free[k]] -= ratios[free[k]] * values[free[k] + stride];
  }

  private solveRings(
    systems: ThreePointSystem[],
    axis: number,
    values: Float64Array,
    volume: Float64Array,
    { before, after }: Weights,
  ): void {
    const { lattice } = this.water;
    const stride = lattice.strides[axis];
    const row = lineBuffer(lattice, 0);
    lattice.lines[axis].forEach(({ first, length }, index) => {
      for (let i = 0, at = first; i < length; i++, at += stride) {
        systems[index].set(i, -before[at - stride], volume[at] - after[at - stride] + before[at], after[at]);
        row[i] = this.masses[at];
      }
      systems[index].solve(row, 0);
      for (let i = 0; i < length; i++) values[first + i * stride] = row[i];
    });
    lattice.wrap(values);
  }
}
