import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { limitCurves, observedCurves } from '../../src-renderer/results/annotations.ts';
import { calendarTicks, isoMoment, secondsBetween, tickLabel } from '../../src-renderer/results/calendar.ts';
import { colourRange, endLabels, fractionOf, levelsOf } from '../../src-renderer/results/colour-range.ts';
import { shownVariable, timeLabel } from '../../src-renderer/results/labels.ts';
import { contoursOf } from '../../src-renderer/results/map/contours.ts';
import { plotCsv } from '../../src-renderer/results/plot.ts';

afterEach(() => vi.unstubAllEnvs());

test('flows follow the units on screen, and concentrations keep their own', () => {
  expect(shownVariable({ id: 'flow', kind: 'water', unit: 'm3/s' }, 'us')).toEqual({
    title: 'Flow (cfs)',
    size: expect.closeTo(0.0283168466, 9),
  });
  expect(shownVariable({ id: 'velocity', kind: 'water', unit: 'm/s' }, 'si')).toEqual({
    title: 'Velocity (m/s)',
    size: 1,
  });
  expect(shownVariable({ id: 'dye', kind: 'constituent', unit: 'ug/L' }, 'us')).toEqual({
    title: 'dye (µg/L)',
    size: 1,
  });
});

test('a name in an exported chart stays text in a spreadsheet', () => {
  const csv = plotCsv({
    x: { title: 'Time (h)' },
    y: { title: 'dye' },
    curves: [{ name: '=A1,B', points: [{ x: 1, y: -2 }] }],
  });
  expect(csv).toBe('\uFEFFSeries,Time (h),dye\r\n"\'=A1,B",1,-2\r\n');
});

describe('dates', () => {
  test.each(['UTC', 'America/Los_Angeles', 'Asia/Kathmandu'])("keep the start's clock on a computer in %s", (zone) => {
    vi.stubEnv('TZ', zone);
    // Los Angeles skipped 02:30 on this day.
    const label = (start, seconds) => timeLabel({ start, duration: 1e6, outputEvery: 60 }, seconds);
    expect(label('2024-03-10T00:30', 7200)).toBe('10 Mar 2024 02:30');
    expect(label('2024-02-28', 86_400 + 61.4)).toBe('29 Feb 2024 00:01:01');
    expect(isoMoment('2024-12-31T23:00-07:00', 3600)).toBe('2025-01-01T00:00:00-07:00');
    const start = '2024-12-31T08:15+05:45';
    const ticks = calendarTicks(start, [0, 86_400], 4);
    expect(ticks[0]).toBe(3.75 * 3600);
    expect(ticks.map((seconds) => tickLabel(start, seconds))).toEqual(['12:00', '18:00', '1 Jan 2025', '06:00']);
  });

  test('of two starts are compared as instants where both have a zone', () => {
    expect(secondsBetween('2024-06-01T12:00Z', '2024-06-01T12:00-05:00')).toBe(5 * 3600);
    expect(secondsBetween('2024-06-01T12:00', '2024-06-01T13:00-05:00')).toBe(3600);
    expect(secondsBetween(undefined, '2024-06-01')).toBe(0);
  });

  test('give way to elapsed time beyond the calendar', () => {
    expect(timeLabel({ start: '2024-01-01', duration: 1e15, outputEvery: 1e12 }, 86_400)).toBe('1 d');
  });
});

