import type { Check } from './check.ts';

export const GRID_CHARACTERISTIC_CHECKS: (() => Check[])[] = [];
