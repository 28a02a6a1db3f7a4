import type { LineScheme } from './line-scheme.ts';

export const EULERIAN_SCHEMES: LineScheme[] = [];
