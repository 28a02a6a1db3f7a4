import { expect } from 'vitest';

export const holds = ([from, to], value) => from <= value && value <= to;

export function expectInRange({ range }, { reach, at, x, y, time, mass, duration = 0 }) {
  const stretch = range.stretches?.find((each) => each.reach === reach && holds(each.at, at));
  const place = stretch ?? range.patches?.find((patch) => holds(patch.x, x) && holds(patch.y, y));
  expect(place, JSON.stringify(range)).toBeDefined();
  const { time: times, mass: masses } = stretch ?? range;
  expect(
    [holds(times, time), holds(masses, mass), holds(range.duration, duration)],
    JSON.stringify(range),
  ).not.toContain(false);
}

/** The stations of a run, as observations. `read` may spoil each value. */
export const observationsFrom = ({ layout, times, series }, constituent, read = (value) => value) =>
  layout.stations.map((station) => ({
    id: station,
    station,
    constituent,
    series: series(station, constituent).map((value, i) => [times[i], read(value)]),
  }));

/** Seeded, and near enough to a standard normal. */
export function noise(seed) {
  const uniform = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  return () => 2 * (uniform() + uniform() + uniform() - 1.5);
}
