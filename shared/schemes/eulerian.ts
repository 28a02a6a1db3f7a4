import type { SchemeDescriptor } from './descriptor.ts';

export const EULERIAN_DESCRIPTORS: SchemeDescriptor[] = [];
