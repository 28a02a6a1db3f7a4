import type { FaceRule } from './face-flux/face-rule.ts';
import type { LineScheme } from './line-scheme.ts';
import type { Tilt } from './profile/tilts.ts';

/** A profile inside each cell, which the water sweeps through the faces at any Courant number. */
export interface ProfileForm {
  kind: 'profile';
  tilt: Tilt;
  /** Whether it makes no new maximum or minimum. */
  bounded: boolean;
}

/** Advective and dispersive fluxes at faces, and the way that they are stepped through time. */
export interface FluxForm {
  kind: 'flux';
  rule: FaceRule;
  stepping: TimeWeights | 'runge-kutta' | 'corrected-runge-kutta' | 'adams';
}

/** The weight of the new time level in the central and dispersive fluxes, and in the curvature flux. */
export interface TimeWeights {
  central: number;
  curvature: number;
}

export interface EulerianScheme extends LineScheme {
  /** How it runs on a network. The default has none, for it is the river model's own. */
  inRiver?: ProfileForm | FluxForm;
}
