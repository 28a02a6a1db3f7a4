import { junLeeChecks } from './characteristic/jun-lee.ts';
import { komatsuChecks } from './characteristic/komatsu.ts';
import { shockChecks } from './characteristic/ohgushi-shocks.ts';
import { ohgushiChecks } from './characteristic/ohgushi.ts';
import { setoChecks } from './characteristic/seto-inland-sea.ts';
import { yangChecks } from './characteristic/yang.ts';
import type { Check } from './check.ts';

export const CHARACTERISTIC_CHECKS: (() => Check[])[] = [
  junLeeChecks,
  komatsuChecks,
  ohgushiChecks,
  shockChecks,
  setoChecks,
  yangChecks,
];
