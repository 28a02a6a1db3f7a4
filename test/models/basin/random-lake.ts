import fc from 'fast-check';
import { basin, grid } from './run-basin.ts';

export const [COLUMNS, ROWS, SIZE] = [11, 8, 40];
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);

export const lakes = fc.record({
  depths: fc.array(fc.constantFrom(0, 0.001, 0.4, 1, 2, 2.5, 3, 4, 9), {
    minLength: COLUMNS * ROWS,
    maxLength: COLUMNS * ROWS,
  }),
  wind: fc.record({ speed: between(0, 15), from: between(0, 360) }),
  dispersion: fc.constantFrom(0, 0.2, 20, { x: 3, y: 0 }, { along: 5, across: 0.05 }, { estimator: 'elder' }),
  edge: fc.constantFrom('wall', 'open', 'fixed'),
  inflow: between(0, 2),
  outflow: between(0, 0.1),
  step: fc.constantFrom(undefined, 6000),
});

/** A rough lake whose southern and northern rows, and the column between its ports, are always wet. */
export function lake({ depths, wind, dispersion, edge, inflow, outflow, step }, mirrored = false) {
  const rows = Array.from({ length: ROWS }, (_, j) =>
    depths.slice(j * COLUMNS, (j + 1) * COLUMNS).map((depth, i) => (j % (ROWS - 1) === 0 || i === 3 ? 3 : depth)),
  );
  const at = (x, y) => ({ x: mirrored ? COLUMNS * SIZE - x : x, y });
  const concentrations = { salt: 30, dye: 1, front: 2 };
  return basin({
    time: { duration: 6000, outputEvery: 6000, step },
    grid: grid(COLUMNS, ROWS, SIZE),
    depth: { origin: [0, 0], cellSize: SIZE, values: mirrored ? rows.map((row) => row.toReversed()) : rows },
    flow: { type: 'computed', wind: { speed: wind.speed, from: mirrored ? 360 - wind.from : wind.from } },
    dispersion,
    edges: { [mirrored ? 'east' : 'west']: edge === 'wall' ? { type: edge } : { type: edge, concentrations } },
    constituents: [
      { id: 'salt', unit: 'mg/L', initial: 30 },
      { id: 'dye', unit: 'mg/L' },
      { id: 'front', unit: 'mg/L', initial: 5 },
    ],
    inflows: [
      {
        id: 'in',
        ...at(80, 15),
        flow: {
          series: [
            [0, 0],
            [6000, inflow],
          ],
        },
        concentrations,
      },
    ],
    outflows: [{ id: 'out', ...at(333, 310), flow: outflow }],
    releases: [{ id: 'spill', ...at(160, 150), constituent: 'dye', mass: 20 }],
    stations: [{ id: 'at', ...at(120, 200) }],
  });
}
