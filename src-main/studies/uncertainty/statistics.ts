import type { Chance } from '../../../shared/studies/uncertainty.ts';
import { Z_95 } from './sampling.ts';

/** The i-th of n rising values stands at (i − ½) / n, the middle of its stratum (Hazen's rule). Values may be infinite. */
export function percentileOf(sorted: Float64Array, percentile: number): number {
  const position = Math.max(0, Math.min(sorted.length - 1, (percentile * sorted.length) / 100 - 0.5));
  const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return low === high ? low : low + (position % 1) * (high - low);
}

/** The lower end of Wilson's (1927) 95% score interval. */
function leastShare(count: number, total: number): number {
  if (count === 0) return 0;
  const spread = Z_95 * Math.sqrt((count * (total - count)) / total + Z_95 ** 2 / 4);
  return (count + Z_95 ** 2 / 2 - spread) / (total + Z_95 ** 2);
}

export function chanceOf(broken: number, met: number, unknown: number): Chance {
  const total = broken + met + unknown;
  const interval: Chance['interval'] = [leastShare(broken, total), 1 - leastShare(met, total)];
  return { broken, met, unknown, chance: broken / (broken + met), interval };
}

/** From 0, with ties sharing their mean. */
export function ranksOf(values: Float64Array): number[] {
  const order = Array.from(values.keys()).sort((a, b) => (values[a] === values[b] ? 0 : values[a] - values[b]));
  const ranks = new Array<number>(values.length);
  for (let first = 0, last = 0; first < order.length; first = ++last) {
    while (last + 1 < order.length && values[order[last + 1]] === values[order[first]]) last++;
    for (let tied = first; tied <= last; tied++) ranks[order[tied]] = (first + last) / 2;
  }
  return ranks;
}
