import type { Check } from './check.ts';
import { balzanoChecks } from './grid-eulerian/balzano.ts';
import { chenFalconerGridChecks } from './grid-eulerian/chen-falconer.ts';
import { leonardNiknafsChecks } from './grid-eulerian/leonard-niknafs.ts';
import { manTsaiGridChecks } from './grid-eulerian/man-tsai.ts';
import { sousaSobeyGridChecks } from './grid-eulerian/sousa-sobey.ts';

export const GRID_EULERIAN_CHECKS: (() => Check[])[] = [
  sousaSobeyGridChecks,
  chenFalconerGridChecks,
  balzanoChecks,
  manTsaiGridChecks,
  leonardNiknafsChecks,
];
