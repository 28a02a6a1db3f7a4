import type { LineScheme } from './line-scheme.ts';

export const CHARACTERISTIC_SCHEMES: LineScheme[] = [];
