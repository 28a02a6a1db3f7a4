import {
  adaptive,
  boundedFifth,
  curvatureRule,
  fifth,
  fourthCentral,
  harmonicRule,
  minmodRule,
  quick,
  seventh,
  superbeeRule,
  ultra,
  ultraB,
  type FaceRule,
} from './face-rules.ts';

export interface SteadyScheme {
  /** Without one, the flow carries the upwind cell's value. */
  face?: FaceRule;
  /** The cell Péclet number P* at which central differencing would give the same flux. */
  effectivePeclet?: (peclet: number) => number;
  /** Given if the face values are limited: the `steepness` of the stencil while it is solved by iteration. */
  steepness?: number;
}

/** The paper suggests 100, which is a little sharper, but at even 10 the iteration often fails in eddies. */
const ULTRA_STEEPNESS = 5;
const TVD_STEEPNESS = 2;

const SCHEMES: Record<string, SteadyScheme> = {
  default: { face: boundedFifth, steepness: TVD_STEEPNESS },
  'steady-ultra-quick': { face: ultra(quick), steepness: ULTRA_STEEPNESS },
  'steady-ultra-fifth': { face: ultra(fifth), steepness: ULTRA_STEEPNESS },
  'steady-ultra-adaptive': { face: ultra(adaptive), steepness: ULTRA_STEEPNESS },
  'steady-ultra-b': { face: ultraB, steepness: ULTRA_STEEPNESS },
  'steady-minmod': { face: minmodRule, steepness: TVD_STEEPNESS },
  'steady-harmonic': { face: harmonicRule, steepness: TVD_STEEPNESS },
  'steady-superbee': { face: superbeeRule, steepness: TVD_STEEPNESS },
  'steady-central': { face: curvatureRule(0) },
  'steady-second-upwind': { face: curvatureRule(1 / 2) },
  'steady-fromm': { face: curvatureRule(1 / 4) },
  'steady-quick': { face: quick },
  'steady-fourth-central': { face: fourthCentral },
  'steady-fifth': { face: fifth },
  'steady-seventh': { face: seventh },
  'steady-upwind': {},
  'steady-hybrid': { effectivePeclet: (p) => Math.min(p, 2) },
  'steady-exponential': { effectivePeclet: (p) => 2 * Math.tanh(p / 2) },
  'steady-power-law': { effectivePeclet: (p) => (2 * p) / (p + 2 * Math.max(0, 1 - p / 10) ** 5) },
  'steady-raithby-schneider': {
    effectivePeclet: (p) => 1 / (p ** 2 / (2 * (5 + p ** 2)) + (1 + 0.005 * p ** 2) / (p * (1 + 0.05 * p ** 2))),
  },
};

export function steadyScheme(id: string): SteadyScheme {
  if (!Object.hasOwn(SCHEMES, id)) throw new RangeError(`There is no steady scheme "${id}".`);
  return SCHEMES[id];
}
