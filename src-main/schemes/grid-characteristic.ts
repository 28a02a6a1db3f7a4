import type { GridScheme } from './grid-scheme.ts';

export const GRID_CHARACTERISTIC_SCHEMES: GridScheme[] = [];
