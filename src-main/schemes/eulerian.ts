import type { EulerianScheme } from './eulerian-scheme.ts';
import { ADAMS_SCHEME } from './face-flux/adams.ts';
import { KAPPA_SCHEMES } from './face-flux/kappa.ts';
import { TWO_LEVEL_SCHEMES } from './face-flux/two-level.ts';
import { POLYNOMIAL_SCHEMES } from './polynomial/explicit-polynomial.ts';
import { defaultOnLine } from './profile/default-profile.ts';
import { PROFILE_SCHEMES } from './profile/profile-schemes.ts';

export const EULERIAN_SCHEMES: EulerianScheme[] = [
  { id: 'default', isStable: () => true, onLine: defaultOnLine },
  ...TWO_LEVEL_SCHEMES,
  ...KAPPA_SCHEMES,
  ADAMS_SCHEME,
  ...PROFILE_SCHEMES,
  ...POLYNOMIAL_SCHEMES,
];

export function eulerianScheme(id: string): EulerianScheme {
  const scheme = EULERIAN_SCHEMES.find((candidate) => candidate.id === id);
  if (!scheme) throw new Error(`"${id}" is not a scheme in flux form.`);
  return scheme;
}
