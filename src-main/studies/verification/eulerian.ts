import type { Check } from './check.ts';

export const EULERIAN_CHECKS: (() => Check[])[] = [];
