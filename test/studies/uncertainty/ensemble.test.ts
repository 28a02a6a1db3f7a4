import { describe, expect, it } from 'vitest';
import { describeProblem } from '../../../shared/problems.ts';
import { answerOf } from '../../../shared/studies/uncertainty-wording.ts';
import { PERCENTILES } from '../../../shared/studies/uncertainty.ts';
import { runMembers } from '../../../src-main/studies/uncertainty/members.ts';
import { documentOf, planEnsemble, valuesOf } from '../../../src-main/studies/uncertainty/plan.ts';
import { runEnsemble } from '../../../src-main/studies/uncertainty/uncertainty.ts';
import { stillWater } from '../../support/still-water.ts';
import { RATE, uncertainDecay, uniformRate, withUncertainty } from '../../support/uncertain.ts';
import { inProcess } from '../study-context.ts';

const context = (keys = {}) => ({ ...inProcess(), ...keys });
const study = (document, keys = {}) => runEnsemble(document, context(keys));

/** The value at percentile p lies within one stratum of where it should. `exact` takes a probability. */
function expectPercentiles(found, exact, members, solverError = 1e-5) {
  PERCENTILES.forEach((percentile, index) => {
    const [low, high] = [-1, 1].map((side) => exact(percentile / 100 + side / members)).sort((a, b) => a - b);
    expect(found[index]).toBeGreaterThan(low * (1 - solverError));
    expect(found[index]).toBeLessThan(high * (1 + solverError));
  });
}

const rateAbove = (p) => 0.0015 - 0.001 * p;

const flowing = (reach = {}, keys = {}) =>
  stillWater({
    reaches: [{ ...stillWater().reaches[0], cellSize: 20, ...reach }],
    inflows: [{ id: 'spring', node: 'head', flow: 10, concentrations: { dye: 8 } }],
    ...keys,
  });

const { reaches: _reaches, inflows: _inflows, ...common } = stillWater();
const pond = {
  ...common,
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 10, columns: 4, rows: 4 },
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 0.1,
  stations: [{ id: '__proto__', x: 20, y: 20 }],
};

