import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { requireScenario, validateScenario } from '../../../shared/scenario/validate.ts';
import { judgedValue } from '../../../shared/standards/wording.ts';
import { simulate } from '../../../src-main/models/simulate.ts';
import { Exceedances } from '../../../src-main/models/standards/exceedances.ts';
import { RollingMean } from '../../../src-main/models/standards/rolling-mean.ts';
import { TimeHistogram } from '../../../src-main/models/standards/time-histogram.ts';
import { summaryText } from '../../../src-main/reports/summary-text.ts';
import { stillWater } from '../../support/still-water.ts';

const run = (document, frame = () => {}) =>
  simulate(requireScenario(document), { wantsFields: false, begin() {}, frame });
const near = (value, expected, tolerance) => expect(Math.abs(value / expected - 1)).toBeLessThan(tolerance);
const standardsOf = (keys) => [{ id: 'rule', constituent: 'dye', ...keys }];

/** C = 8 exp(−t / 1000) for 1000 s, with outputs only at the two ends. */
const decaying = (keys, step = 2) =>
  run(stillWater({ time: { duration: 1000, outputEvery: 1000, step }, standards: standardsOf(keys) })).standards[0];

describe('a decay', () => {
  test('is above a maximum until ln(C0 / limit) / k, with the limit in any unit', () => {
    const { water, stations } = decaying({ limit: '4000 ug/L' });
    for (const judgement of [water, stations[0]]) {
      expect(judgement).toMatchObject({ verdict: 'fail', firstExceedance: 0, value: expect.closeTo(8, 6) });
      near(judgement.lastExceedance, 1000 * Math.LN2, 1e-5);
      near(judgement.duration, 1000 * Math.LN2, 1e-5);
    }
    expect(water.length).toEqual({ affected: 1000, total: 1000 });
  });

  test('is below a minimum from then on', () => {
    const { water } = decaying({ limit: 4, bound: 'minimum' });
    near(water.firstExceedance, 1000 * Math.LN2, 1e-5);
    near(water.value, 8 / Math.E, 1e-6);
    expect(water.lastExceedance).toBe(1000);
  });

  test.each([
    [400, 0.25],
    [400, 7],
    [1, 2],
  ])('has the rolling mean C (exp(kW) − 1) / kW over %d s, at steps of %d s', (window, step) => {
    const factor = Math.expm1(window / 1000) / (window / 1000);
    const { water, stations } = decaying({ limit: 4, statistic: { type: 'rolling-mean', window } }, step);
    near(stations[0].value, 8 * Math.exp(-window / 1000) * factor, 1e-5);
    near(water.lastExceedance, 1000 * Math.log(2 * factor), 2e-5);
    expect(water.firstExceedance).toBe(window);
  });

  test('is assessed over a window as long as the run, and not over a longer one', () => {
    const over = (window) => decaying({ limit: 100, statistic: { type: 'rolling-mean', window } });
    near(over(1000).water.value, 8 * (1 - 1 / Math.E), 1e-6);
    const { water, stations } = over(1001);
    expect([water.verdict, stations[0].verdict, water.value]).toEqual(['not assessed', 'not assessed', null]);
  });

  test.each([
    ['maximum', 90, 1.001, 'pass'],
    ['maximum', 90, 0.999, 'fail'],
    ['minimum', 10, 0.999, 'pass'],
    ['minimum', 10, 1.001, 'fail'],
  ])('is judged against a %s at percentile %d, set at %d of the true one', (bound, percentile, share, verdict) => {
    const exact = 8 * Math.exp(percentile / 100 - 1);
    const { water, stations } = decaying({
      bound,
      limit: share * exact,
      statistic: { type: 'percentile', percentile },
    });
    near(stations[0].value, exact, 1e-5);
    expect([water.verdict, stations[0].verdict]).toEqual([verdict, verdict]);
    expect(water.length.affected).toBe(verdict === 'fail' ? 1000 : 0);
  });
});

test('water that stands at the limit passes', () => {
  const standards = ['maximum', 'minimum'].map((bound) => ({ id: bound, constituent: 'dye', limit: 0.1, bound }));
  const summary = run(stillWater({ rate: 0, constituents: [{ id: 'dye', unit: 'mg/L', initial: 0.1 }], standards }));
  expect(summary.standards.map(({ water }) => water.verdict)).toEqual(['pass', 'pass']);
});

