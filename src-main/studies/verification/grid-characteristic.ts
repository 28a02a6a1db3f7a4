import type { Check } from './check.ts';
import { khanLiuChecks } from './grid-characteristic/khan-liu.ts';
import { sixPointGridChecks } from './grid-characteristic/six-point.ts';
import { stefanovicChecks } from './grid-characteristic/stefanovic.ts';
import { tsaiGridChecks } from './grid-characteristic/tsai.ts';
import { yangChenLeeChecks } from './grid-characteristic/yang-chen-lee.ts';

export const GRID_CHARACTERISTIC_CHECKS: (() => Check[])[] = [
  tsaiGridChecks,
  sixPointGridChecks,
  khanLiuChecks,
  yangChenLeeChecks,
  stefanovicChecks,
];
