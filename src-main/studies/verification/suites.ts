import { junLeeChecks } from './characteristic/jun-lee.ts';
import { komatsuChecks } from './characteristic/komatsu.ts';
import { ohgushiChecks } from './characteristic/ohgushi.ts';
import { shockChecks } from './characteristic/ohgushi-shocks.ts';
import { setoChecks } from './characteristic/seto-inland-sea.ts';
import { yangChecks } from './characteristic/yang.ts';
import type { Check } from './check.ts';
import { chenFalconerChecks } from './eulerian/chen-falconer.ts';
import { leonardChecks, limiterChecks } from './eulerian/leonard.ts';
import { manTsaiChecks } from './eulerian/man-tsai.ts';
import { nishikawaChecks } from './eulerian/nishikawa.ts';
import { sousaChecks } from './eulerian/sousa.ts';
import { sousaSobeyChecks } from './eulerian/sousa-sobey.ts';
import { tsaiChecks } from './eulerian/tsai.ts';
import { yuLiChecks } from './eulerian/yu-li.ts';
import { khanLiuChecks } from './grid-characteristic/khan-liu.ts';
import { komatsuGridChecks, ohgushiGridChecks } from './grid-characteristic/six-point.ts';
import { stefanovicChecks } from './grid-characteristic/stefanovic.ts';
import { tsaiGridChecks } from './grid-characteristic/tsai.ts';
import { yangChenLeeChecks } from './grid-characteristic/yang-chen-lee.ts';
import { balzanoChecks } from './grid-eulerian/balzano.ts';
import { chenFalconerGridChecks } from './grid-eulerian/chen-falconer.ts';
import { leonardNiknafsChecks } from './grid-eulerian/leonard-niknafs.ts';
import { manTsaiGridChecks } from './grid-eulerian/man-tsai.ts';
import { sousaSobeyGridChecks } from './grid-eulerian/sousa-sobey.ts';
import { radialChecks } from './james.ts';
import { leonardMokhtariChecks } from './leonard-mokhtari.ts';
import { vorticityChecks } from './vorticity.ts';

/** Each paper's checks, by the `source` that its rows bear. */
export const SUITES = new Map<string, (() => Check[])[]>([
  ['Sousa and Sobey (2002)', [sousaSobeyChecks]],
  ['Sousa (2007)', [sousaChecks]],
  ['Nishikawa (2020)', [nishikawaChecks]],
  ['Chen and Falconer (1992)', [chenFalconerChecks, chenFalconerGridChecks]],
  ['Tsai, Yang and Huang (2001)', [tsaiChecks, tsaiGridChecks]],
  ['Yu and Li (1994)', [yuLiChecks]],
  ['Man and Tsai (2008)', [manTsaiChecks, manTsaiGridChecks]],
  ['Leonard (1993)', [leonardChecks]],
  ['Leonard and Mokhtari (1990)', [limiterChecks, leonardMokhtariChecks]],
  ['Jun and Lee (undated)', [junLeeChecks]],
  ['Komatsu et al. (1985)', [komatsuChecks, komatsuGridChecks]],
  ['Ohgushi (1992)', [ohgushiChecks, shockChecks, setoChecks, ohgushiGridChecks]],
  ['Yang, Belleudy and Temperville (1991)', [yangChecks]],
  ['Sousa and Sobey (2001)', [sousaSobeyGridChecks]],
  ['Balzano (1999)', [balzanoChecks]],
  ['Leonard and Niknafs (1990)', [leonardNiknafsChecks]],
  ['Khan and Liu (1998)', [khanLiuChecks]],
  ['Yang, Chen and Lee (1991)', [yangChenLeeChecks]],
  ['Stefanovic and Stefan (1997)', [stefanovicChecks]],
  ['Sousa and Sobey (2003)', [vorticityChecks]],
  ['James (2002)', [radialChecks]],
]);
