import { describe, expect, it } from 'vitest';
import { rasteriseDepth } from '../../../shared/basin/maps.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { createModel } from '../../../src-main/models/create-model.ts';
import { basin, dye, formula, grid, moments, OPEN, refusal, run } from './run-basin.ts';

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

describe('the shape of the water', () => {
  it('is cut out by a shoreline with islands', () => {
    const shoreline = {
      outline: [
        [0, 0],
        ['0.2 km', 0],
        [200, 100],
        [0, 190],
      ],
      islands: [box(50, 50, 100, 100)],
    };
    const depth = rasteriseDepth(requireScenario(basin({ grid: grid(5, 4, 50), depth: 1, shoreline })));
    expect(depth.join('')).toBe('11110' + '10110' + '11100' + '10000');
  });

  it('is read from gridded depths, south to north, with gaps as land', () => {
    const depth = {
      origin: [0, 0],
      cellSize: 100,
      unit: 'ft',
      values: [
        [10, 20],
        [null, 20],
      ],
    };
    const found = rasteriseDepth(requireScenario(basin({ grid: grid(5, 4, 50), depth })));
    [10, 12.5, 17.5, 20, 0].forEach((feet, cell) => expect(found[cell]).toBeCloseTo(0.3048 * feet, 12));
    [0, 0, 20, 20, 0].forEach((feet, cell) => expect(found[15 + cell]).toBeCloseTo(0.3048 * feet, 12));
  });
});

it('starts from a gridded map', () => {
  const map = {
    origin: [0, 0],
    cellSize: 50,
    unit: 'ug/L',
    values: [
      [1000, 4000],
      [0, 500],
    ],
  };
  const { field } = run(basin({ grid: grid(2, 2, 50), initialMaps: [{ constituent: 'dye', map }] }));
  expect(field()).toEqual([1, 4, 0, 0.5]);
});

describe('places', () => {
  const island = { outline: box(0, 0, 1000, 500), islands: [box(400, 200, 600, 300)] };

  it.each([
    [137, 262],
    [150, 250],
    [390, 180],
  ])('keep the centroid of a release at %i, %i', (x, y) => {
    const { field } = run(basin({ shoreline: island, releases: [{ id: 'spill', x, y, constituent: 'dye', mass: 3 }] }));
    const centroid = moments(field(), grid(20, 10, 50));
    expect(Math.hypot(centroid.x - x, centroid.y - y)).toBeLessThan(1e-5);
  });

  it.each([
    [0, 10],
    [399, 240],
    [600, 300],
    [520, 195],
    [731, 377],
  ])('give the point value at %i, %i', (x, y) => {
    const result = run(
      basin({
        shoreline: island,
        constituents: dye(formula('5+(x-300)*(y-100)/1e5+(x/1000)^2')),
        stations: [{ id: 'at', x, y }],
      }),
    );
    expect(result.last('at')).toBeCloseTo(5 + ((x - 300) * (y - 100)) / 1e5 + (x / 1000) ** 2, 9);
  });

  it('spread an area load over the water in its polygon', () => {
    const load = { id: 'rain', polygon: box(300, 200, 700, 300), constituent: 'dye', rate: '40 kg/h' };
    const { field, summary } = run(basin({ shoreline: island, areaLoads: [load] }));
    expect(field().filter((value) => value > 0)).toEqual(Array(8).fill(1));
    expect(summary.constituents.dye.massBalance.in).toBeCloseTo(40, 10);
  });

  it('take in a step series of 100,000 points exactly, in few steps', () => {
    const series = (f) => ({ interpolation: 'step', series: Array.from({ length: 1e5 }, (_, i) => [i, f(i)]) });
    const [flow, strength] = [(i) => 1 + 0.5 * Math.sin(i / 9000), (i) => 20 * Math.exp(-(((i - 3e4) / 4000) ** 2))];
    const { summary } = run(
      basin({
        time: { duration: 1e5, outputEvery: 5e4 },
        edges: { east: OPEN },
        inflows: [{ id: 'river', x: 0, y: 250, flow: series(flow), concentrations: { dye: series(strength) } }],
      }),
    );
    let mass = 0;
    for (let i = 0; i < 1e5; i++) mass += (flow(i) * strength(i)) / 1000;
    expect(Math.abs(summary.constituents.dye.massBalance.in / mass - 1)).toBeLessThan(1e-11);
    expect(summary.steps.count).toBeLessThan(200);
  });

  it('tell a link what has left by an outflow', () => {
    const outflows = [{ id: 'weir', x: 900, y: 100, flow: 2 }];
    const model = createModel(requireScenario(basin({ constituents: dye(3), outflows })));
    model.advance(0, 500);
    expect(model.discharged('weir')).toEqual({ volume: 1000, masses: [expect.closeTo(3000, 9)] });
  });
});

