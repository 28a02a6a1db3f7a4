import type { ThreePointSystem } from '../nodal/three-point-system.ts';
import type { Line } from './lattice.ts';
import { lineBuffer, lineSystems } from './line-systems.ts';
import type { Water } from './water.ts';

/** The times (s) for which advection and dispersion act, and the share of an element's volume that couples its nodes. */
export interface Terms {
  advection: number;
  dispersion: number;
  mass: number;
}

/** The two halves of an implicit step along one axis. Each moves mass only through faces, so that none is lost. */
export class FaceBalance {
  /** The right-hand side: each node's mass so far. */
  readonly masses: Float64Array;
  private readonly water: Water;
  private readonly entered: Float64Array | undefined;
  private readonly systems: ThreePointSystem[][];
  private readonly line: Float64Array;
  /** For the faces of one line: the weights of the node before and the node after in the mass that passes. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(water: Water, entered?: Float64Array) {
    this.water = water;
    this.entered = entered;
    this.masses = water.lattice.field();
    this.systems = lineSystems(water.lattice);
    [this.line, this.before, this.after] = [0, 1, 2].map(() => lineBuffer(water.lattice, 1));
  }

  begin(values: Float64Array, volume: Float64Array): void {
    const { masses } = this;
    for (let at = 0; at < masses.length; at++) masses[at] = values[at] * volume[at];
  }

  private weigh(axis: number, { first, length }: Line, { advection, dispersion, mass }: Terms): void {
    const { low, high, exchange, bulk } = this.water.faces[axis];
    const stride = this.water.lattice.strides[axis];
    for (let face = 0, at = first - stride; face <= length; face++, at += stride) {
      const link = dispersion * exchange[at] - mass * bulk[at];
      this.before[face] = advection * low[at] + link;
      this.after[face] = advection * high[at] - link;
    }
  }

  private book(values: Float64Array, stride: number, { first, length }: Line): void {
    const { entered, before, after } = this;
    if (!entered) return;
    const beyond = first + length * stride;
    entered[first - stride] += before[0] * values[first - stride] + after[0] * values[first];
    entered[beyond] -= before[length] * values[beyond - stride] + after[length] * values[beyond];
  }

  /** Adds the fluxes of known values to the masses. */
  explicit(axis: number, values: Float64Array, terms: Terms): void {
    const { masses, before, after } = this;
    const { lines, strides } = this.water.lattice;
    const stride = strides[axis];
    for (const line of lines[axis]) {
      this.weigh(axis, line, terms);
      for (let face = 0, at = line.first; face <= line.length; face++, at += stride) {
        const passed = before[face] * values[at - stride] + after[face] * values[at];
        masses[at - stride] -= passed;
        masses[at] += passed;
      }
      this.book(values, stride, line);
    }
  }

  /** Finds the free values that have those masses once their own fluxes are added. The outer ones must be set. */
  implicit(axis: number, values: Float64Array, volume: Float64Array, terms: Terms): void {
    const { masses, before, after, line: row } = this;
    const { lattice } = this.water;
    const stride = lattice.strides[axis];
    lattice.lines[axis].forEach((line, index) => {
      const { first, length } = line;
      const system = this.systems[axis][index];
      this.weigh(axis, line, terms);
      for (let i = 0, at = first; i < length; i++, at += stride) {
        system.set(i, -before[i], volume[at] - after[i] + before[i + 1], after[i + 1]);
        row[i + 1] = masses[at];
      }
      row[0] = values[first - stride];
      row[length + 1] = values[first + length * stride];
      system.solve(row, 1);
      for (let i = 0, at = first; i < length; i++, at += stride) values[at] = row[i + 1];
      this.book(values, stride, line);
    });
    lattice.wrap(values);
  }
}
