import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createRanker } from '../../../src-main/studies/uncertainty/ranking.ts';
import {
  normalQuantile,
  quantile,
  shareCutOff,
  stratifiedDraws,
} from '../../../src-main/studies/uncertainty/sampling.ts';
import { chanceOf, percentileOf, ranksOf } from '../../../src-main/studies/uncertainty/statistics.ts';

it.each([
  [0.5, 0],
  [0.75, 0.6744897501960817],
  [0.95, 1.6448536269514722],
  [0.001, -3.090232306167813],
  [1e-9, -5.997807015007687],
])('has the tabled normal quantile at %d', (p, z) => expect(normalQuantile(p)).toBeCloseTo(z, 11));

it.each([
  [{ distribution: 'uniform', min: 2, max: 6 }, 0.25, 3],
  [{ distribution: 'log-uniform', min: 1, max: 1000 }, 2 / 3, 100],
  [{ distribution: 'triangular', min: 0, mode: 1, max: 4 }, 1 / 16, 0.5],
  [{ distribution: 'triangular', min: 0, mode: 1, max: 4 }, 11 / 12, 3],
  [{ distribution: 'triangular', min: 0, mode: 0, max: 1 }, 0.75, 0.5],
  [{ distribution: 'normal', mean: 10, standardDeviation: 2 }, 0.8413447460685429, 12],
  [{ distribution: 'normal', mean: 0, standardDeviation: 1, min: 0 }, 0.6826894921370859, 1],
  [{ distribution: 'lognormal', median: 4, factor: 3, min: 0 }, 0.975, 12],
  [{ distribution: 'lognormal', median: 4, factor: 3, max: 4 }, 0.05, 4 / 3],
])('inverts %j at %d', (distribution, p, value) => expect(quantile(distribution, p)).toBeCloseTo(value, 9));

it('knows how much of a distribution is cut off', () => {
  expect(shareCutOff({ distribution: 'normal', mean: 1, standardDeviation: 1, min: 0 })).toBeCloseTo(0.158655, 6);
});

it('draws once from every stratum, in an order that follows the seed and the name', () => {
  fc.assert(
    fc.property(fc.nat(), fc.string(), fc.integer({ min: 20, max: 60 }), (seed, name, members) => {
      const draws = stratifiedDraws(seed, name, members);
      const strata = (column) => Array.from(column, (draw) => Math.floor(draw * members));
      expect(strata(draws.toSorted())).toEqual([...draws.keys()]);
      expect(stratifiedDraws(seed, name, members)).toEqual(draws);
      expect(strata(stratifiedDraws(seed + 1, name, members))).not.toEqual(strata(draws));
      expect(strata(stratifiedDraws(seed, `${name}x`, members))).not.toEqual(strata(draws));
    }),
    { seed: 1, numRuns: 20 },
  );
});

it('takes percentiles and ranks of values that tie or are infinite', () => {
  const sorted = Float64Array.of(1, 2, 4, Infinity, Infinity);
  expect([5, 30, 40, 50, 60, 80].map((each) => percentileOf(sorted, each))).toEqual([1, 2, 3, 4, Infinity, Infinity]);
  expect(ranksOf(Float64Array.of(Infinity, 3, 1, 3, Infinity))).toEqual([3.5, 1.5, 0, 1.5, 3.5]);
});

// The worked examples of Newcombe (1998).
it.each([
  [81, 263, 0.2553, 0.3662],
  [15, 148, 0.0624, 0.1605],
  [0, 20, 0, 0.1611],
  [1, 29, 0.0061, 0.1718],
])("gives Wilson's interval for %d of %d", (broken, total, low, high) => {
  expect(chanceOf(broken, total - broken, 0).interval).toEqual([expect.closeTo(low, 4), expect.closeTo(high, 4)]);
});

it('lets unknown members go either way', () => {
  const { chance, interval } = chanceOf(10, 70, 20);
  expect(chance).toBe(0.125);
  expect(interval).toEqual([chanceOf(10, 90, 0).interval[0], chanceOf(30, 70, 0).interval[1]]);
});

it('covers a known chance at least as often as it says', () => {
  const covers = (seed) => {
    const [a, b] = ['a', 'b'].map((name) => stratifiedDraws(seed, name, 40));
    const broken = a.filter((draw, member) => draw + b[member] > 1.5).length;
    const [low, high] = chanceOf(broken, 40 - broken, 0).interval;
    return low <= 1 / 8 && 1 / 8 <= high;
  };
  expect([...Array(200).keys()].filter(covers).length).toBeGreaterThanOrEqual(190);
});

function ranking(members, model, seed = 1) {
  const inputs = ['a', 'b', 'c'].map((parameter) => ({
    parameter,
    draws: [...stratifiedDraws(seed, parameter, members)],
    isChoice: false,
  }));
  const values = Float64Array.from(inputs[0].draws, (_, member) => model(...inputs.map(({ draws }) => draws[member])));
  return createRanker(inputs)(values);
}

it('gives the first-order indices of a rank', () => {
  // For a sum of normal inputs, one with a share r of the variance has (6 / π) asin(r / 2) of the rank's.
  const [first, second, third] = ranking(1500, (a, b) => Math.exp(normalQuantile(a) - 2 * normalQuantile(b)));
  expect([first, second, third].map(({ parameter, effect }) => `${parameter} ${effect}`)).toEqual([
    'b lowers',
    'a raises',
    'c unclear',
  ]);
  expect(Math.abs(first.share - (6 / Math.PI) * Math.asin(0.4))).toBeLessThan(0.02);
  expect(Math.abs(second.share - (6 / Math.PI) * Math.asin(0.1))).toBeLessThan(0.02);
  expect(third.share).toBeLessThan(0.002);
});

it('sees an effect that goes both ways, and gives a pure interaction to no input', () => {
  expect(ranking(200, (a) => (a - 0.5) ** 2)[0]).toMatchObject({ parameter: 'a', effect: 'mixed' });
  expect(ranking(200, (a) => (a - 0.35) ** 2)[0].effect).toBe('mixed');
  expect(ranking(400, (a, b) => (a - 0.5) * (b - 0.5))[0].share).toBeLessThan(0.05);
  expect(ranking(100, (a) => 7 + 1e-9 * a)).toEqual([]);
});

it.each([0.1, 0.45, 0.5, 0.8, 0.93])('gives a step at %d its direction', (edge) => {
  for (const members of [40, 300])
    expect(ranking(members, (a) => Number(a > edge))[0]).toMatchObject({ parameter: 'a', effect: 'raises' });
});

it('gives the whole spread to the only cause, even with few members', () => {
  for (const seed of [1, 2, 3, 4, 5]) expect(ranking(15, (a) => a, seed)[0].share).toBeGreaterThan(0.97);
});
