import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { requireScenario, validateScenario } from '../../shared/scenario/validate.ts';
import { observationsOf } from '../../shared/series/observed.ts';
import { placeSeries } from '../../shared/series/place.ts';
import { scoreSamples } from '../../shared/series/scores.ts';
import { targetsOf } from '../../shared/series/targets.ts';
import { fingerprint } from '../../src-main/project/fingerprints.ts';
import { parseSamples, samplesText } from '../../src-renderer/import/sample-text.ts';
import { lines, read } from '../importers/tables/read.ts';

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../resources/examples/${name}.json`, import.meta.url), 'utf8'));
const CREEK = example('uvas-creek');
const startingAt = (start) => ({ ...CREEK, time: { ...CREEK.time, start } });
const [FLOW, INLET, OBSERVED] = [
  'inflows.Injection.flow',
  'inflows.Injection.concentrations.chloride',
  'stations.38 m.chloride',
];

const CREEK_TARGETS = targetsOf(CREEK);

async function place(document, file, id, options = {}) {
  const [series] = (await read(file, options)).series;
  const targets = document.parts ? targetsOf(document) : CREEK_TARGETS;
  const placed = placeSeries(
    document,
    series,
    targets.find((target) => target.id === id),
    options,
  );
  return {
    ...placed,
    written: placed.path.reduce((value, key) => value[key], placed.document),
    notes: placed.notes.join(' '),
  };
}

describe('a series as an input', () => {
  const zoned = lines('Time,Flow (cfs)', '2023-11-05 01:30 EDT,1', '2023-11-05 01:30 EST,2');
  const local = lines('Time,Flow (cfs)', '2023-11-05 06:00,1', '2023-11-05 07:00,2');

  it('counts from the start of the scenario, across zones', async () => {
    const { written, document, notes } = await place(startingAt('2023-11-05T06:00+01:00'), zoned, FLOW);
    expect(written).toEqual({
      series: [
        [1800, 1],
        [5400, 2],
      ],
      interpolation: 'linear',
      unit: 'cfs',
    });
    expect(requireScenario(document).inflows[0].flow.values[1]).toBeCloseTo(0.056633693, 9);
    expect(notes).toMatch(/begins 1800 s into the run.*ends 14.5 h before/);
  });

  it('gives a start to a scenario that has none', async () => {
    expect((await place(CREEK, zoned, FLOW)).document.time.start).toBe('2023-11-05T01:30:00-04:00');
  });

  it('asks where only one side has a zone', async () => {
    await expect(place(startingAt('2023-11-05T00:00Z'), local, FLOW)).rejects.toThrow(/--time-zone/);
    await expect(place(startingAt('2023-11-05T00:00'), zoned, FLOW)).rejects.toThrow(
      /--start with 2023-11-05T00:00:00-04:00/,
    );
    await expect(place(CREEK, zoned.replace(/ E.T/g, ''), FLOW)).rejects.toThrow(/two values.*--time-zone/);
    expect(
      (await place(startingAt('2023-11-05T00:00Z'), local, FLOW, { timeZone: '+02:00' })).written.series[0][0],
    ).toBe(4 * 3600);
    expect((await place(startingAt('2023-11-05'), local, FLOW)).written.series[0][0]).toBe(6 * 3600);
  });

  it('holds a daily value for its day, and tells of a gap', async () => {
    const file = lines('Date,Q (L/s)', '2024-01-01,1', '2024-01-02,Ice', '2024-01-03,3', '2024-01-04,4');
    const { written, notes } = await place(startingAt('2024-01-01T12:00'), file, FLOW);
    expect(written).toMatchObject({
      series: [
        [-43_200, 1],
        [129_600, 3],
        [216_000, 4],
      ],
      interpolation: 'step',
    });
    expect(notes).toMatch(/1 gap within the run; the longest is 2 d/);
  });

  it('refuses a wrong unit, and dates that miss the run', async () => {
    await expect(place(CREEK, local, INLET)).rejects.toThrow(/"cfs" measures a flow/);
    await expect(place(CREEK, local.replace(' (cfs)', ''), FLOW)).rejects.toThrow(/--unit/);
    await expect(place(startingAt('2020-01-01'), local, FLOW)).rejects.toThrow(/outside the run/);
  });

  it('asks what stands for a censored value, and whether to convert to N', async () => {
    const file = lines('t (h),Nitrate (mg/L as NO3)', '0,50', '1,<1', '2,ND');
    await expect(place(CREEK, file, INLET)).rejects.toThrow(/--speciation/);
    await expect(place(CREEK, file, INLET, { speciation: 'keep' })).rejects.toThrow(/2 censored values.*--censored/);
    expect((await place(CREEK, file, INLET, { speciation: 'keep', censored: 'half' })).written.series).toEqual([
      [0, 50],
      [3600, 0.5],
    ]);
    // The European limit of 50 mg/L as nitrate is 11.3 mg/L as nitrogen.
    const { written } = await place(CREEK, file, INLET, { speciation: 'convert', censored: 'skip' });
    expect(written.series).toEqual([[0, expect.closeTo(11.3, 1)]]);
  });

  it('reaches the wind, the temperature and the parts of a linked scenario', async () => {
    const linked = example('river-feeding-a-lake');
    const ids = targetsOf(linked).map(({ id }) => id);
    expect(ids.filter((id) => /^parts\..*(?:wind\.(?:speed|from))$/.test(id))).toHaveLength(2);
    const { document } = await place(linked, 't (h),T (°F)\n0,50\n1,68', 'environment.temperature');
    expect([...requireScenario(document).environment.temperature.values]).toEqual([
      expect.closeTo(10, 9),
      expect.closeTo(20, 9),
    ]);
    const observed = await place(
      linked,
      't (h),Q (cfs)\n0,5',
      ids.find((id) => /^stations\..*\.flow$/.test(id)),
    );
    expect(observationsOf(requireScenario(observed.document))).toHaveLength(1);
    expect(fingerprint(observed.document)).toBe(fingerprint(linked));
  });
});

describe('observations', () => {
  it('stay censored, in their own unit, and leave a run current', async () => {
    const file = lines('t (h),Cl (ug/L)', '8,<100', '9,ND', '10,4000', '11,');
    const { written, document } = await place(CREEK, file, OBSERVED, { start: '8 h' });
    expect(written).toEqual({
      id: 'Cl',
      station: '38 m',
      constituent: 'chloride',
      unit: 'ug/L',
      series: [
        [0, '<100'],
        [3600, 'ND'],
        [7200, 4000],
      ],
    });
    expect(requireScenario(document).observations[0].samples).toEqual([
      { time: 0, value: expect.closeTo(0.1, 12), censored: 'below' },
      { time: 3600, value: NaN, censored: 'below' },
      { time: 7200, value: expect.closeTo(4, 12) },
    ]);
    expect(fingerprint(document)).toBe(fingerprint(CREEK));
    expect(parseSamples(samplesText(written.series)).value).toEqual(written.series);
    expect((await place(document, file, OBSERVED)).written.id).toBe('Cl 2');
  });

  it('name their faults', () => {
    const observations = [
      { id: 'a', station: '39 m', water: 'flow', series: [[0, 'low']] },
      { id: 'b', station: '38 m', water: 'flow', unit: 'mg/L' },
      { id: 'c', station: '38 m' },
    ];
    expect(validateScenario({ ...CREEK, observations }).problems.map(({ path }) => path)).toEqual(
      ['a.station', 'a.series', 'b.unit', 'c.constituent'].map((key) => `observations.${key}`),
    );
  });
});

describe('scores', () => {
  const samples = [1, 2, 3, 4].map((value, index) => ({ time: 10 * index, value }));
  const line = (first, last) => ({ times: [0, 30], values: [first, last] });

  it('match closed forms', () => {
    expect(scoreSamples(samples, line(1, 4))).toMatchObject({
      count: 4,
      rmse: 0,
      bias: 0,
      nashSutcliffe: 1,
      klingGupta: expect.closeTo(1, 12),
    });
    // Twice the observations: r = 1, and the ratios of spread and of mean are 2.
    expect(scoreSamples(samples, line(2, 8))).toMatchObject({
      rmse: Math.sqrt(7.5),
      bias: 2.5,
      nashSutcliffe: -5,
      klingGupta: expect.closeTo(1 - Math.SQRT2, 12),
    });
    // Reversed: r = -1.
    expect(scoreSamples(samples, line(4, 1)).klingGupta).toBeCloseTo(-1, 12);
  });

  it('leave out censored samples and those outside the run, and count them', () => {
    const others = [
      { time: 5, value: 2, censored: 'below' },
      { time: 5, value: 2, censored: 'above' },
      { time: 5, value: NaN, censored: 'below' },
      { time: 31, value: 9 },
    ];
    expect(scoreSamples([...samples, ...others], line(1, 4))).toMatchObject({
      count: 4,
      rmse: 0,
      censored: { count: 3, withLimit: 2, agreeing: 1 },
      outside: 1,
    });
  });

  it('are null where they are not defined', () => {
    const level = [0, 1, 2].map((time) => ({ time, value: 0.1 }));
    expect(scoreSamples(level, line(1, 4))).toMatchObject({ nashSutcliffe: null, klingGupta: null });
    expect(scoreSamples([], line(1, 4))).toMatchObject({ count: 0, rmse: null, bias: null });
  });
});
