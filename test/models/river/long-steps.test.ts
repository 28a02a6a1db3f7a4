import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { applyPreset } from '../../../shared/kinetics/presets.ts';
import { ImplicitStep } from '../../../src-main/models/river/implicit/implicit-step.ts';
import { gaussian, slug } from './closed-forms.ts';
import { randomRiver } from './random-river.ts';
import { fixed, manning, reach, river, run } from './run-river.ts';

const DAY = 86_400;
const worst = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

/** Also gives the fraction of the run that implicit steps took. */
function watched(document) {
  const commit = vi.spyOn(ImplicitStep.prototype, 'commit');
  commit.mockClear();
  const result = run(document);
  return { ...result, implicit: commit.mock.calls.reduce((sum, [, step]) => sum + step, 0) / result.times.at(-1) };
}

afterEach(() => vi.restoreAllMocks());

describe('long implicit steps', () => {
  it.each(['start', 'off'])('follow a daily swing in every cell around a load, from steady "%s"', (steady) => {
    const [speed, dispersion, decay, turning] = [0.5, 20, 1e-5, (2 * Math.PI) / DAY];
    /** Of a load e^(iωt) at x = 0, in an endless channel of 10 m2: the imaginary part, or the real one at ω = 0. */
    const response = (x, time, frequency) => {
      const [re, im] = [speed ** 2 + 4 * dispersion * decay, 4 * dispersion * frequency];
      const [size, angle] = [Math.hypot(re, im) ** 0.5, Math.atan2(im, re) / 2];
      const height = Math.exp((speed * x - size * Math.cos(angle) * Math.abs(x)) / (2 * dispersion)) / (10 * size);
      const phase = frequency * time - angle - (size * Math.sin(angle) * Math.abs(x)) / (2 * dispersion);
      return height * (frequency === 0 ? 1 : Math.sin(phase));
    };
    const exact = (x, time) => 50 * response(x, time, 0) + 25 * response(x, time, turning);
    const { field, error, summary, implicit } = watched(
      river({
        steady,
        time: { duration: '3 d', outputEvery: '1 h' },
        processes: [{ type: 'decay', constituent: 'dye', rate: decay }],
        reaches: [reach('main', 'head', 'mouth', 20_000, { dispersion })],
        loads: [
          {
            id: 'works',
            reach: 'main',
            at: 1000,
            constituent: 'dye',
            rate: { formula: `0.05+0.025*sin(${turning}*t)` },
          },
        ],
        stations: [{ id: 'far', reach: 'main', at: 16_000 }],
      }),
    );
    expect(implicit).toBeGreaterThan(0.8);
    // Split steps would number 4,680.
    expect(summary.steps.count).toBeLessThan(steady === 'start' ? 300 : 900);
    expect(error('far', (time) => exact(15_000, time), 'dye', 30)).toBeLessThan(0.003 * 15);
    for (const hour of [54, 60, 66, 72]) {
      const cells = field('dye', hour).slice(0, 190);
      const centres = cells.map((_, cell) => exact(100 * cell + 50 - 1000, 3600 * hour));
      expect(worst(cells, centres)).toBeLessThan(0.003 * 15);
    }
  });

  const daily = (flow) => ({ series: [1, 0.8, 2.5, 1.5].map((factor, day) => [day * DAY, factor * flow]) });
  const stream = (id, from, to, length, more) =>
    reach(id, from, to, length, { hydraulics: manning({ width: 5 }), dispersion: { estimator: 'deng' }, ...more });
  const catchment = (time) =>
    applyPreset(
      river({
        time: { duration: '3 d', outputEvery: '6 h', ...time },
        steady: 'start',
        constituents: [{ id: 'salt', unit: 'mg/L' }],
        reaches: [
          stream('upper', 'head', 'join', 1200, { lateralInflow: { flow: daily(0.2) } }),
          stream('brook', 'spring', 'join', 900, { lateralInflow: { flow: daily(0.3), concentrations: { salt: 30 } } }),
          stream('gully', 'hill', 'join', 300),
          stream('culvert', 'join', 'fork', 2),
          stream('mill', 'fork', 'pool', 800, { share: 0.3, weir: { drop: 1 }, lateralOutflow: { flow: 0.05 } }),
          stream('bypass', 'fork', 'pool', 600, { share: 0.7, storage: { area: 1, exchange: 2e-4 } }),
          stream('lower', 'pool', 'mouth', 2000),
        ],
        inflows: [
          { id: 'upstream', node: 'head', flow: daily(1) },
          { id: 'works', reach: 'upper', at: 400, flow: 0.2, concentrations: { salt: 100 } },
        ],
        withdrawals: [{ id: 'pump', reach: 'lower', at: 500, flow: 0.3 }],
        stations: [
          { id: 'mill', reach: 'mill', at: 400 },
          { id: 'mouth', reach: 'lower', at: 1500 },
        ],
      }),
      'oxygen-sag',
    );

  it('agree with short split steps, and with short implicit ones in every cell, through a flood in a braided river', () => {
    const long = watched(catchment());
    const short = watched(catchment({ outputEvery: 450 }));
    const split = watched(catchment({ step: 90 }));
    expect([long.implicit, short.implicit, split.implicit]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9), 0]);
    expect(long.summary.steps.count).toBeLessThan(80);
    for (const id of ['salt', 'bod', 'oxygen', 'ammonia', 'nitrate', 'flow']) {
      for (const station of ['mill', 'mouth']) {
        const wanted = split.series(station, id);
        expect(worst(long.series(station, id), wanted) / Math.max(...wanted), `${id} at ${station}`).toBeLessThan(
          0.003,
        );
      }
      for (let frame = 1; frame <= 12; frame++) {
        const wanted = short.field(id, 48 * frame);
        expect(worst(long.field(id, frame), wanted) / Math.max(...wanted), id).toBeLessThan(0.002);
      }
    }
    const budgets = Object.fromEntries(
      Object.entries(long.summary.constituents).map(([id, one]) => [id, one.massBalance]),
    );
    for (const { relativeError } of Object.values(budgets)) expect(relativeError).toBeLessThan(1e-12);
    expect(budgets.ammonia.reacted / budgets.nitrate.reacted).toBeCloseTo(-1, 12);
    expect(budgets.salt.in / split.summary.constituents.salt.massBalance.in).toBeCloseTo(1, 12);
  });

  it.each([
    ['in a slow pool, while a fast brook sets the step', 0.05, 12_000, 0],
    ['beside a plume a thousand times as strong', 0.5, 1500, 10_000],
  ])('give way to split steps for a narrow cloud %s', (_, speed, width, plume) => {
    const passing = 6000 / speed + 8 * width;
    const { error, implicit } = watched(
      river({
        steady: 'start',
        time: { duration: passing + 100_000, outputEvery: 3000 },
        reaches: [
          reach('main', 'head', 'mouth', 7000, { hydraulics: fixed(5 / speed) }),
          reach('brook', 'spring', 'sea', 500, { hydraulics: fixed(2) }),
        ],
        inflows: [
          {
            id: 'upstream',
            node: 'head',
            flow: 5,
            concentrations: { dye: { formula: `10*exp(-(t-${8 * width})^2/(2*${width}^2))` } },
          },
          { id: 'side', node: 'spring', flow: 5, concentrations: { dye: plume } },
        ],
        stations: [{ id: 'intake', reach: 'main', at: 6000 }],
      }),
    );
    expect(implicit).toBeGreaterThan(0);
    expect(error('intake', (time) => 10 * gaussian(time - passing, width))).toBeLessThan(0.05);
  });

  it('miss no release and no short pulse after weeks of calm', () => {
    const scenario = (start, step) =>
      river({
        time: { duration: start + 20_000, outputEvery: 10_000, step },
        reaches: [reach('main', 'head', 'mouth', 5000, { dispersion: 10 })],
        releases: [
          { id: 'drum', reach: 'main', at: 500, constituent: 'dye', mass: 10, time: start + 777 },
          { id: 'leak', reach: 'main', at: 900, constituent: 'salt', mass: 10, time: start + 333, duration: 60 },
        ],
        constituents: ['dye', 'salt'].map((id) => ({ id, unit: 'mg/L' })),
        stations: [{ id: 'intake', reach: 'main', at: 4000 }],
      });
    const [late, early] = [watched(scenario(2e6)), run(scenario(0, 10))];
    expect(late.implicit).toBeGreaterThan(0.9);
    for (const id of ['dye', 'salt']) {
      expect(late.summary.constituents[id].massBalance.in).toBeCloseTo(10, 8);
      expect(late.summary.stations.intake[id].peak / early.summary.stations.intake[id].peak).toBeCloseTo(1, 2);
    }
  });

  it.each([
    ['start', 100],
    ['off', 900],
    ['off', 1200],
    ['off', 1500],
  ])('keep the peak of a short pulse that comes just as they begin: steady "%s", at %d s', (steady, time) => {
    const { summary, implicit } = watched(
      river({
        steady,
        time: { duration: 100_000, outputEvery: 10_000 },
        reaches: [reach('main', 'head', 'mouth', 5000, { dispersion: 10 })],
        releases: [{ id: 'leak', reach: 'main', at: 900, constituent: 'dye', mass: 10, time, duration: 60 }],
        stations: [{ id: 'intake', reach: 'main', at: 3900 }],
      }),
    );
    const peak = slug({ mass: 10_000, area: 10, speed: 0.5, dispersion: 10 }, 3000, 5960);
    expect(implicit).toBeGreaterThan(0);
    expect(Math.abs(summary.stations.intake.dye.peak / peak - 1)).toBeLessThan(0.01);
  });

  it('give way to split steps while the oxygen is gone', () => {
    const scenario = (step) =>
      river({
        steady: 'start',
        time: { duration: '6 d', outputEvery: '3 h', step },
        constituents: ['bod', 'oxygen'].map((id) => ({ id, unit: 'mg/L' })),
        processes: [
          { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '2 /d' },
          { type: 'reaeration', oxygen: 'oxygen', rate: '4 /d' },
        ],
        reaches: [reach('main', 'head', 'mouth', 10_000, { dispersion: 5, cellSize: 250 })],
        inflows: [
          {
            id: 'upstream',
            node: 'head',
            flow: 5,
            concentrations: {
              oxygen: 8,
              bod: {
                series: [
                  [DAY, 2],
                  [2 * DAY, 80],
                  [3 * DAY, 2],
                ],
              },
            },
          },
        ],
        stations: [{ id: 'sag', reach: 'main', at: 9000 }],
      });
    const [chosen, short] = [watched(scenario()), run(scenario(250))];
    expect(chosen.implicit).toBeGreaterThan(0.3);
    expect(chosen.summary.constituents.oxygen.min).toBe(0);
    expect(worst(chosen.series('sag', 'oxygen'), short.series('sag', 'oxygen'))).toBeLessThan(0.03);
    expect(worst(chosen.series('sag', 'bod'), short.series('sag', 'bod'))).toBeLessThan(0.2);
  });

  it.each([
    ['the range of what was put in', {}, [0, 10]],
    ['uniform water uniform', { concentration: fc.constant(7), initial: fc.constant(7) }, [7, 7]],
  ])('keep the budget and %s on random networks', (_, options, [floor, ceiling]) => {
    const slowed = (key, value) => {
      if (key === 'boundary') return undefined;
      const oneWay = (number) => (typeof number === 'number' ? Math.abs(number) : number);
      return key === 'series'
        ? value.map(([time, y]) => [20 * time, Math.abs(y)])
        : key === 'flow'
          ? oneWay(value)
          : value;
    };
    let share = 0;
    const check = (drawn) => {
      const document = { ...JSON.parse(JSON.stringify(drawn), slowed), steady: 'start' };
      const { summary, implicit } = watched({ ...document, time: { duration: 150_000, outputEvery: 10_000 } });
      const { min, max, massBalance } = summary.constituents.dye;
      expect(massBalance.relativeError).toBeLessThan(1e-10);
      expect(min).toBeGreaterThanOrEqual(Math.max(0, floor - 1e-9));
      expect(max).toBeLessThan(ceiling + 1e-9);
      share += implicit / RUNS;
    };
    const RUNS = 5;
    fc.assert(fc.property(randomRiver({ ...options, pointSources: false }), check), {
      seed: 2,
      numRuns: RUNS,
      endOnFailure: true,
    });
    expect(share).toBeGreaterThan(0.2);
  });
});
