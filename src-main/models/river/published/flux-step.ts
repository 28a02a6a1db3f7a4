import type { RiverState } from '../river-state.ts';
import type { CellContents } from './cell-contents.ts';
import type { FaceFluxes } from './face-fluxes.ts';
import type { StepWater } from './step-water.ts';

/** The equations of a step in space, which all constituents share. */
export interface FluxSystem {
  river: RiverState;
  water: StepWater;
  fluxes: FaceFluxes;
  contents: CellContents;
}

/** What one constituent is given during a step. */
export interface Supplies {
  /** For each junction, the mass that enters it from outside or, where its concentration is held, that value. */
  atJunctions: Float64Array;
  /** For each segment, the mass that each cell gains from the side. */
  lateral: Float64Array;
}

/** A way through time. */
export interface FluxStep {
  /** Called whenever the system has changed. */
  prepare?(): void;
  /**
   * Moves `values` on by the step. Gives the net mass that left the river at each junction, and after those the mass
   * that the lateral outflows took.
   */
  advance(values: Float64Array, supplies: Supplies): Float64Array;
}