describe('against closed forms', () => {
  it('finds the percentiles of a decayed concentration, and the chance of falling below a limit', async () => {
    const idle = { parameter: 'reaches.main.hydraulics.width', distribution: 'lognormal', factor: 2 };
    const result = await study(uncertainDecay({ members: 50, inputs: [idle, uniformRate] }));
    for (const point of [2, 4]) {
      const found = result.bands[0].curves.map((curve) => curve[point]);
      expectPercentiles(found, (p) => 8 * Math.exp(-rateAbove(p) * result.times[point]), 50);
    }
    const { water, stations } = result.standards[0];
    expect(Math.abs(water.chance - (0.0015 - Math.log(8 / 2.5) / 1000) / 0.001)).toBeLessThan(1 / 50);
    expect(stations).toEqual([{ station: '多摩川', ...water }]);
    expect(result.outputs[0].ranking).toMatchObject([
      { parameter: 'processes.1.rate', effect: 'lowers', share: expect.closeTo(1, 2) },
      { parameter: idle.parameter, effect: 'unclear' },
    ]);
    expect(result.warnings).toEqual([]);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('finds them in a basin', async () => {
    const { bands, profile } = await study(withUncertainty(pond, { inputs: [uniformRate], members: 20 }));
    expectPercentiles(
      bands[0].curves.map((curve) => curve.at(-1)),
      (p) => 8 * Math.exp(-1000 * rateAbove(p)),
      20,
    );
    expect([bands[0].station, profile]).toEqual(['__proto__', undefined]);
  });

  it('finds them in each part of a linked scenario', async () => {
    const { reaches, inflows, stations, ...shared } = flowing();
    const { grid, depth, flow, dispersion } = pond;
    const outflows = [{ id: 'weir', x: 35, y: 35, flow: 10 }];
    const parts = [
      { id: 'pond', model: 'basin', grid, depth: 50 * depth, flow, dispersion, outflows, stations: pond.stations },
      { id: 'brook', model: 'river', reaches, inflows, stations },
    ];
    const links = [{ id: 'in', from: 'brook', outlet: 'mouth', to: 'pond', x: 5, y: 5 }];
    const linked = { ...shared, model: 'linked', parts, links, time: { duration: 300, outputEvery: 300 } };
    const { bands } = await study(withUncertainty(linked, { inputs: [uniformRate], members: 20 }));
    expect(bands.map(({ station }) => station)).toEqual(['多摩川', '__proto__']);
    for (const { curves } of bands) {
      expectPercentiles(
        curves.map((curve) => curve[1]),
        (p) => 8 * Math.exp(-300 * rateAbove(p)),
        20,
        1e-3,
      );
    }
  });

  it('finds them along a steady river', async () => {
    const statistic = { type: 'percentile', percentile: 10 };
    const standards = [{ id: 'low', constituent: 'dye', bound: 'minimum', limit: 3, statistic }];
    const { profile, outputs } = await study(
      withUncertainty(flowing({}, { steady: 'only', standards }), { inputs: [uniformRate], members: 20 }),
    );
    const found = profile.bands[0].curves.map((curve) => curve[150]);
    expectPercentiles(found, (p) => 8 * Math.exp(-rateAbove(p) * profile.distances[150]), 20, 1e-3);
    // The lowest is in the last cell, whose centre is at 990 m.
    expectPercentiles(outputs[0].percentiles, (p) => 8 * Math.exp(-990 * rateAbove(p)), 20, 1e-3);
  });

  it('keeps an arrival that never comes out of the numbers', async () => {
    const scenario = flowing(
      {},
      {
        constituents: [{ id: 'dye', unit: 'mg/L', arrivalThreshold: 4 }],
        processes: [],
        time: { duration: 500, outputEvery: 50 },
      },
    );
    const inputs = [{ parameter: 'inflows.spring.flow', distribution: 'uniform', min: 6, max: 16 }];
    const { outputs } = await study(withUncertainty(scenario, { inputs, members: 20 }));
    const { percentiles, ranking } = outputs.find(({ measure }) => measure === 'arrival');
    // The front takes 5000 m3 over the flow, so it is too late below 10 m3/s.
    expect(Math.abs(percentiles[2] / (5000 / 11) - 1)).toBeLessThan(0.05);
    expect([percentiles[3], percentiles[4], ranking[0].effect]).toEqual([null, null, 'lowers']);
  });
});

it('keeps as much of a member with 10 cells as with 1,000, and no more than a bound of any ensemble', async () => {
  const keptWith = async (cellSize) => {
    const plan = planEnsemble(uncertainDecay({}, { reaches: [{ ...stillWater().reaches[0], cellSize }] }));
    let bytes;
    await runMembers(
      plan,
      [1],
      context(),
      (record) => (bytes = Object.values(record).map((each) => each.buffer?.byteLength)),
    );
    return bytes;
  };
  expect(await keptWith(1)).toEqual(await keptWith(100));
  const { watched, warnings } = planEnsemble(
    uncertainDecay({ members: 10_000 }, { time: { duration: 1e5, outputEvery: 1 } }),
  );
  expect(watched.times.length).toBeLessThanOrEqual(2000);
  expect([watched.times[0], watched.times.at(-1)]).toEqual([0, 1e5]);
  expect(warnings).toEqual([expect.stringContaining('a point every 51 s')]);
});

describe('members that do not finish', () => {
  const overdrawn = (min, max) => {
    const scenario = flowing(
      {},
      {
        withdrawals: [{ id: 'pump', reach: 'main', at: 800, flow: 1 }],
        standards: [{ id: 'cap', constituent: 'dye', limit: 9 }],
      },
    );
    return withUncertainty(scenario, {
      members: 20,
      inputs: [{ parameter: 'withdrawals.pump.flow', distribution: 'uniform', min, max }],
    });
  };

  it('names those that fail, and counts them in the interval of every chance', async () => {
    const result = await study(overdrawn(2.5, 12.5));
    expect(result.members).toEqual({ planned: 20, finished: 15, failed: 5 });
    for (const { values, problems } of result.failures)
      expect([values[0] > 10, problems[0].path]).toEqual([true, expect.stringContaining('pump')]);
    // Wilson's upper limit for 5 of 20.
    expect(result.standards[0].water).toEqual({
      broken: 0,
      met: 15,
      unknown: 5,
      chance: 0,
      interval: [0, expect.closeTo(0.4687, 4)],
    });
    expect(result.warnings[0]).toMatch(/^5 of 20 members failed/);
    expect(answerOf(result).at(-1)).toBe('This rests on 15 of 20 members; 5 failed.');
  });

  it('refuses, with the cause, when all fail', async () => {
    await expect(study(overdrawn(11, 12))).rejects.toThrow(
      /No member finished, and 20 failed.\nMember 1 failed, with Flow \(withdrawal pump\) = 11/,
    );
  });
});

describe('settings', () => {
  const problemsOf = (document) => {
    try {
      planEnsemble(document);
    } catch (error) {
      return error.problems.map((problem) => describeProblem(problem).replace('studies.uncertainty.', ''));
    }
  };

  it('refuses every fault at once', () => {
    const width = 'reaches.main.hydraulics.width';
    const inputs = [
      { parameter: 'reaches.main.dispersoin', distribution: 'uniform', min: 1, max: 2 },
      { parameter: RATE, distribution: 'uniform', min: '2 /d', max: '1 /d' },
      { parameter: width, distribution: 'triangular', min: 20, max: 30 },
      { parameter: 'reaches.main.dispersion', distribution: 'lognormal', factor: 1 },
      { parameter: 'reaches.main.length', distribution: 'normal', standardDeviation: '3 kg', sd: 1 },
      { parameter: 'reaches.main.hydraulics.area', distribution: 'gauss' },
      { parameter: 'inflows.spring.flow', distribution: 'log-uniform', min: -1 },
    ];
    expect(problemsOf(uncertainDecay({ inputs, members: 3, seed: 1.5 }))).toEqual(
      [
        /^inputs.1.parameter: .*Did you mean "dispersion"/,
        /^inputs.2.max: It must be more than the least value/,
        /^inputs.3.mode: It is left out, so the scenario's own value must lie between/,
        /^inputs.4.median: It must be more than 0/,
        /^inputs.4.factor: It must be more than 1/,
        /^inputs.5.sd: Unknown key/,
        /^inputs.5.standardDeviation: "kg" measures a mass/,
        /^inputs.6.distribution: There is no distribution "gauss"/,
        /^inputs.7.min: It must be more than 0/,
        /^inputs.7.max: This key is required/,
        /^members: It must be at least 10/,
        /^seed: It must be a whole number/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(problemsOf(uncertainDecay({ inputs: [uniformRate, uniformRate] }))).toEqual([
      expect.stringMatching(/given twice/),
    ]);
    expect(problemsOf(stillWater())).toEqual([expect.stringMatching(/Nothing is uncertain/)]);
    expect(problemsOf(uncertainDecay({ dispersionEstimators: true }))).toEqual([
      expect.stringMatching(/"main": they need the slope/),
    ]);
  });

  it('reads a spread of temperature as a difference, and says when a distribution is cut off', () => {
    const inputs = [
      { parameter: 'environment.temperature', distribution: 'normal', mean: '68 degF', standardDeviation: '9 degF' },
      { parameter: RATE, distribution: 'normal', standardDeviation: 0.001 },
    ];
    const plan = planEnsemble(uncertainDecay({ inputs }));
    expect(plan.inputs[0]).toMatchObject({ mean: expect.closeTo(20, 9), standardDeviation: expect.closeTo(5, 9) });
    expect(plan.warnings).toEqual([expect.stringMatching(/^Rate.*16% of the distribution/)]);
  });

  it("leaves an input's draws alone when another is added", () => {
    const other = { parameter: 'reaches.main.length', distribution: 'lognormal', factor: 1.1 };
    const [one, two] = [[uniformRate], [other, uniformRate]].map((inputs) => planEnsemble(uncertainDecay({ inputs })));
    expect(valuesOf(two, 7)[1]).toBe(valuesOf(one, 7)[0]);
  });

  it('shares the members equally among the estimators, and keeps a factor', () => {
    const hydraulics = { type: 'fixed', area: 10, width: 10, slope: 0.001 };
    const dispersionsOf = (scenario, read) => {
      const plan = planEnsemble(withUncertainty(scenario, { dispersionEstimators: true, members: 12 }));
      const all = Array.from({ length: 12 }, (_, index) => JSON.stringify(read(documentOf(plan, index + 1))));
      return Object.fromEntries([...Map.groupBy(all, (each) => each)].map(([text, like]) => [text, like.length]));
    };
    const river = flowing({ hydraulics, dispersion: { estimator: 'deng', factor: 2 } });
    expect(dispersionsOf(river, ({ reaches }) => reaches[0].dispersion)).toEqual(
      Object.fromEntries(
        ['fischer', 'seo-cheong', 'deng', 'kashefipour-falconer'].map((estimator) => [
          JSON.stringify({ estimator, factor: 2 }),
          3,
        ]),
      ),
    );
    const bay = { ...pond, flow: { type: 'prescribed', u: 0.1, v: 0 } };
    expect(dispersionsOf(bay, ({ dispersion }) => dispersion)).toEqual({
      '{"estimator":"elder"}': 6,
      '{"estimator":"ohgushi"}': 6,
    });
  });
});
