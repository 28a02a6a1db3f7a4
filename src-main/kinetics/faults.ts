import { refuse } from '../../shared/problems.ts';
import { moment, rounded } from '../../shared/wording.ts';
import type { Water } from './water.ts';

const where = (water: Water, cell: number, time: number): string =>
  `in ${water.describeCell(cell)} at t = ${moment(time)}`;

export function refuseRate(path: string, rate: number, water: Water, cell: number, time: number): never {
  refuse(
    path,
    `The rate is ${rounded(rate)} ${where(water, cell, time)}. Look for a division by 0, or the root or logarithm of ` +
      'a negative number, and guard it with max() or if().',
  );
}

export function refuseRunaway(path: string, water: Water, cell: number, time: number): never {
  refuse(
    path,
    `The reaction grows without bound, or switches on and off too fast to be followed, ${where(water, cell, time)}. ` +
      'Check its sign and its time unit, and smooth any sudden switch.',
  );
}
