import type { Problem } from '../../../shared/problems.ts';
import type { Discharge, StepLimit } from '../model.ts';
import type { Junction } from './network.ts';

/** Advection and dispersion over a whole river, by one scheme. */
export interface Transport {
  /** What has left by each outlet, net of what has come back in. */
  readonly discharged: Map<Junction, Discharge>;
  /** Moves the water and what it holds. Calls `afterAdvection` once, when the cells have their new volumes. */
  advance(start: number, end: number, afterAdvection: () => void): void;
  /** The longest step that is stable now, for a scheme that has one. */
  stepLimit?(time: number): StepLimit;
  warnings?(): Problem[];
}
