import type { LineScheme } from '../line-scheme.ts';

/** The nodes that a stretch has beyond each of its ends. */
export const GHOSTS = 3;

/** One constituent at evenly spaced nodes along part of a river. Each end is half a spacing beyond the last node. */
export interface Stretch {
  /** Node i is at i + GHOSTS. Between steps the river changes the values, and fills the ghosts. */
  values: Float64Array;
  /** At each node: u Δt / Δx, from −1 to 1, and D Δt / Δx². */
  courant: Float64Array;
  diffusion: Float64Array;
}

/**
 * Carries the values of a stretch one step on, in place, and returns the mean concentration of the water that it took
 * through the upstream and the downstream end. It lets nothing disperse through either.
 */
export type Stepper = (stretch: Stretch) => [upstream: number, downstream: number];

/** The parts of dispersion that are taken by centred differences after advection, at the new and at the old level. */
export interface DispersionWeights {
  implicit: number;
  explicit: number;
}

export const CRANK_NICOLSON: DispersionWeights = { implicit: 0.5, explicit: 0.5 };

/** A scheme that moves values at nodes, and not mass through faces. */
export interface NodalScheme extends LineScheme {
  /** What they leave short of 1, the stepper takes itself. */
  weights: DispersionWeights;
  /** For a weakly unstable scheme: the logarithm of the most that a step amplifies any wave, or 0. */
  growth?(courant: number, diffusion: number): number;
  /** For one constituent in one stretch of `count` nodes. It may keep state of its own. */
  createStepper(count: number): Stepper;
}
