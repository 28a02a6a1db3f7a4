import type { GridSchemeDescriptor } from './grid-descriptor.ts';

export const GRID_CHARACTERISTIC_DESCRIPTORS: GridSchemeDescriptor[] = [];