describe('a colour range', () => {
  const extremes = (least, greatest) => ({ least: Float32Array.from(least), greatest: Float32Array.from(greatest) });
  const spill = extremes([0, 0, 0, 0, NaN], [100, 2, 1, 1, NaN]);

  test('is logarithmic for a cloud that dilutes, and reaches below the lowest limit', () => {
    const range = colourRange(spill, {});
    expect(range).toMatchObject({ log: true, min: 0.1, max: 100 });
    expect(fractionOf(range, 1)).toBeCloseTo(1 / 3, 12);
    expect(levelsOf(range)).toEqual([1, 10]);
    expect(endLabels(range)).toEqual(['≤0.1', '100']);
    expect(colourRange(spill, {}, [0.005]).min).toBe(0.001);
  });

  test('reaches down to a cloud whose first cell was far stronger', () => {
    expect(colourRange(extremes([0, 0, 0, 0], [100, 0.05, 0.04, 0.04]), {}).min).toBe(0.01);
  });

  test('is linear over the values reached for oxygen', () => {
    expect(colourRange(extremes([4, 6], [9, 8]), {})).toMatchObject({ log: false, min: 4, max: 9 });
  });

  test('has a width whatever the values and choices', () => {
    const value = fc.oneof(fc.float({ min: -1e6, max: 1e6, noNaN: true }), fc.constantFrom(0, 1, NaN));
    const end = fc.option(fc.integer({ min: -9, max: 9 }), { nil: undefined });
    const choice = fc.record({ log: fc.option(fc.boolean(), { nil: undefined }), min: end, max: end });
    fc.assert(
      fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), choice, (values, chosen) => {
        const range = colourRange(extremes(values, values), chosen);
        expect([range.min, range.max].map((each) => fractionOf(range, each))).toEqual([0, 1]);
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});

describe('contours', () => {
  const grid = { origin: [100, 200], cellSize: 10, columns: 30, rows: 20 };
  const sampled = (at) =>
    Float32Array.from({ length: 600 }, (_, cell) => at(105 + 10 * (cell % 30), 205 + 10 * Math.floor(cell / 30)));

  test('of a cone are circles of the right radius and centre', () => {
    const [{ points }, ...others] = contoursOf(
      grid,
      sampled((x, y) => -Math.hypot(x - 230, y - 310)),
      [-60],
    );
    expect(others).toEqual([]);
    for (const [x, y] of points) expect(Math.abs(Math.hypot(x - 230, y - 310) - 60)).toBeLessThan(0.3);
  });

  test('do not follow the shore or the edge of the grid', () => {
    const lines = contoursOf(
      grid,
      sampled((x, y) => (y > 350 ? NaN : x)),
      [252],
    );
    const inWater = lines.flatMap(({ points }) => points).filter(([x, y]) => x > 100 && x < 400 && y > 200 && y < 350);
    expect(inWater).toHaveLength(15);
    for (const [x] of inWater) expect(x).toBeCloseTo(252, 4);
  });
});

test("observations and limits take the run's unit and start, and censored samples stand apart", () => {
  const series = [
    ['-2 h', 9],
    ['1 h', 2],
    ['2 h', '<0.5'],
    ['3 h', 'ND'],
    ['4 h', '>3'],
    ['9 h', 1],
  ];
  const scenario = requireScenario({
    ...newScenario('river', 'si'),
    time: { duration: '8 h', outputEvery: '1 h', start: '2024-06-01T01:00' },
    observations: [{ id: 'grab', station: 'intake', constituent: 'tracer', series }],
    standards: [
      { id: 'Permit', constituent: 'tracer', limit: 0.25, statistic: { type: 'rolling-mean', window: '4 h' } },
    ],
  });
  const variable = { id: 'tracer', kind: 'constituent', unit: 'ug/L' };
  const curves = observedCurves(scenario, { start: '2024-06-01T00:00', duration: 28_800 }, variable, 'intake');
  expect(curves.map(({ style, points }) => [style, points])).toEqual([
    ['observed', [{ x: 7200, y: expect.closeTo(2000, 9) }]],
    ['below', [{ x: 10_800, y: expect.closeTo(500, 9) }]],
    ['above', [{ x: 18_000, y: expect.closeTo(3000, 9) }]],
    ['undetected', [{ x: 14_400, y: NaN }]],
  ]);
  expect(limitCurves(scenario, variable, { min: 0, max: 8 })[0].name).toBe('Permit: at most 250 µg/L for the 4 h mean');
  expect(limitCurves(scenario, { ...variable, kind: 'water' }, { min: 0, max: 8 })).toEqual([]);
});
