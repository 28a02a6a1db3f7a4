import fc from 'fast-check';
import { lake, lakes } from './basin/random-lake.ts';
import { randomRiver } from './river/random-river.ts';

/** Each has a constituent "dye" in mg/L, and a station. */
export const RANDOM_WATERS = {
  river: randomRiver(),
  lake: lakes.map((drawn) => JSON.parse(JSON.stringify(lake(drawn)))),
};

export const REACTING = ['dye', 'daughter', 'grandchild'];

const exchange = fc
  .tuple(fc.shuffledSubarray(REACTING, { minLength: 2, maxLength: 2 }), fc.integer({ min: -6, max: -2 }), fc.nat(3))
  .map(([[from, to], power, form]) => {
    const shape = ['1', from, `${from} * ${to} / (1 + ${to})`, `${from} / (0.1 + ${from})`][form];
    return { type: 'custom', rate: `10^${power} * ${shape}`, changes: { [from]: -1, [to]: 1 } };
  });

/** With reactions of zero, first and mixed order that only pass mass among three constituents. */
export const withReactions = (waters) =>
  fc.tuple(waters, fc.array(exchange, { minLength: 1, maxLength: 3 })).map(([document, processes]) => ({
    ...document,
    constituents: [...document.constituents, ...REACTING.slice(1).map((id) => ({ id, unit: 'mg/L', initial: 0.5 }))],
    processes,
  }));

export const inReverseOrder = (document) =>
  Object.fromEntries(
    Object.entries(document).map(([key, value]) => [key, Array.isArray(value) ? value.toReversed() : value]),
  );

const FOOT = 0.3048;
const US_UNITS = new Map(
  [
    [['length', 'cellSize', 'width', 'at', 'x', 'y'], 'ft', FOOT],
    [['area'], 'ft2', FOOT ** 2],
    [['flow'], 'cfs', FOOT ** 3],
    [['dispersion', 'along', 'across'], 'ft2/s', FOOT ** 2],
    [['speed'], 'mph', 0.44704],
    [['mass'], 'lb', 0.45359237],
    [['exchange'], '/d', 1 / 86_400],
    [['duration', 'outputEvery', 'step'], 'h', 3600],
    [['dye'], 'ppb', 1e-3],
  ].flatMap(([keys, unit, size]) => keys.map((key) => [key, (value) => `${value / size} ${unit}`])),
);

/** The same scenario, with its quantities written in US customary units. */
export function inUsUnits(document) {
  const convert = (key, value) => {
    if (key === 'dispersion' && value.x !== undefined) return { x: convert(key, value.x), y: convert(key, value.y) };
    const written = US_UNITS.get(key);
    if (written && value.series) return { ...value, series: value.series.map(([time, one]) => [time, written(one)]) };
    return written && typeof value === 'number' ? written(value) : value;
  };
  return { ...JSON.parse(JSON.stringify(document, convert)), units: 'us' };
}
