import { CHARACTERISTIC_DESCRIPTORS } from './characteristic.ts';
import type { SchemeDescriptor } from './descriptor.ts';
import { EULERIAN_DESCRIPTORS } from './eulerian.ts';

/** Every one-dimensional scheme, the default first. */
export const SCHEMES: SchemeDescriptor[] = [...EULERIAN_DESCRIPTORS, ...CHARACTERISTIC_DESCRIPTORS];

export const schemeById = (id: string): SchemeDescriptor | undefined => SCHEMES.find((scheme) => scheme.id === id);