describe('refusals', () => {
  const dyke = formula('if(abs(x-500)<50, 0, 2)');
  const port = (id, x, flow = 1) => [{ id, x, y: 250, flow }];
  const long = { duration: '30 d', outputEvery: '30 d' };

  it.each([
    [{ depth: dyke, stations: [{ id: 'buoy', x: 470, y: 220 }] }, /stations\.buoy: .* on land.* x = 425 m, y = 225 m/],
    [{ inflows: port('creek', -5) }, /inflows\.creek: .* outside the grid, where x runs from 0 to 1000 m/],
    [{ depth: -3 }, /depth: No cell holds water/],
    [{ depth: formula('sqrt(x-100)') }, /depth: The formula gives NaN at x = 25 m/],
    [{ grid: grid(3000, 3000, 1) }, /grid: The model has 9,000,000 cells/],
    [{ depth: { origin: [0, 0], cellSize: 500, values: [[1, 2], [3]] } }, /depth\.values: Row 2 must have 2 values/],
    [{ depth: { origin: [0, 0], cellSize: 500, values: [[1, '2,5']] } }, /Row 1, column 2: It must be a number/],
    [{ dispersion: { x: 1 } }, /dispersion\.y: This key is required/],
    [{ dispersion: formula('x-100') }, /dispersion: The formula gives -75 .* not be negative/],
    [{ dispersion: { origin: [0, 0], cellSize: 500, values: [[1]] } }, /dispersion: The map has no value .* x = 525 m/],
    [{ constituents: dye(formula('y-30')) }, /constituents\.dye\.initial: .* not be negative/],
    [
      { depth: dyke, inflows: port('creek', 100), outflows: port('weir', 900) },
      /inflows\.creek: Land cuts it off from outflow "weir"/,
    ],
    [
      { depth: dyke, inflows: port('creek', 100), edges: { east: OPEN } },
      /inflows\.creek: Land cuts it off from the open edges/,
    ],
    [
      { time: long, inflows: port('creek', 100) },
      /creek\.flow: The level here rises more than 2 m by .*\(11\.\d+ d\).*level\.maxRise/,
    ],
    [
      { time: long, outflows: port('weir', 100), level: { maxFall: '1 ft' } },
      /weir\.flow: .* falls more than 0\.305 m/,
    ],
    [{ time: long, outflows: port('weir', 100), level: { maxFall: 50 } }, /weir\.flow: .* nearly all drawn off/],
    [
      { areaLoads: [{ id: 'rain', polygon: box(0, 0, 10, 10), constituent: 'dye', rate: 1 }] },
      /rain\.polygon: It holds the centre of no wet cell/,
    ],
    [
      {
        flow: {
          type: 'gridded',
          frames: [
            { time: 5, u: 0, v: 0 },
            { time: 5, u: 0, v: 0 },
          ],
        },
      },
      /flow\.frames\.2\.time: It must be later/,
    ],
  ])('names the place and the cause: %#', (more, message) => {
    expect(refusal(basin(more))).toMatch(message);
  });

  it('lists all problems at once', () => {
    const text = refusal(
      basin({
        depth: dyke,
        dispersion: -1,
        stations: [
          { id: 'a', x: 500, y: 0 },
          { id: 'b', x: 0, y: 501 },
        ],
      }),
    );
    expect(text.split('\n')).toHaveLength(3);
  });
});
