import { describe, expect, it } from 'vitest';
import { sourceTracingAnswer } from '../../../shared/studies/source-tracing-answer.ts';
import { sum } from '../../../shared/sums.ts';
import { traceSource } from '../../../src-main/studies/source-tracing/source-tracing.ts';
import { manning, reach, river, run } from '../../models/river/run-river.ts';
import { bayCloud, channelCloud, openBay } from '../clouds.ts';
import { inProcess } from '../study-context.ts';
import { expectInRange, isInRange, noise, observationsFrom, uniformNoise } from './truth.ts';

const trace = (document, sourceTracing = {}) => traceSource({ ...document, studies: { sourceTracing } }, inProcess());
const wordsOf = (result) => sourceTracingAnswer(result, { units: 'si', time: { duration: 21_600 } }).details.join(' ');

const sampled = (station, curve, every = 240) => ({
  id: station,
  station,
  constituent: 'dye',
  series: Array.from({ length: 21_600 / every + 1 }, (_, i) => [i * every, curve(i * every)]),
});

const TRUTH = { reach: 'main', at: 2030, time: 2500, mass: 20 };
const STATIONS = [5000, 9000].map((at) => ({ id: `${at} m`, reach: 'main', at }));

/** `read` is given the closed form's value, and the truth may differ from the scenario by `water`. */
const channel = ({ stations = STATIONS, read = (value) => value, water = {}, truth = TRUTH, ...more } = {}) =>
  river({
    time: { duration: '6 h', outputEvery: '1 h' },
    reaches: [reach('main', 'head', 'mouth', 10_000, { dispersion: 10 })],
    stations,
    observations: stations.map(({ id, at }) =>
      sampled(id, (t) => read(channelCloud(truth.mass, at - truth.at, t - truth.time, water))),
    ),
    ...more,
  });

