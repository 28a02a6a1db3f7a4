import type { GridSchemeDescriptor } from './grid-descriptor.ts';

export const GRID_EULERIAN_DESCRIPTORS: GridSchemeDescriptor[] = [];
