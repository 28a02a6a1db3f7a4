import type { GridScheme } from './grid-scheme.ts';

export const GRID_EULERIAN_SCHEMES: GridScheme[] = [];
