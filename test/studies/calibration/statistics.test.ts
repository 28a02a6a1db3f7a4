import fc from 'fast-check';
import { expect, it } from 'vitest';
import { axisOf } from '../../../src-main/studies/calibration/axes.ts';
import { momentsOf } from '../../../src-main/studies/calibration/curve-moments.ts';
import { descend, sensitivities, tryPoint } from '../../../src-main/studies/calibration/levenberg-marquardt.ts';
import { Likelihood, tailCost } from '../../../src-main/studies/calibration/likelihood.ts';
import { precisionOf, studentQuantile } from '../../../src-main/studies/calibration/precision.ts';
import { autocorrelationOf } from '../../../src-main/studies/calibration/residuals.ts';
import { search } from '../../../src-main/studies/calibration/search.ts';
import { noise, slug, timesEvery } from './tracer.ts';

/** The search and its statistics, with a formula in place of the solver, so that hundreds of fits are quick. */

const DYE = { id: 'dye', kind: 'constituent', unit: 'mg/L' };

function problem(model, series, ranges, weighting = 'constituent') {
  const axes = ranges.map(([min, guess, max]) => axisOf({ min, max, guess, isPosition: false }));
  const likelihood = new Likelihood(
    series.map((samples) => ({ variable: DYE, samples })),
    weighting,
    axes.length,
  );
  const valuesAt = (u) => axes.map((axis, index) => axis.value(u[index]));
  const landscape = {
    axes,
    predict: async (u) => likelihood.compared(model(valuesAt(u))),
    misfit: (predicted) => likelihood.misfit(predicted),
  };
  const start = () =>
    tryPoint(
      landscape,
      axes.map((axis, index) => axis.coordinate(ranges[index][1])),
    );
  return { axes, likelihood, valuesAt, landscape, start };
}

async function fitted(...given) {
  const { axes, likelihood, valuesAt, landscape, start } = problem(...given);
  const { best } = await descend(landscape, await start());
  return { values: valuesAt(best.u), ...precisionOf(best, await sensitivities(landscape, best, 2), axes, likelihood) };
}

it('matches the certified values and standard errors of NIST’s Misra1a', async () => {
  const x = [77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760];
  const y = [10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78];
  const model = ([a, b]) => x.map((each) => a * (1 - Math.exp(-b * each)));
  const { values, each } = await fitted(
    model,
    [y.map((value) => ({ value }))],
    [
      [1, 500, 1e4],
      [1e-6, 1e-4, 1],
    ],
  );
  [
    [238.94213, 2.7070075],
    [5.5015643e-4, 7.2668688e-6],
  ].forEach(([value, error], index) => {
    expect(Math.abs(values[index] - value)).toBeLessThan(0.1 * error);
    expect(each[index].standardError / error).toBeCloseTo(1, 2);
  });
});

const TIMES = timesEvery(200, 30);
const curves = ([area, dispersion, mass]) =>
  [1500, 1000].flatMap((distance) => TIMES.map((time) => slug(distance, time, { area, dispersion, mass })));

it.each([
  ['even noise', 'constituent', (value, z) => ({ value: value + 0.2 * z })],
  [
    'half of the samples censored',
    'constituent',
    (value, z) => (value + 0.2 * z < 1 ? { value: 1, censored: 'below' } : { value: value + 0.2 * z }),
  ],
  ['one noisy station', 'series', (value, z, index) => ({ value: value + (index < 30 ? 0.05 : 0.5) * z })],
  [
    'noise in proportion',
    'relative',
    (value, z) =>
      value * Math.exp(0.1 * z) < 0.05 ? { value: 0.05, censored: 'below' } : { value: value * Math.exp(0.1 * z) },
  ],
])('intervals cover the truth about 95 times in 100, with %s', async (name, weighting, sample) => {
  const [truth, repeats] = [[10, 20, 50], 120];
  let covered = 0;
  for (let seed = 0; seed < repeats; seed++) {
    const next = noise(`${name} ${seed}`);
    const samples = curves(truth).map((value, index) => sample(value, next(), index));
    const { each } = await fitted(
      curves,
      [samples.slice(0, 30), samples.slice(30)],
      truth.map((value) => [value / 100, 1.1 * value, 100 * value]),
      weighting,
    );
    covered += each.filter(({ interval: [low, high] }, index) => low <= truth[index] && truth[index] <= high).length;
  }
  // Three standard deviations of a binomial count of 360 either side of 95%.
  expect(Math.abs(covered / (3 * repeats) - 0.95)).toBeLessThan(0.035);
});

it('finds by further starts a valley that the first one misses', async () => {
  const wave = ([frequency]) => timesEvery(0.25, 24).map((time) => Math.sin(frequency * time));
  const { axes, landscape, valuesAt, start } = problem(wave, [wave([1]).map((value) => ({ value }))], [[0.3, 4, 5]]);
  const plan = {
    informed: [{ from: 'guess', trial: await start() }],
    likely: [[axes[0].low, axes[0].high]],
    starts: 4,
    seed: 1,
  };
  const { winner, attempts } = await search(landscape, plan, () => {});
  expect(valuesAt(attempts[0].best.u)[0]).toBeGreaterThan(3);
  expect(valuesAt(winner.best.u)[0]).toBeCloseTo(1, 4);
});

it('ends on the least-squares slope, or on the bound nearest to it', async () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  await fc.assert(
    fc.asyncProperty(number(-5, 5), number(-6, 5), number(0.1, 6), async (slope, min, span) => {
      const samples = [slope + 0.001, slope - 0.001, 2 * slope].map((value) => ({ value }));
      const { values } = await fitted(([a]) => [a, a, 2 * a], [samples], [[min, min + span / 2, min + span]]);
      const best = Math.min(min + span, Math.max(min, slope));
      // The search stops within about a tenth of a standard error.
      const standardError = Math.sqrt((6 * (best - slope) ** 2 + 2e-6) / 2 / 6);
      expect(Math.abs(values[0] - best)).toBeLessThan(0.1 * standardError);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('has the tabulated normal tail and Student quantiles', () => {
  expect(Math.exp(-tailCost(1.644854)[0])).toBeCloseTo(0.95, 6);
  expect(Math.exp(-tailCost(-5)[0]) / 2.866516e-7).toBeCloseTo(1, 5);
  expect([...tailCost(-1e6), ...tailCost(1e6)].every(Number.isFinite)).toBe(true);
  for (const [freedom, t] of [
    [2, 4.303],
    [5, 2.571],
    [10, 2.228],
    [120, 1.98],
  ])
    expect(studentQuantile(freedom)).toBeCloseTo(t, 2);
});

it('measures the autocorrelation of streaky residuals, and finds none in independent ones', () => {
  const next = noise(1);
  const independent = Array.from({ length: 4000 }, next);
  let last = 0;
  expect(autocorrelationOf([independent]).inflation).toBe(1);
  expect(autocorrelationOf([independent.map((z) => (last = 0.8 * last + z))]).inflation / 3).toBeCloseTo(1, 1);
});

it('gives the moments of a triangle above a background, and none for a step', () => {
  const points = (pairs) => pairs.map(([time, value]) => ({ time, value }));
  const { area, centroid, variance } = momentsOf(
    points([
      [0, 3],
      [10, 3],
      [13, 5],
      [19, 3],
      [40, 3],
    ]),
  );
  expect([area, centroid, variance]).toEqual([9, 14, (81 + 9 - 27) / 18].map((value) => expect.closeTo(value, 12)));
  expect(
    momentsOf(
      points([
        [0, 0],
        [1, 5],
        [2, 5],
      ]),
    ),
  ).toBeUndefined();
});
