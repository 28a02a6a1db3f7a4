import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNames } from '../../../shared/scenario/names.ts';
import { allowableLoadAnswer } from '../../../shared/studies/allowable-load-answer.ts';
import { readRule } from '../../../shared/studies/allowable-load.ts';
import { findAllowableLoad } from '../../../src-main/studies/allowable-load/allowable-load.ts';
import { bracketLimit } from '../../../src-main/studies/allowable-load/search.ts';
import { fixed, reach, river, run } from '../../models/river/run-river.ts';
import { openBay } from '../clouds.ts';
import { inProcess } from '../study-context.ts';

const DAY = 86_400;
const [KD, KA, SATURATION, SPEED] = [0.4 / DAY, 0.9 / DAY, 9, 0.2];

const find = (document, allowableLoad) => findAllowableLoad({ ...document, studies: { allowableLoad } }, inProcess());

/** 4 m3/s of river and 1 of effluent. */
const sag = (more = {}, length = 80_000) =>
  river({
    time: { duration: '1 d', outputEvery: '6 h' },
    constituents: [
      { id: 'bod', unit: 'mg/L' },
      { id: 'oxygen', unit: 'mg/L' },
    ],
    processes: [
      { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: KD },
      { type: 'reaeration', oxygen: 'oxygen', rate: KA, saturation: SATURATION },
    ],
    reaches: [reach('main', 'head', 'mouth', length, { cellSize: 1000, hydraulics: fixed(25) })],
    inflows: [
      { id: 'river', node: 'head', flow: 4, concentrations: { bod: 2, oxygen: 8.5 } },
      { id: 'works', node: 'head', flow: 1, concentrations: { bod: 150, oxygen: 4 } },
    ],
    ...more,
  });
const OXYGEN = { inflows: ['works'], constituent: 'bod', standards: ['oxygen>=5'] };

/** Streeter and Phelps (1925): the effluent BOD whose critical deficit is 4 mg/L, and where that falls. */
function streeterPhelps() {
  const deficit = SATURATION - (4 * 8.5 + 4) / 5;
  const critical = (bod) => Math.log((KA / KD) * (1 - (deficit * (KA - KD)) / (KD * bod))) / (KA - KD);
  let [low, high] = [5, 100];
  while (high - low > 1e-9) {
    const bod = (low + high) / 2;
    if ((KD / KA) * bod * Math.exp(-KD * critical(bod)) > 4) high = bod;
    else low = bod;
  }
  return { effluent: 5 * low - 4 * 2, distance: SPEED * critical(low) };
}