describe('from closed-form curves in a river', () => {
  it('finds the place, the time and the mass, through decay and over a background', async () => {
    const constituents = [{ id: 'dye', unit: 'mg/L', initial: 0.5 }];
    const processes = [{ type: 'linear', constituent: 'dye', firstOrder: -5e-5, zeroOrder: 2.5e-5 }];
    const inflows = [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 0.5 } }];
    const result = await trace(
      channel({ constituents, processes, inflows, water: { decay: 5e-5 }, read: (value) => value + 0.5 }),
    );
    const { place, time, mass } = result.best;
    expect(Math.abs(place.at - TRUTH.at)).toBeLessThan(150);
    expect(Math.abs(time - TRUTH.time)).toBeLessThan(300);
    expect(mass / TRUTH.mass).toBeCloseTo(1, 1.5);
    expectInRange(result, TRUTH);
    expect(result.misfit).toBeLessThan(0.05);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('narrows the range as more is known', async () => {
    const lengths = [];
    for (const settings of [{}, { longestDuration: 0 }, { longestDuration: 0, modelError: 0.02 }]) {
      const result = await trace(channel({ stations: STATIONS.slice(0, 1) }), settings);
      expectInRange(result, TRUTH);
      expect(wordsOf(result)).toContain('place trades against time');
      lengths.push(result.range.stretches[0].at[1] - result.range.stretches[0].at[0]);
    }
    expect(lengths[1]).toBeLessThan(lengths[0]);
    expect(lengths[2]).toBeLessThan(0.5 * lengths[1]);
  });

  it('holds the truth 19 times in 20, where the model is wrong by the stated amounts', async () => {
    const trials = Number(process.env.THALWEG_TRIALS ?? 4);
    const [normal, uniform] = [noise(99), uniformNoise(12_345)];
    const error = (deviation) => Math.exp(deviation * normal());
    let held = 0;
    for (let trial = 0; trial < trials; trial++) {
      const [at, time] = [200 + 4700 * uniform(), 500 + 3000 * uniform()];
      const truth = { reach: 'main', at, time, mass: 20, duration: trial % 4 < 2 ? 0 : 3000 * uniform() };
      const [faster, gain] = [error(0.1), error(0.07)];
      const water = { speed: 0.5 * faster, dispersion: 10 * faster ** 3 * error(0.4) };
      const stations = STATIONS.slice(0, 1 + (trial % 2));
      const observations = stations.map(({ id, at: place }) => {
        const part = (gain * error(0.07) * faster * truth.mass) / 40;
        const parts = Array.from({ length: 40 }, (_, i) => time + (truth.duration * (i + 0.5)) / 40);
        const valueAt = (t) =>
          error(0.05) * sum(parts.map((start) => channelCloud(part, place - at, t - start, water)));
        return sampled(id, (t, value = valueAt(t)) => (value < 0.02 ? '<0.02' : value));
      });
      held += Number(isInRange(await trace(channel({ stations, observations })), truth));
    }
    if (process.env.THALWEG_TRIALS) console.log(`The range held the truth in ${held} of ${trials} trials.`);
    expect(held).toBeGreaterThanOrEqual(0.95 * trials);
  }, 300_000);

  it('finds a long release just above a station, and warns of one that has not ended', async () => {
    const hidden = (truth) => {
      const time = { duration: '4 h', outputEvery: 240 };
      const releases = [{ id: 'hidden', constituent: 'dye', ...truth }];
      return channel({ observations: observationsFrom(run(channel({ time, releases })), 'dye') });
    };
    const near = { ...TRUTH, at: 4880, duration: 4000 };
    expectInRange(await trace(hidden(near)), near);
    const { warnings } = await trace(hidden({ ...TRUTH, duration: 40_000 }));
    expect(warnings).toContainEqual(expect.stringContaining('may have gone on'));
  });

  it('takes censored values as bounds, not as values', async () => {
    const read = (value) => (value < 0.8 ? '<0.8' : value > 1.9 ? '>1.9' : value);
    const { best } = await trace(channel({ read }), { longestDuration: 0 });
    expect(best.mass / TRUTH.mass).toBeCloseTo(1, 1.5);
    expect(Math.abs(best.place.at - TRUTH.at)).toBeLessThan(250);
  });

  it('looks back before time 0 if told to, and otherwise warns', async () => {
    const truth = { ...TRUTH, time: -2000 };
    expectInRange(await trace(channel({ truth }), { earliest: '-2 h' }), truth);
    expect((await trace(channel({ truth }))).warnings).toContainEqual(expect.stringContaining('earliest time allowed'));
  });

  it('says when no one release fits', async () => {
    const observations = STATIONS.map(({ id, at }) =>
      sampled(id, (t) => channelCloud(20, at - 2000, t) + channelCloud(18, at - 2000, t - 5000)),
    );
    expect((await trace(channel({ observations }))).warnings).toContainEqual(
      expect.stringContaining('No single release'),
    );
  });
});

describe('in a network', () => {
  const stream = (id, from, to, length, more) =>
    reach(id, from, to, length, { hydraulics: manning(), dispersion: 15, cellSize: 125, ...more });
  const network = (stations) =>
    river({
      time: { duration: '6 h', outputEvery: '4 min' },
      reaches: [
        stream('north', 'n', 'meet', 4000, { lateralInflow: { flow: 1 } }),
        stream('south', 's', 'meet', 4000, { storage: { area: 0.5, exchange: 1e-4 } }),
        stream('left', 'meet', 'foot', 1500, { share: 0.7, lateralOutflow: { flow: 0.3 } }),
        stream('right', 'meet', 'foot', 1500, { share: 0.3 }),
        stream('lower', 'foot', 'mouth', 2500),
      ],
      inflows: [
        { id: 'n', node: 'n', flow: 2 },
        { id: 's', node: 's', flow: 3 },
        { id: 'spring', node: 'meet', flow: 1 },
        { id: 'works', reach: 'lower', at: 500, flow: 2 },
      ],
      withdrawals: [{ id: 'canal', reach: 'lower', at: 1000, flow: 3 }],
      stations: [{ id: 'bridge', reach: 'lower', at: 2000 }, ...stations],
    });
  const truth = { reach: 'north', at: 1300, time: 3000, mass: 30, duration: 600 };
  const seen = (document) => ({
    ...document,
    observations: observationsFrom(
      run({ ...document, releases: [{ id: 'hidden', constituent: 'dye', ...truth }] }),
      'dye',
    ),
  });

  it('cannot tell branches apart from below their confluence', async () => {
    const result = await trace(seen(network([])));
    expectInRange(result, truth);
    expect(result.range.branches).toBe(2);
    expect(wordsOf(result)).toContain('cannot tell 2 branches apart');
    expect(result.best.mass / truth.mass).toBeCloseTo(1, 1);
  });

  it('rules out a branch whose station stayed clean', async () => {
    const result = await trace(seen(network([{ id: 'ford', reach: 'south', at: 3600 }])), { modelError: 0.03 });
    expectInRange(result, truth);
    expect(result.best.place.reach).toBe('north');
    expect(result.range.stretches.find((each) => each.reach === 'south')?.at[0] ?? 4000).toBeGreaterThanOrEqual(3500);
    expect(result.warnings.join()).not.toContain('forward run');
  });
});

