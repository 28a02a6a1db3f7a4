import type { Problem } from '../../../shared/problems.ts';
import { countAtOrBelow } from '../../numerics/curve.ts';
import type { Ledger } from '../ledger.ts';
import type { StepLimit } from '../model.ts';
import type { Substance } from './inputs.ts';
import type { Motion } from './motion.ts';
import type { Rings } from './rings.ts';

export interface Setting {
  rings: Rings;
  motion: Motion;
  substances: Substance[];
  ledger: Ledger;
}

/** A scheme with its own cells: rings for the default, and the nodes between them for the published schemes. */
export interface Transport {
  /** Each cell's radius (m) and plan area (m2), and each constituent's concentrations there. */
  readonly radii: Float64Array;
  readonly areas: Float64Array;
  readonly values: Float64Array[];
  warnings(): Problem[];
  stepLimit(time: number, quietFor: number): StepLimit;
  /** Advection, diffusion and loads. */
  advance(time: number, step: number): void;
  /** The concentration at each radius. */
  sample(constituent: number, radii: number[], values: Float64Array): void;
  /** The concentration in each ring. */
  field(constituent: number): Float32Array;
}

/** Adds a ring of mass at r to the two nearest cells, keeping its mean r², which is what advection carries. */
export function deposit(
  { radii, areas }: Pick<Transport, 'radii' | 'areas'>,
  values: Float64Array,
  r: number,
  massPerGap: number,
): void {
  const outer = Math.max(1, Math.min(radii.length - 1, countAtOrBelow(radii, r)));
  const [a, b] = [radii[outer - 1] ** 2, radii[outer] ** 2];
  // The mean r² of a ring exceeds that of its centre by a quarter of its width squared.
  const wanted = r * r - 0.25 * (radii[1] - radii[0]) ** 2;
  const share = Math.max(0, Math.min(1, (wanted - a) / (b - a)));
  values[outer - 1] += ((1 - share) * massPerGap) / areas[outer - 1];
  values[outer] += (share * massPerGap) / areas[outer];
}
