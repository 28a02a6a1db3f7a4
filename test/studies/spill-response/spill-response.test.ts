import { expect, it } from 'vitest';
import { spillResponseAnswer } from '../../../shared/studies/spill-response-answer.ts';
import { planSpillResponse } from '../../../src-main/studies/spill-response/spill-response.ts';
import { reach, river } from '../../models/river/run-river.ts';
import { bayCloud, channelCloud, openBay } from '../clouds.ts';
import { inProcess } from '../study-context.ts';

const plan = (document, spillResponse) => planSpillResponse({ ...document, studies: { spillResponse } }, inProcess());

const channel = (duration, more) =>
  river({
    time: { duration, outputEvery: duration },
    reaches: [reach('main', 'head', 'mouth', 10_000, { cellSize: 50, dispersion: 10 })],
    stations: [
      { id: 'far', reach: 'main', at: 8000 },
      { id: 'near', reach: 'main', at: 4000 },
      { id: 'above', reach: 'main', at: 200 },
    ],
    ...more,
  });
const release = { reach: 'main', at: '1 km', mass: '20 kg', time: 600 };

/** Of a curve, read every second. */
function passage(curve, threshold) {
  const values = Array.from({ length: 40_000 }, (_, time) => curve(time));
  const peak = Math.max(...values);
  const isAbove = (value) => value > threshold;
  return {
    arrival: values.findIndex(isAbove),
    peakTime: values.indexOf(peak),
    peak,
    allClear: values.findLastIndex(isAbove),
  };
}

function expectPassage(intake, exact, within) {
  for (const [key, value] of Object.entries(exact)) expect(Math.abs(intake[key] / value - 1), key).toBeLessThan(within);
  expect(intake.timeAbove).toBeCloseTo(intake.allClear - intake.arrival, 6);
}

it.each(['6 h', '3 d'])('matches the closed form in a river, with one output in %s', async (duration) => {
  const { intakes, warnings } = await plan(channel(duration), { release, threshold: '100 ug/L' });
  expect(intakes.map(({ station, status }) => `${station} ${status}`)).toEqual([
    'near cleared',
    'far cleared',
    'above unaffected',
  ]);
  [3000, 7000].forEach((x, i) =>
    expectPassage(
      intakes[i],
      passage((t) => channelCloud(20, x, t - 600), 0.1),
      0.003,
    ),
  );
  expect(warnings).toEqual([]);
});

it("matches the closed form in a basin, with the scenario's own release and standard", async () => {
  const document = openBay({
    time: { duration: '4 h', outputEvery: '4 h' },
    grid: { origin: [150, 225], cellSize: 25, columns: 66, rows: 36 },
    releases: [{ id: 'boat', x: 425, y: 625, constituent: 'dye', mass: 50 }],
    stations: [{ id: 'intake', x: 1400, y: 700 }],
    standards: [{ id: 'Drinking', constituent: 'dye', limit: 0.02 }],
  });
  const { intakes, threshold } = await plan(document, {});
  expect(threshold).toBe(0.02);
  expectPassage(
    intakes[0],
    passage((t) => bayCloud(50, 975, 75, t), 0.02),
    0.005,
  );
});

it('says when the run ends before the all-clear, or before the arrival', async () => {
  const result = await plan(channel('2 h'), { release, threshold: 0.1 });
  expect(result.intakes).toMatchObject([
    { station: 'near', status: 'still above', allClear: null },
    { station: 'far', status: 'may arrive', arrival: null },
    { station: 'above', status: 'unaffected' },
  ]);
  expect(result.warnings.slice(0, 2)).toEqual([
    expect.stringContaining('all-clear at "near"'),
    expect.stringContaining('come to "far"'),
  ]);
  const time = { duration: 7200, start: '2024-05-01T23:00' };
  const { details, tables } = spillResponseAnswer(result, { units: 'si', time });
  expect(details).toContain('The run ends before all is clear.');
  expect(tables[0].rows[0][1]).toMatch(/^2024-05-02 00:2\d$/);
});

it('gives no final all-clear while a second cloud is on its way', async () => {
  const releases = [0, 9000].map((time) => ({ ...release, id: `at ${time}`, constituent: 'dye', time }));
  const { intakes } = await plan(channel('3 h', { releases }), { threshold: 0.1 });
  expect(intakes[0]).toMatchObject({ station: 'near', status: 'may return' });
});

it('runs a steady scenario through time', async () => {
  const { intakes } = await plan(channel('6 h', { steady: 'only' }), { release, threshold: 0.1 });
  expect(intakes[0].status).toBe('cleared');
});

it('says what is missing, and where a release is wrong', async () => {
  const paths = async (...given) => (await plan(...given).catch((error) => error)).problems.map(({ path }) => path);
  expect(await paths(river(), {})).toEqual([
    'stations',
    'studies.spillResponse.release',
    'studies.spillResponse.threshold',
  ]);
  expect(await paths(channel('1 h'), { release: { ...release, at: '11 km', mass: '2 m' } })).toEqual([
    'studies.spillResponse.release.mass',
    'studies.spillResponse.release.at',
  ]);
});

/** Clean water flushes the river, and its front passes "near" at 8,000 s and "far" at 16,000 s. */
const flushed = (time) =>
  plan(channel('12 h', { constituents: [{ id: 'dye', unit: 'mg/L', initial: 5 }] }), {
    release: { ...release, time },
    threshold: 0.1,
  });

it('does not take water that was foul earlier for the spill', async () => {
  const { intakes, warnings } = await flushed(21_600);
  expect(intakes.map(({ station, status }) => `${station} ${status}`)).toEqual([
    'near cleared',
    'far cleared',
    'above unaffected',
  ]);
  const exact = passage((t) => channelCloud(20, 3000, t - 21_600), 0.1);
  expect(Math.abs(intakes[0].arrival - exact.arrival)).toBeLessThan(30);
  expect(Math.abs(intakes[0].peakTime - exact.peakTime)).toBeLessThan(60);
  expect(Math.abs(intakes[0].timeAbove - (exact.allClear - exact.arrival))).toBeLessThan(30);
  expect(intakes[0].peak / exact.peak).toBeCloseTo(1, 2);
  expect(warnings).toEqual([expect.stringContaining('above the threshold before the release')]);
});

it('says so when an intake is above the threshold as the release begins', async () => {
  const result = await flushed(12_000);
  expect(result.intakes[0]).toMatchObject({ station: 'far', arrival: 12_000, aboveBefore: true });
  expect(spillResponseAnswer(result, { units: 'si', time: { duration: 43_200 } }).headline).toBe(
    'far is above 0.1 mg/L as soon as the release begins.',
  );
});

it('does not warn of a later release of something else', async () => {
  const constituents = ['dye', 'salt'].map((id) => ({ id, unit: 'mg/L' }));
  const releases = [{ ...release, id: 'later', constituent: 'salt', time: '40 h' }];
  const reaches = [reach('main', 'head', 'mouth', 10_000, { cellSize: 100, dispersion: 30 })];
  const settings = { constituent: 'dye', release, threshold: 0.1 };
  const { times, warnings } = await plan(channel('2 d', { constituents, releases, reaches }), settings);
  expect([times.at(-1) < 40 * 3600, warnings]).toEqual([true, []]);
});
