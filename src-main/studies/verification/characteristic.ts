import type { Check } from './check.ts';

export const CHARACTERISTIC_CHECKS: (() => Check[])[] = [];