describe('in a basin', () => {
  it('finds a release from closed-form curves', async () => {
    const truth = { x: 440, y: 560, time: 1500, mass: 50 };
    const stations = [
      [1100, 420],
      [1100, 760],
      [1600, 600],
    ].map(([x, y], i) => ({ id: `buoy ${i}`, x, y }));
    const observations = stations.map(({ id, x, y }) =>
      sampled(id, (t) => bayCloud(truth.mass, x - truth.x, y - truth.y, t - truth.time), 600),
    );
    const result = await trace(openBay({ stations, observations }));
    expectInRange(result, truth);
    expect(Math.hypot(result.best.place.x - truth.x, result.best.place.y - truth.y)).toBeLessThan(75);
    expect(result.best.mass / truth.mass).toBeCloseTo(1, 1);
    expect(result.range.patches.every(({ y }) => y[0] >= 450 && y[1] <= 700)).toBe(true);
  });

  it('reverses the wind and the through-flow of a lake', async () => {
    const lake = openBay({
      time: { duration: '12 h', outputEvery: '20 min' },
      grid: { origin: [0, 0], cellSize: 50, columns: 20, rows: 12 },
      depth: { formula: '1 + y / 200' },
      flow: { type: 'computed', wind: { speed: 5, from: 270 } },
      dispersion: 1,
      edges: {},
      inflows: [{ id: 'creek', x: 75, y: 300, flow: 3 }],
      outflows: [{ id: 'weir', x: 925, y: 300, flow: 3 }],
      stations: [
        { id: 'beach', x: 600, y: 100 },
        { id: 'buoy', x: 700, y: 300 },
        { id: 'pier', x: 500, y: 500 },
      ],
    });
    const truth = { x: 275, y: 125, time: 3600, mass: 5 };
    const observations = observationsFrom(
      run({ ...lake, releases: [{ id: 'hidden', constituent: 'dye', ...truth }] }),
      'dye',
    );
    const result = await trace({ ...lake, observations });
    expectInRange(result, truth);
    expect(Math.hypot(result.best.place.x - truth.x, result.best.place.y - truth.y)).toBeLessThan(75);
    expect(result.misfit).toBeLessThan(0.05);
  });
});

describe('what breaks the method', () => {
  const rising = (to) => [
    {
      id: 'upstream',
      node: 'head',
      flow: {
        series: [
          [0, 10 - to],
          [21_600, to],
        ],
      },
    },
  ];

  it('counts a small change of flow as model error, and refuses a large one', async () => {
    expect((await trace(channel({ inflows: rising(5.5) }))).modelError).toBeCloseTo(Math.hypot(0.1, 0.05), 6);
    await expect(trace(channel({ inflows: rising(7) }))).rejects.toThrow('the flow in "main" varies by 40%');
  });

  it('refuses a reaction that is not linear, a tide, and curves without a cloud', async () => {
    const processes = [{ type: 'decay', id: 'pairing', constituent: 'dye', rate: 1e-5, order: 2 }];
    await expect(trace(channel({ processes }))).rejects.toThrow(/processes.pairing: .* not a first-order loss/);
    const flow = { type: 'prescribed', u: { formula: 'sin(t / 7000)' }, v: 0 };
    const observed = { stations: [{ id: 'buoy', x: 99, y: 99 }], observations: [sampled('buoy', (t) => t)] };
    await expect(trace(openBay({ flow, ...observed }))).rejects.toThrow('the current varies');
    await expect(trace(channel({ read: () => 'ND' }))).rejects.toThrow('nothing to trace');
    await expect(trace(river())).rejects.toThrow('no observations of "dye"');
  });
});
