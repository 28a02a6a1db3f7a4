/** Closed forms of a sudden release of `mass` kg, in mg/L at an age in seconds. */

/** In a channel of 10 m2, by default at 0.5 m/s with a dispersion of 10 m2/s. */
export function channelCloud(mass, distance, age, { speed = 0.5, dispersion = 10, decay = 0 } = {}) {
  if (age <= 0) return 0;
  const spread = 4 * dispersion * age;
  return (
    ((100 * mass) / Math.sqrt(Math.PI * spread)) * Math.exp(-((distance - speed * age) ** 2) / spread - decay * age)
  );
}

/** In `openBay`. */
export function bayCloud(mass, east, north, age) {
  if (age <= 0) return 0;
  const spread = 4 * 2 * age;
  return ((500 * mass) / (Math.PI * spread)) * Math.exp(-((east - 0.1 * age) ** 2 + north ** 2) / spread);
}

export const openBay = (more) => ({
  format: 1,
  model: 'basin',
  time: { duration: '6 h', outputEvery: '1 h' },
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  grid: { origin: [0, 0], cellSize: 50, columns: 44, rows: 26 },
  depth: 2,
  flow: { type: 'prescribed', u: 0.1, v: 0 },
  dispersion: 2,
  edges: { west: { type: 'open' }, east: { type: 'open' } },
  ...more,
});
