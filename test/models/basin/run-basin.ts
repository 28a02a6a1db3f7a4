export { refusal, run } from '../river/run-river.ts';

export const formula = (text) => ({ formula: text });
export const grid = (columns, rows, cellSize, origin = [0, 0]) => ({ origin, cellSize, columns, rows });
export const prescribed = (u, v = 0) => ({ type: 'prescribed', u, v });
export const OPEN = { type: 'open' };
export const ALL_OPEN = { west: OPEN, east: OPEN, south: OPEN, north: OPEN };

export const basin = (more) => ({
  format: 1,
  model: 'basin',
  time: { duration: 3600, outputEvery: 600 },
  grid: grid(20, 10, 50),
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 0,
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  ...more,
});

export const dye = (initial) => [{ id: 'dye', unit: 'mg/L', initial }];

/** Simpson's rule. */
export function integral(f, from, to, intervals = 4000) {
  const width = (to - from) / intervals;
  let sum = f(from) + f(to);
  for (let i = 1; i < intervals; i++) sum += (i % 2 ? 4 : 2) * f(from + i * width);
  return (sum * width) / 3;
}

/** The concentration (mg/L) at an offset from the centre of 1 kg released `age` ago in water 1 m deep. */
export function puff(x, y, age, along, across = along) {
  if (age <= 0) return 0;
  const spread = Math.exp(-(x * x) / (4 * along * age) - (y * y) / (4 * across * age));
  return (1000 * spread) / (4 * Math.PI * age * Math.sqrt(along * across));
}

/** The largest error at a station as a fraction of the greatest exact value. */
export function relativeError(result, station, exact) {
  return result.error(station, exact) / Math.max(...result.times.map(exact));
}

/** The centroid and the second moments about it of a field in water of even depth. */
export function moments(field, { origin, cellSize, columns }) {
  const mean = (f) => {
    const at = (cell) =>
      f(origin[0] + ((cell % columns) + 0.5) * cellSize, origin[1] + (Math.floor(cell / columns) + 0.5) * cellSize);
    return (
      field.reduce((sum, value, cell) => sum + (value || 0) * at(cell), 0) /
      field.reduce((sum, value) => sum + (value || 0), 0)
    );
  };
  const [x, y] = [mean((east) => east), mean((_, north) => north)];
  return {
    x,
    y,
    xx: mean((e) => (e - x) ** 2),
    xy: mean((e, n) => (e - x) * (n - y)),
    yy: mean((_, n) => (n - y) ** 2),
  };
}
