import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { placeSeries } from '../../shared/series/place.ts';
import { scoreSamples } from '../../shared/series/scores.ts';
import { STATUS, summarise } from '../../shared/series/table.ts';
import { targetsOf } from '../../shared/series/targets.ts';
import { readTableFile } from '../../src-main/importers/tables/read-table.ts';

const seriesIn = async (file) =>
  (await readTableFile(fileURLToPath(new URL(`../../../shared/data/${file}`, import.meta.url)))).series;
const total = (all, key) => all.reduce((sum, series) => sum + summarise(series)[key], 0);
const near = (value, digits) => expect.closeTo(value, digits);

it.each([
  [
    'nwis/03335000-wildcat-creek-daily.rdb',
    /^Discharge/,
    { unit: 'ft3/s', count: 23_967, missing: 63, min: 46, max: 22_100, mean: near(821.68, 2), first: '1954-06-01' },
  ],
  [
    'nwis/13010065-snake-river-daily-ice.rdb',
    /^Discharge/,
    { count: 340, missing: 25, min: 269, max: 7750, mean: near(1033.31, 2) },
  ],
  [
    'nwis/03287500-kentucky-river-15min.rdb',
    /^Discharge/,
    { count: 6599, missing: 272, min: 2660, max: 65_000, mean: near(15_220.43, 2) },
  ],
  [
    'nwis/03298500-salt-river-sediment-daily.rdb',
    /^Discharge/,
    { count: 211, missing: 0, min: 54, max: 21_500, mean: near(2509.31, 2) },
  ],
  [
    'loggers/hobo-conductivity.txt',
    /^SpC/,
    {
      unit: 'uS/cm',
      count: 6021,
      missing: 2,
      min: 848.2,
      max: 2997.8,
      mean: near(1055.229, 3),
      first: '2017-11-10T14:54:05-04:00',
    },
  ],
  [
    'loggers/minidot-oxygen.txt',
    /^DO/,
    { unit: 'mg/L', count: 49, min: 9.274, max: 10.216, mean: near(9.804, 3), first: '2019-12-13T15:17:00Z' },
  ],
  ['tracer/st-kevin-gulch-1986-iron.csv', /^iron/, { unit: 'mg/L', count: 26, first: null }],
  ['dispersion/us-streams-dispersion.csv', /^Kx/, { unit: 'm2/s', count: 51, min: 1.9, max: 837 }],
])('%s', async (file, name, figures) => {
  expect((await seriesIn(file)).map(summarise).find((series) => name.test(series.name))).toMatchObject(figures);
});

it('the Kentucky River steps by 15 minutes through the change of clocks', async () => {
  const [{ times, offsets }] = await seriesIn('nwis/03287500-kentucky-river-15min.rdb');
  const change = offsets.indexOf(-4 * 3600);
  expect(times[change] - offsets[change] - (times[change - 1] - offsets[change - 1])).toBe(900);
});

it('the narrow portal file keeps zeros apart from non-detects', async () => {
  const all = await seriesIn('wqp/cryptosporidium-narrow.csv');
  expect(['count', 'censored', 'missing'].map((key) => total(all, key))).toEqual([2127, 183 + 138, 0]);
  expect(all.flatMap(({ values }) => [...values]).filter((value) => value === 0)).toHaveLength(1644);
});

it('the WQX 3 file keeps its limits and its bases', async () => {
  const all = await seriesIn('wqp/black-earth-creek-wqx3.csv');
  const limits = all.flatMap(({ values, statuses }) => [...values].filter((_, row) => statuses[row] === STATUS.below));
  expect([total(all, 'count'), limits.sort()]).toEqual([63, [0.02, 0.02, 0.026, 0.22]]);
  expect(
    all
      .filter(({ name }) => name.startsWith('Nitrate'))
      .map(({ basis }) => basis)
      .sort(),
  ).toEqual(['N', 'NO3']);
});

it.each([
  [1, [0.279, 0.292], [0.5837, 0.6447], [4.497, 0.109], [11.77, 10.56]],
  [2, [0.291, 0.282], [0.5923, 0.5837], [0.534, 0.198], [11.3, 11.62]],
  [3, [0.274, 0.293], [0.5478, 0.5923], [2.586, 0.091], [10.84, 12.74]],
])(
  'the salt slug in reach %i of Oak Creek gives its peaks and flows',
  async (reach, backgrounds, slopes, peaks, flows) => {
    const both = await seriesIn(`tracer/oak-creek-2023-salt-reach${reach}.csv`);
    expect(both.map(({ unit }) => unit)).toEqual(['mS/cm', 'mS/cm']);
    both.forEach(({ times, values }, end) => {
      const salt = [...values]
        .filter(Number.isFinite)
        .map((value) => Math.max(0, slopes[end] * (value - backgrounds[end])));
      expect(Math.max(...salt)).toBeCloseTo(peaks[end], 3);
      expect(2000 / (salt.reduce((a, b) => a + b) * (times[1] - times[0]))).toBeCloseTo(flows[end], 2);
    });
  },
);

it("the Uvas Creek samples score as stated against OTIS's fine curves", async () => {
  expect(total(await seriesIn('tracer/uvas-creek-1972-strontium.csv'), 'count')).toBe(337);
  const measured = await seriesIn('tracer/uvas-creek-1972-chloride.csv');
  expect(total(measured, 'count')).toBe(400);
  const [header, ...rows] = readFileSync(
    new URL('../../../shared/data/otis/uvas-chloride/curves-fine.csv', import.meta.url),
    'utf8',
  )
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  let document = JSON.parse(readFileSync(new URL('../../resources/examples/uvas-creek.json', import.meta.url), 'utf8'));
  for (const series of measured) {
    const target = targetsOf(document).find(({ id }) => id === `stations.${series.site}.chloride`);
    ({ document } = placeSeries(document, series, target, { start: '8.25 h' }));
  }
  const times = rows.map(([hours]) => (hours - 8.25) * 3600);
  const scores = requireScenario(document).observations.map(({ station, samples }) => {
    const column = header.findIndex((title) => title.includes(station.replace(' m', '')));
    return scoreSamples(samples, { times, values: rows.map((row) => Number(row[column])) });
  });
  expect(scores.map(({ rmse }) => rmse)).toEqual([0.7, 0.26, 0.35, 0.2, 0.2].map((rmse) => near(rmse, 2)));
  expect(scores.map(({ nashSutcliffe }) => nashSutcliffe)).toEqual(
    [0.963, 0.994, 0.981, 0.992, 0.983].map((score) => near(score, 3)),
  );
});
