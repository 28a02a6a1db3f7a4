import { expect } from 'vitest';

const holds = ([from, to], value) => from <= value && value <= to;

export function isInRange({ range }, { reach, at, x, y, time, mass, duration = 0 }) {
  const stretch = range.stretches?.find((each) => each.reach === reach && holds(each.at, at));
  const place = stretch ?? range.patches?.find((patch) => holds(patch.x, x) && holds(patch.y, y));
  const { time: times, mass: masses } = stretch ?? range;
  return place !== undefined && holds(times, time) && holds(masses, mass) && holds(range.duration, duration);
}

export const expectInRange = (result, truth) =>
  expect(isInRange(result, truth), JSON.stringify(result.range)).toBe(true);

/** The stations of a run, as observations. `read` may spoil each value. */
export const observationsFrom = ({ layout, times, series }, constituent, read = (value) => value) =>
  layout.stations.map((station) => ({
    id: station,
    station,
    constituent,
    series: series(station, constituent).map((value, i) => [times[i], read(value)]),
  }));

export const uniformNoise = (seed) => () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

/** Seeded, and near enough to a standard normal. */
export function noise(seed) {
  const uniform = uniformNoise(seed);
  return () => 2 * (uniform() + uniform() + uniform() - 1.5);
}
