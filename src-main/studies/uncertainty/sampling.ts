import { createHash } from 'node:crypto';
import type { Distribution } from '../../../shared/studies/distributions.ts';
import { erfc } from '../../numerics/error-function.ts';

/** 95% of a standard normal distribution lies within this of 0. */
export const Z_95 = 1.959963984540054;

const normalBelow = (z: number): number => 0.5 * erfc(-z / Math.SQRT2);

/** Newton's method on ln Φ, which is concave, so it climbs to the root from the left without overshooting. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  let z = -Math.sqrt(-2 * Math.log(probability));
  for (let i = 0, step = 1; i < 50 && Math.abs(step) > 1e-12; i++) {
    const below = normalBelow(z);
    step = Math.log(probability / below) * below * Math.sqrt(2 * Math.PI) * Math.exp(0.5 * z * z);
    z += step;
  }
  return z;
}

type Bell = Extract<Distribution, { distribution: 'normal' | 'lognormal' }>;

/** The probabilities below the two cut-offs, before the distribution is cut. */
function cutOffs(bell: Bell): [number, number] {
  const score = (value: number): number =>
    bell.distribution === 'normal'
      ? (value - bell.mean) / bell.standardDeviation
      : (Z_95 * Math.log(Math.max(0, value) / bell.median)) / Math.log(bell.factor);
  const below = (value: number): number => normalBelow(Math.max(-30, Math.min(30, score(value))));
  return [below(bell.min ?? -Infinity), below(bell.max ?? Infinity)];
}

/** The share of a distribution that its cut-offs remove. */
export function shareCutOff(distribution: Distribution): number {
  if (distribution.distribution !== 'normal' && distribution.distribution !== 'lognormal') return 0;
  const [low, high] = cutOffs(distribution);
  return 1 - (high - low);
}

/** The value below which a share `p` of the distribution lies. */
export function quantile(distribution: Distribution, p: number): number {
  switch (distribution.distribution) {
    case 'uniform':
      return distribution.min + p * (distribution.max - distribution.min);
    case 'log-uniform':
      return distribution.min * (distribution.max / distribution.min) ** p;
    case 'triangular': {
      const { min, mode, max } = distribution;
      return p * (max - min) < mode - min
        ? min + Math.sqrt(p * (max - min) * (mode - min))
        : max - Math.sqrt((1 - p) * (max - min) * (max - mode));
    }
    default: {
      const [low, high] = cutOffs(distribution);
      const z = normalQuantile(low + p * (high - low));
      return distribution.distribution === 'normal'
        ? distribution.mean + z * distribution.standardDeviation
        : distribution.median * distribution.factor ** (z / Z_95);
    }
  }
}

/**
 * One column of a Latin hypercube (McKay, Beckman and Conover 1979): a probability for each member, one from each of as
 * many equal strata, in random order. It depends on the input's name and not on its place, so adding an input leaves the
 * others' draws alone. A hash stands in for a generator, because it is the same on every machine and in every release.
 */
export function stratifiedDraws(seed: number, name: string, members: number): Float64Array {
  const strata = Array.from({ length: members }, (_, stratum) => {
    const bytes = createHash('sha256').update(`${seed} ${stratum} ${name}`).digest();
    return { order: bytes.readUIntBE(0, 6), draw: (stratum + (bytes.readUInt32BE(6) + 0.5) / 2 ** 32) / members };
  });
  return Float64Array.from(
    strata.sort((a, b) => a.order - b.order),
    ({ draw }) => draw,
  );
}
