import type { Check } from './check.ts';
import { chenFalconerChecks } from './eulerian/chen-falconer.ts';
import { leonardChecks } from './eulerian/leonard.ts';
import { manTsaiChecks } from './eulerian/man-tsai.ts';
import { nishikawaChecks } from './eulerian/nishikawa.ts';
import { sousaSobeyChecks } from './eulerian/sousa-sobey.ts';
import { sousaChecks } from './eulerian/sousa.ts';
import { tsaiChecks } from './eulerian/tsai.ts';
import { yuLiChecks } from './eulerian/yu-li.ts';

export const EULERIAN_CHECKS: (() => Check[])[] = [
  sousaSobeyChecks,
  sousaChecks,
  nishikawaChecks,
  chenFalconerChecks,
  tsaiChecks,
  yuLiChecks,
  manTsaiChecks,
  leonardChecks,
];