test('a cloud that passes between two outputs is caught, over the length that the closed form gives', () => {
  const [reach] = stillWater().reaches;
  // 10 kg in 10 m2 at 1 m/s, with D = 5 m2/s. The peak falls to 3 mg/L after about 1770 m.
  const exact = (x, t) => (1000 / Math.sqrt(20 * Math.PI * t)) * Math.exp(-((x - t) ** 2) / (20 * t));
  const outputs = [];
  const summary = run(
    stillWater({
      rate: 0,
      time: { duration: 3000, outputEvery: 3000 },
      constituents: [{ id: 'dye', unit: 'mg/L' }],
      reaches: [{ ...reach, length: 3000, cellSize: 10, dispersion: 5 }],
      inflows: [{ id: 'spring', node: 'head', flow: 10 }],
      releases: [{ id: 'spill', reach: 'main', at: 300, constituent: 'dye', mass: 10, time: 100 }],
      stations: [1300, 2600].map((at) => ({ id: `${at}`, reach: 'main', at })),
      standards: standardsOf({ limit: 3 }),
    }),
    ({ stations }) => outputs.push(stations[0]),
  );
  const [{ water, stations }] = summary.standards;
  const beyond = Array.from({ length: 20_000 }, (_, i) => (i + 1) / 10).filter((t) => exact(1000, t) > 3);
  expect(Math.max(...outputs)).toBeLessThan(1e-6);
  expect(stations.map(({ verdict }) => verdict)).toEqual(['fail', 'pass']);
  expect(stations[0].value).toBe(summary.stations['1300'].dye.peak);
  near(stations[0].firstExceedance, 100 + beyond[0], 1e-3);
  near(stations[0].duration, beyond.at(-1) - beyond[0], 5e-3);
  expect(water.firstExceedance).toBe(100);
  near(water.duration, 1e6 / (180 * Math.PI), 5e-3);
  near(water.length.affected, 1e6 / (180 * Math.PI), 0.03);
  expect(summaryText(summary)).toMatch(/dye at most 3 mg\/L at all times[^]*1300 +Fail[^]*2600 +Pass/);
});

const common = { format: 1, time: { duration: 1000, outputEvery: 1000 }, standards: standardsOf({ limit: 4 }) };
const pond = {
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 10, columns: 10, rows: 4 },
  depth: { formula: 'if(y < 30, 2, 0)' },
  flow: { type: 'computed' },
  dispersion: 0,
};
const dye = (formula) => [{ id: 'dye', unit: 'mg/L', initial: { formula } }];

test('the area affected leaves out land, and is that of rings in a radial flow', () => {
  const basin = run({ ...common, ...pond, constituents: dye('if(x < 40, 8, 0)') });
  expect(basin.standards[0].water.area).toEqual({ affected: 1200, total: 3000 });
  const flow = { type: 'squeeze', gap: 0.01, rate: 0 };
  const disc = run({
    ...common,
    model: 'radial',
    radius: 1,
    cells: 10,
    diffusivity: 0,
    flow,
    constituents: dye('if(r < 0.5, 8, 0)'),
  });
  near(disc.standards[0].water.area.affected, Math.PI / 4, 1e-12);
});

test('linked parts count once the time for which both are beyond the limit', () => {
  const { reaches, inflows } = stillWater();
  const decay = (rate) => [{ type: 'decay', constituent: 'dye', rate }];
  const [{ water }] = run({
    ...common,
    model: 'linked',
    time: { ...common.time, step: 5 },
    constituents: [{ id: 'dye', unit: 'mg/L', initial: 8 }],
    parts: [
      { id: 'river', model: 'river', reaches, inflows, processes: decay(0.002) },
      { id: 'pond', ...pond, processes: decay(0.001) },
    ],
  }).standards;
  near(water.duration, 1000 * Math.LN2, 1e-4);
  expect([water.length.affected, water.area.affected]).toEqual([1000, 3000]);
});

test('faults in a standard are named together', () => {
  const standards = standardsOf({ limit: '3 m', statistic: { type: 'percentile', percentile: 120 } });
  const { problems } = validateScenario(stillWater({ standards }));
  expect(problems.map(({ path }) => path)).toEqual(['standards.rule.limit', 'standards.rule.statistic.percentile']);
});

test('a value just beyond the limit is not printed as the limit', () => {
  expect(judgedValue(5.00003, { limit: 5 })).toBe('5.00003');
});

test('memory does not grow with the run', () => {
  const [rolling, exceedances] = [new RollingMean(1000, new Float64Array(1)), new Exceedances(1, 1, 1)];
  for (let time = 0; time <= 20_000; time++) {
    const values = Float64Array.of(2 * (time % 2));
    if (time > 0) rolling.add(time, values);
    exceedances.add(time, values);
  }
  expect(rolling.moments.length + rolling.spare.length).toBeLessThan(520);
  near(rolling.at(20_000)[0], 1, 2e-3);
  expect([exceedances.periods.length, exceedances.anywhere]).toEqual([1000, 10_000]);
});

test('a percentile is on the side of the limit that the time beyond it says', () => {
  const values = fc.array(fc.integer({ min: 0, max: 300 }), { minLength: 2, maxLength: 12 });
  const property = fc.property(values, fc.integer({ min: 1, max: 99 }), (series, percent) => {
    const [histogram, exceedances] = [new TimeHistogram(100.5), new Exceedances(1, 100.5, 1)];
    series.forEach((value, time) => exceedances.add(time, Float64Array.of(value)));
    series.slice(1).forEach((value, index) => histogram.add(series[index], value, 1));
    const spare = 1 - percent / 100 - exceedances.durations[0] / (series.length - 1);
    return Math.abs(spare) < 1e-9 || histogram.percentile(percent) <= 100.5 === spare > 0;
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});
