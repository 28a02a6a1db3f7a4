import type { Check } from './check.ts';

export const GRID_EULERIAN_CHECKS: (() => Check[])[] = [];