describe('against Streeter and Phelps', () => {
  const exact = streeterPhelps();

  it.each(['only', 'off'])('with steady %s, whatever the initial state and the length of the run', async (steady) => {
    const result = await find(sag({ steady }), OXYGEN);
    expect(Math.abs(result.concentration / exact.effluent - 1)).toBeLessThan(0.003);
    expect(result.load).toBeCloseTo(86.4 * result.concentration, 6);
    expect(Math.abs(result.binding.place.at - exact.distance)).toBeLessThan(1000);
    expect(result).toMatchObject({ outcome: 'found', basis: 'steady', loadUnit: 'kg/d', warnings: [] });
    expect(result.discharges[0].cut).toBeCloseTo(1 - result.concentration / 150, 9);
    expect(result.standards[0]).toMatchObject({ present: { verdict: 'fail' }, final: { verdict: 'pass' } });
    expect(Math.min(...result.profile.final)).toBeCloseTo(5, 2);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  /** The river is twice as clean for the first day, so the limit binds a travel time after that. */
  const dirtying = (duration) => {
    const document = sag({ time: { duration, outputEvery: '6 h' } }, 45_000);
    document.inflows[0].concentrations.bod = {
      series: [
        [0, 0],
        [DAY, 2],
      ],
      interpolation: 'step',
    };
    return document;
  };

  it('through time, and says when the limit binds', async () => {
    const result = await find(dirtying('4 d'), OXYGEN);
    expect(Math.abs(result.concentration / exact.effluent - 1)).toBeLessThan(0.01);
    expect(result).toMatchObject({ basis: 'steady start', warnings: [] });
    expect(result.binding.time / (DAY + exact.distance / SPEED)).toBeCloseTo(1, 0.7);
  });

  it('warns of a run that ends before the worst has come', async () => {
    expect((await find(dirtying('1.5 d'), OXYGEN)).warnings).toEqual([expect.stringContaining('run is too short')]);
  });

  it('warns of a river that ends before the sag does', async () => {
    expect((await find(sag({}, 12_000), OXYGEN)).warnings).toEqual([
      expect.stringContaining('oxygen is still falling'),
    ]);
  });
});

it('says when even zero fails, and when nothing does', async () => {
  const none = await find(sag(), { ...OXYGEN, standards: ['oxygen >= 8 mg/L'] });
  expect(none).toMatchObject({
    outcome: 'none',
    concentration: null,
    load: null,
    binding: { place: { reach: 'main' } },
  });
  expect(allowableLoadAnswer(none, { units: 'si', time: { duration: DAY } }).headline).toMatch(/^Even with no bod/);
  const unlimited = await find(sag(), { ...OXYGEN, constituent: 'oxygen', standards: ['bod<=100'] });
  expect(unlimited).toMatchObject({ outcome: 'unlimited', concentration: null, binding: null });
});

const outfalls = river({
  processes: [{ type: 'decay', constituent: 'dye', rate: 1e-4 }],
  reaches: [reach('main', 'head', 'mouth', 10_000, { cellSize: 1000 })],
  inflows: [
    { id: 'river', node: 'head', flow: 4 },
    { id: 'mill', reach: 'main', at: 2000, flow: 1, concentrations: { dye: 30 } },
    { id: 'dairy', reach: 'main', at: 4000, flow: 1, concentrations: { dye: 60 } },
  ],
  stations: [{ id: 'intake', reach: 'main', at: 10_000 }],
  standards: [{ id: 'Colour', constituent: 'dye', limit: 5 }],
});
const justUnder = (value, exact, within = 0.002) => {
  expect(value / exact).toBeLessThan(1 + 1e-4);
  expect(value / exact).toBeGreaterThan(1 - within);
};

describe('with a standard on what is discharged', () => {
  const survives = Math.exp(-0.4);

  it("binds at the outfall itself, above its coarse cell's mean", async () => {
    const result = await find({ ...outfalls, inflows: outfalls.inflows.slice(0, 2) }, {});
    justUnder(result.concentration, 25);
    expect(result.binding).toEqual({ standard: 'Colour', place: { reach: 'main', at: 2000 }, time: null });
  });

  // With dispersion, a run reads the cell below an outfall up to 4% high (docs/river.md).
  it.each([
    [0, 0.002],
    [20, 0.04],
  ])('is no less safe there through time, with a dispersion of %i m2/s', async (dispersion, within) => {
    const falling = {
      id: 'river',
      node: 'head',
      flow: {
        series: [
          [0, 9],
          [3600, 4],
        ],
      },
    };
    const reaches = [{ ...outfalls.reaches[0], length: 3000, cellSize: 250, dispersion }];
    const time = { duration: '2 h', outputEvery: '1 h' };
    const document = {
      ...outfalls,
      time,
      processes: [],
      stations: [],
      reaches,
      inflows: [falling, outfalls.inflows[1]],
    };
    justUnder((await find(document, {})).concentration, 25, within);
  });

  it('shares a cut in proportion, or holds all at one concentration', async () => {
    const inflows = ['mill', 'dairy'];
    const { discharges } = await find(outfalls, { inflows });
    const factor = 30 / (30 * survives + 60);
    discharges.forEach(({ allowed, present }) => justUnder(allowed.load, factor * present.load, 0.01));
    justUnder((await find(outfalls, { inflows, sharing: 'equal' })).concentration, 30 / (1 + survives), 0.01);
  });

  it('may be judged at the stations alone, for a load without water', async () => {
    const loads = [{ id: 'seep', reach: 'main', at: 6000, constituent: 'dye', rate: '1 kg/d' }];
    const document = { ...outfalls, reaches: river().reaches, inflows: outfalls.inflows.slice(0, 1), loads };
    const result = await find(document, { loads: ['seep'], judgeAt: 'stations' });
    justUnder(result.load, 5 * 4 * 86.4 * Math.exp(1), 0.005);
    expect(result).toMatchObject({ concentration: null, binding: { place: { station: 'intake' } } });
  });
});

describe('in a basin', () => {
  /** Mixed so fast that it is one tank, flushed in a day. */
  const pond = (duration, initial = 0) => ({
    format: 1,
    model: 'basin',
    time: { duration, outputEvery: '6 h' },
    constituents: [{ id: 'dye', unit: 'mg/L', initial }],
    processes: [{ type: 'decay', constituent: 'dye', rate: '1 /d' }],
    grid: { origin: [0, 0], cellSize: 120, columns: 2, rows: 1 },
    depth: 3,
    flow: { type: 'computed' },
    dispersion: 500,
    inflows: [{ id: 'works', x: 60, y: 60, flow: 1, concentrations: { dye: 10 } }],
    outflows: [{ id: 'weir', x: 180, y: 60, flow: 1 }],
    stations: [{ id: 'middle', x: 120, y: 60 }],
    standards: [{ id: 'Colour', constituent: 'dye', limit: 2 }],
  });

  it.each(['only', 'start'])(
    'judges the steady state itself, however short the run, with steady %s',
    async (steady) => {
      const result = await find({ ...pond('6 h', 50), steady }, { judgeAt: 'stations' });
      expect(result.basis).toBe('steady');
      expect(result.concentration / 4).toBeCloseTo(1, 2);
      expect(result.warnings).toEqual([]);
    },
  );

  it('matches a stirred tank, and warns while it is still filling', async () => {
    const result = await find(pond('1 d'), { judgeAt: 'stations' });
    expect(result.concentration / (4 / (1 - Math.exp(-2)))).toBeCloseTo(1, 2);
    expect(result.warnings).toEqual([expect.stringContaining('run is too short')]);
    const inflows = [{ ...pond().inflows[0], concentrations: { dye: result.concentration } }];
    expect(run({ ...pond('1 d'), inflows }).summary.standards[0].stations[0].verdict).toBe('pass');
  });

  it('is not decided by an initial state that breaks the standard', async () => {
    const result = await find({ ...pond('3 d', 3), stations: [] }, {});
    expect(result.basis).toBe('warmed up');
    expect(Math.abs(result.concentration / 4 - 1)).toBeLessThan(0.01);
    expect(result.warnings).toEqual([expect.stringContaining("outfall's own cell")]);
    const hasty = await find({ ...pond('6 h', 9), stations: [] }, {});
    expect(hasty).toMatchObject({ outcome: 'none', warnings: [expect.stringContaining('too short to forget')] });
  });
});

it("is not decided by a store of BOD in a basin's initial state", async () => {
  const { processes } = sag();
  const lake = openBay({
    time: { duration: '30 d', outputEvery: '1 d' },
    grid: { origin: [0, 0], cellSize: 1000, columns: 1, rows: 1 },
    flow: { type: 'computed' },
    edges: {},
    constituents: [
      { id: 'bod', unit: 'mg/L', initial: 30 },
      { id: 'oxygen', unit: 'mg/L', initial: 9 },
    ],
    processes,
    areaLoads: [{ id: 'leaves', constituent: 'bod', rate: '1 kg/d' }],
  });
  const { basis, load } = await find(lake, { loads: ['leaves'], standards: ['oxygen>=5'] });
  // In the end, the load is what reaeration gives at a deficit of 4 mg/L.
  expect([basis, load / (0.9 * 4 * 2000)]).toEqual(['warmed up', expect.closeTo(1, 1.7)]);
});

it('reads a rule however it is spaced and signed', () => {
  const read = (text) => readRule(text, readNames(sag()), expect.unreachable);
  for (const text of ['oxygen>=5', ' oxygen > 5 mg/L', 'oxygen≥5000ug/L'])
    expect(read(text)).toMatchObject({ constituent: 'oxygen', bound: 'minimum', limit: expect.closeTo(5, 12) });
  for (const text of ['bod<=1e1', 'bod < 10', 'bod ≤ 0.01 g/L'])
    expect(read(text)).toMatchObject({ constituent: 'bod', bound: 'maximum', limit: expect.closeTo(10, 12) });
});

it('names every fault in its settings at once', async () => {
  const settings = { constituent: 'bodd', inflows: ['work'], standards: ['oxygen=5', 'oxygn>=5', 'oxygen>=5 m'] };
  const { problems } = await find(sag(), settings).catch((error) => error);
  expect(problems.map(({ message }) => message)).toEqual(
    [
      'Did you mean "bod"',
      'Did you mean "works"',
      'such as "oxygen>=5"',
      'Did you mean "oxygen"',
      'measures a length',
    ].map((part) => expect.stringContaining(part)),
  );
  await expect(find(sag(), { ...OXYGEN, standards: [] })).rejects.toThrow('has no standards');
});

it('brackets any limit from the safe side, however rough the response', async () => {
  const decades = (min, max) => fc.double({ min, max, noNaN: true }).map((power) => 10 ** power);
  await fc.assert(
    fc.asyncProperty(decades(-3, 5), decades(-1, 1), fc.boolean(), async (limit, power, isStep) => {
      let runs = 0;
      const trial = async (level) => {
        runs++;
        const excess = Math.min(3, (level / limit) ** power - 1);
        return { level, passes: level <= limit, excesses: [isStep ? Math.sign(excess) : excess] };
      };
      const { passing, failing } = await bracketLimit(await trial(0), [1, 1e6], trial);
      expect([
        passing.level <= limit,
        failing.level > limit,
        failing.level <= 1.002 * passing.level,
        runs < 60,
      ]).not.toContain(false);
    }),
    { seed: 8, numRuns: 200 },
  );
});
