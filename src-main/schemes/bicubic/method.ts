import {
  alternatingDirections,
  crankNicolsonSweeps,
  finiteElements,
  type Dispersion,
  type Reaction,
} from '../lattice/dispersion.ts';
import type { Lattice } from '../lattice/lattice.ts';
import type { PathRule } from '../lattice/problem-water.ts';
import { pairsOf } from './feet.ts';
import type { Fields } from './patch.ts';

/** What sets one Hermite scheme in two or three dimensions apart from another. */
export interface BicubicMethod {
  /** The mixed derivatives are left out, taken from the slopes before each step, or carried like them. */
  mixed: 'none' | 'differenced' | 'carried';
  /** Whether the first slopes are centred differences, and not the derivatives of the initial field. */
  startsFromDifferences: boolean;
  /** Whether half of the advection comes before dispersion and half after (Strang 1968). */
  isSymmetric: boolean;
  path: PathRule;
  dispersion: Dispersion;
  /** For the slopes, where it is not the same. */
  slopeDispersion?: Dispersion;
}

/** Yang, Chen and Lee (1991). */
export const HOLLY_PREISSMANN: BicubicMethod = {
  mixed: 'differenced',
  startsFromDifferences: false,
  isSymmetric: false,
  path: 'trapezoid',
  dispersion: crankNicolsonSweeps,
};

/** Khan and Liu (1998). */
export const STRANG_HERMITE: BicubicMethod = {
  mixed: 'carried',
  startsFromDifferences: false,
  isSymmetric: true,
  path: 'midpoint',
  dispersion: finiteElements,
};

/** Stefanovic and Stefan (1997). */
export const hermiteAdi = (terms: 12 | 16, { rate, source }: Reaction = { rate: 0, source: 0 }): BicubicMethod => ({
  mixed: terms === 12 ? 'none' : 'differenced',
  startsFromDifferences: true,
  isSymmetric: false,
  path: 'trapezoid',
  dispersion: alternatingDirections({ rate, source }),
  slopeDispersion: alternatingDirections({ rate, source: 0 }),
});

export const emptyFields = (lattice: Lattice): Fields =>
  Array.from({ length: 2 ** lattice.axes.length }, () => lattice.field());

/** Eq. 13 of Yang, Chen and Lee (1991). It also stands for Eq. 16 of Khan and Liu (1998), which gives 0 at every node. */
export function differenceMixed(lattice: Lattice, fields: Fields): void {
  const { free } = lattice;
  for (const [a, b] of pairsOf(lattice)) {
    const mixed = fields[(1 << a) | (1 << b)];
    const [first, second] = [fields[1 << a], fields[1 << b]];
    for (let k = 0; k < free.length; k++)
      mixed[free[k]] = (lattice.slope(first, free[k], b) + lattice.slope(second, free[k], a)) / 2;
    lattice.wrap(mixed);
  }
}
