import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getIn, setIn } from '../../shared/scenario/path.ts';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { differences } from '../../src-renderer/results/compare/differences.ts';

const river = newScenario('river', 'si');
const edited = (base, ...edits) => edits.reduce((document, [path, value]) => setIn(document, path, value), base);
const told = (here, there = river, system = 'si') =>
  differences(here, there, system).map((row) => [row.where.join(' › '), row.there, row.here, row.change].join(' | '));

test('a quantity is told with its unit and its change, in the units on screen', () => {
  const wetter = edited(river, [['inflows', 0, 'flow'], '15 m3/s']);
  expect(told(wetter)).toEqual(['Inflows › upstream › Flow | 10 m³/s | 15 m³/s | +50%']);
  expect(told(wetter, river, 'us')).toEqual(['Inflows › upstream › Flow | 353.1467 cfs | 529.72 cfs | +50%']);
});

test('spelling, order, defaults and titles are no difference', () => {
  const stations = [river.stations[0], { id: 'bridge', reach: 'main', at: 10 }];
  const respelled = edited(
    river,
    [['name'], 'Other'],
    [['reaches', 0, 'length'], 10_000],
    [['releases', 0, 'time'], '0 h'],
    [['environment'], { temperature: '68 degF' }],
    [['inflows', 0, 'concentrations'], { tracer: 0 }],
    [['processes'], []],
    [['stations'], stations.toReversed()],
  );
  expect(told(respelled, { ...river, stations })).toEqual([]);
});

test('elements that come and go, series, formulas and estimators are told in words', () => {
  const series = (peak) => ({
    series: [
      [0, 1],
      ['2 h', peak],
    ],
  });
  const before = edited(river, [['inflows', 0, 'concentrations'], { tracer: series(4) }]);
  const after = edited(
    river,
    [['inflows', 0, 'concentrations'], { tracer: series(6) }],
    [['inflows', 0, 'flow'], { formula: '10 + t' }],
    [['reaches', 0, 'dispersion'], { estimator: 'fischer' }],
    [['stations'], []],
    [['processes'], [{ type: 'decay', constituent: 'tracer', rate: '1 /d' }]],
  );
  expect(told(after, before)).toEqual([
    'Stations › intake | Present | Absent | ',
    expect.stringMatching(/^Reaches › main › Dispersion \| 20 m²\/s \| Estimated after Fischer/),
    'Inflows › upstream › Flow | 10 m³/s | 10 + t (m³/s) | ',
    'Inflows › upstream › Concentrations › tracer | Series of 2 points; point 2 is 4 mg/L at 2 h | Series of 2 points; point 2 is 6 mg/L at 2 h | ',
    'Processes › Decay of tracer | Absent | Present | ',
  ]);
});

test('a bare concentration means something else once its unit changes', () => {
  const base = edited(river, [['constituents', 0, 'initial'], 5]);
  expect(told(edited(base, [['constituents', 0, 'unit'], 'ug/L']), base)).toEqual([
    'Constituents › tracer › Unit | mg/L | ug/L | ',
    'Constituents › tracer › Initial concentration | 5 mg/L | 5 µg/L | −99.9%',
  ]);
});

function* numberPaths(value, path = []) {
  if (typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+ \S+$/.test(value))) yield path;
  else if (typeof value === 'object')
    for (const [key, child] of Array.isArray(value) ? value.slice(0, 2).entries() : Object.entries(value))
      yield* numberPaths(child, [...path, key]);
}

const FOLDER = new URL('../../resources/examples/', import.meta.url);

test.each(readdirSync(FOLDER))('a change to any kind of number in %s is found, and reads differently', (name) => {
  const example = JSON.parse(readFileSync(new URL(name, FOLDER), 'utf8'));
  expect(told(structuredClone(example), example)).toEqual([]);
  for (const path of numberPaths(example)) {
    if (path.at(-1) === 'id') continue;
    const value = getIn(example, path);
    const changed = typeof value === 'number' ? value + 1 : value.replace(/^\S+/, (digits) => Number(digits) + 1);
    const found = differences(setIn(example, path, changed), example, 'si');
    if (path[0] === 'studies') {
      expect(found, 'the settings of a study are no input of a run').toEqual([]);
      continue;
    }
    expect(found.length, path.join('.')).toBeGreaterThan(0);
    expect(found[0].here, path.join('.')).not.toBe(found[0].there);
  }
});
