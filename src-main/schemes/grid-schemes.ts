import { GRID_CHARACTERISTIC_SCHEMES } from './grid-characteristic.ts';
import { GRID_EULERIAN_SCHEMES } from './grid-eulerian.ts';
import type { GridScheme } from './grid-scheme.ts';

const SCHEMES = [...GRID_EULERIAN_SCHEMES, ...GRID_CHARACTERISTIC_SCHEMES];

export const gridScheme = (id: string): GridScheme | undefined => SCHEMES.find((scheme) => scheme.id === id);
