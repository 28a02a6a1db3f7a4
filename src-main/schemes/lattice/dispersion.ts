import { FaceBalance, type Terms } from './face-balance.ts';
import type { Water } from './water.ts';

/** Disperses a field in place for `duration`. Its outer nodes must be set, and keep their values. */
export type Disperse = (values: Float64Array, duration: number) => void;

/** `entered` is that of the edges. */
export type Dispersion = (water: Water, entered?: Float64Array) => Disperse;

/** Of a linear element's volume, in the consistent mass matrix. */
export const ELEMENT_COUPLING = 1 / 6;

const halfOf = (duration: number, mass = 0): Terms => ({ advection: 0, dispersion: duration / 2, mass });

const sweeps =
  (mass: number): Dispersion =>
  (water, entered) => {
    if (!water.isDispersive) return () => undefined;
    const balance = new FaceBalance(water, entered);
    return (values, duration) => {
      for (const axis of water.lattice.axes) {
        balance.begin(values, water.volume);
        balance.explicit(axis, values, halfOf(duration, -mass));
        balance.implicit(axis, values, water.volume, halfOf(duration, mass));
      }
    };
  };

/** Crank-Nicolson along each axis in turn. */
export const crankNicolsonSweeps = sweeps(0);

/** Galerkin's linear elements with Crank-Nicolson. Factorising the matrix by axis changes it only at second order. */
export const finiteElements = sweeps(ELEMENT_COUPLING);

/** dC/dt = rate × C + source. */
export interface Reaction {
  rate: number;
  source: number;
}

/** Eqs. 31 and 32 of Stefanovic and Stefan (1997) with θ = ½. Each sweep takes half of the reaction. */
export const alternatingDirections =
  ({ rate, source }: Reaction): Dispersion =>
  (water, entered) => {
    if (!water.isDispersive && rate === 0 && source === 0) return () => undefined;
    const { lattice, volume } = water;
    const balance = new FaceBalance(water, entered);
    const diagonal = lattice.field();
    return (values, duration) => {
      for (const axis of lattice.axes) {
        balance.begin(values, volume);
        for (let at = 0; at < values.length; at++) {
          balance.masses[at] += (volume[at] * duration * (rate * values[at] + 2 * source)) / 4;
          diagonal[at] = volume[at] * (1 - (rate * duration) / 4);
        }
        balance.explicit(1 - axis, values, halfOf(duration));
        balance.implicit(axis, values, diagonal, halfOf(duration));
      }
    };
  };
