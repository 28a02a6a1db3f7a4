import type { SchemeDescriptor } from './descriptor.ts';
import { FACE_FLUX_DESCRIPTORS } from './face-flux.ts';
import { CLOSURE_DESCRIPTORS, POLYNOMIAL_DESCRIPTORS } from './polynomial.ts';
import { DEFAULT_DESCRIPTOR, PROFILE_DESCRIPTORS } from './profile.ts';

export const EULERIAN_DESCRIPTORS: SchemeDescriptor[] = [
  DEFAULT_DESCRIPTOR,
  ...FACE_FLUX_DESCRIPTORS,
  ...PROFILE_DESCRIPTORS,
  ...POLYNOMIAL_DESCRIPTORS,
  ...CLOSURE_DESCRIPTORS,
];
