import type { EulerianScheme, ProfileForm } from '../eulerian-scheme.ts';
import { INTERPOLATED_TILTS, lagrangeTilt } from './interpolated-tilts.ts';
import { LongStepSolver } from './long-step.ts';
import { discriminated, limited, sloped, TVD_TILTS, type Tilt } from './tilts.ts';

function profileScheme(id: string, tilt: Tilt, bounded: boolean): EulerianScheme {
  const form: ProfileForm = { kind: 'profile', tilt, bounded };
  return { id, isStable: () => true, onLine: (problem) => new LongStepSolver(problem, form), inRiver: form };
}

const level: Tilt = () => 0;
const central = sloped((behind, ahead) => 0.5 * (behind + ahead));
const steeper = sloped((behind, ahead) => (Math.abs(behind) > Math.abs(ahead) ? behind : ahead));
const parabolic = lagrangeTilt(-2, 1);

export const PROFILE_SCHEMES = [
  profileScheme('upwind', level, true),
  profileScheme('lax-wendroff-long-step', lagrangeTilt(-1, 1), false),
  profileScheme('second-order-upwind', lagrangeTilt(-2, 0), false),
  profileScheme('fromm', central, false),
  profileScheme('quickest-long-step', parabolic, false),
  ...Object.entries(TVD_TILTS).map(([id, tilt]) => profileScheme(id, tilt, true)),
  profileScheme('ultra-b', limited(steeper), true),
  profileScheme('ultimate-quickest', limited(parabolic), true),
  ...Object.entries(INTERPOLATED_TILTS).flatMap(([id, tilt]) => [
    profileScheme(id, tilt, false),
    profileScheme(`${id}-limited`, limited(tilt), true),
    profileScheme(`${id}-discriminated`, discriminated(tilt), false),
  ]),
];
