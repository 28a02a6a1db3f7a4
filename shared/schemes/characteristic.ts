import type { SchemeDescriptor } from './descriptor.ts';

export const CHARACTERISTIC_DESCRIPTORS: SchemeDescriptor[] = [];
