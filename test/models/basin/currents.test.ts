import { describe, expect, it } from 'vitest';
import { previewCurrents } from '../../../shared/basin/preview-currents.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { ALL_OPEN, basin, dye, formula, grid, moments, OPEN, prescribed, run } from './run-basin.ts';

describe('wind along a channel that is deep in the middle', () => {
  // With no net flow, u = τ / (ρ r) × (1 − h ∫h / ∫h²). For h = 2 + 8 (1 − s²), ∫h = 22/3 and ∫h² = 892/15.
  const drift = (1.2e-3 * 0.0013 * 10 ** 2) / 0.001;
  const exact = (y) => drift * (1 - ((2 + 8 * (1 - (y / 500) ** 2)) * (22 / 3)) / (892 / 15));
  const offsets = [-490, -333, 0, 120, 450];
  const channel = (wind, time) =>
    basin({
      grid: grid(240, 40, 25, [-3000, -500]),
      depth: formula('2+8*(1-(y/500)^2)'),
      flow: { type: 'computed', wind },
      stations: offsets.map((y) => ({ id: String(y), x: 0, y })),
      ...(time && { time }),
    });

  it('drives the shallows downwind and returns in the deep', () => {
    const result = run(channel({ speed: 10, from: 270 }));
    expect(result.last('450', 'u')).toBeGreaterThan(0);
    expect(result.last('0', 'u')).toBeLessThan(0);
    const errors = offsets.map((y) => Math.abs(result.last(String(y), 'u') - exact(y)));
    expect(Math.max(...errors) / exact(500)).toBeLessThan(0.001);
  });

  it('follows a wind that veers through north', () => {
    const from = {
      series: [
        [0, 270],
        [3600, 45],
      ],
    };
    const result = run(
      channel({
        speed: {
          series: [
            [0, 10],
            [3600, 5],
          ],
        },
        from,
      }),
    );
    const factor = (time) => -((1 - time / 7200) ** 2) * Math.sin(((270 + (135 * time) / 3600) * Math.PI) / 180);
    expect(result.error('450', (time) => exact(450) * factor(time), 'u') / exact(450)).toBeLessThan(0.002);
  });

  it('is previewed as it is run', () => {
    const { u, depth } = previewCurrents(requireScenario(channel({ speed: 10, from: 270 })));
    expect(u[120]).toBeCloseTo(exact(-487.5), 3);
    expect(depth[120]).toBeCloseTo(2.395, 12);
  });
});

describe('computed currents', () => {
  it('are nil under wind in a closed basin of even depth, with a warning', () => {
    const { summary } = run(basin({ flow: { type: 'computed', wind: { speed: 10, from: 200 } } }));
    expect(summary.basin.maxSpeed).toBeLessThan(1e-12);
    expect(summary.warnings.map(({ path }) => path)).toEqual(['flow.wind']);
  });

  it.each([1, 3])('flush a mixed pond %i cells wide as a stirred tank', (cells) => {
    const port = { x: 0, y: 0, flow: 1 };
    const result = run(
      basin({
        time: { duration: 20000, outputEvery: 5000 },
        grid: grid(cells, cells, 50 / cells),
        dispersion: 1000,
        inflows: [{ id: 'in', ...port, concentrations: { dye: 1 } }],
        outflows: [{ id: 'out', ...port, x: 50 }],
        stations: [{ id: 'at', x: 25, y: 25 }],
      }),
    );
    expect(result.error('at', (time) => 1 - Math.exp(-time / 5000))).toBeLessThan(0.005);
  });

  it('spread from an inflow as Q / (2 π r h)', () => {
    const result = run(
      basin({
        time: { duration: 10, outputEvery: 10 },
        grid: grid(101, 101, 10, [-505, -505]),
        edges: ALL_OPEN,
        inflows: [{ id: 'spring', x: 0, y: 0, flow: 3 }],
        stations: [{ id: 'at', x: 120, y: 90 }],
      }),
    );
    const speed = Math.hypot(result.last('at', 'u'), result.last('at', 'v'));
    expect(Math.abs(speed / (3 / (2 * Math.PI * 150 * 2)) - 1)).toBeLessThan(0.005);
  });

  it('age the water along a channel as x / u, and give the flushing time', () => {
    const result = run(
      basin({
        time: { duration: 1e5, outputEvery: 1e5 },
        grid: grid(40, 1, 25),
        constituents: dye(0),
        processes: [{ type: 'linear', constituent: 'dye', firstOrder: 0, zeroOrder: 1 }],
        inflows: [{ id: 'in', x: 0, y: 10, flow: 2 }],
        outflows: [{ id: 'out', x: 1000, y: 10, flow: 2 }],
        stations: [{ id: 'at', x: 600, y: 10 }],
      }),
    );
    expect(Math.abs(result.last('at') / 15000 - 1)).toBeLessThan(0.01);
    expect(result.summary.basin).toMatchObject({
      volume: 50000,
      flushingTime: expect.closeTo(25000, 6),
      levelRange: [0, 0],
    });
  });
});

describe('given currents', () => {
  it('are made to balance, with a warning', () => {
    // Over a step from 2 m to 4 m the least change leaves h u = 8/3 × 0.1, which changes the energy by 1/9.
    const result = run(
      basin({
        grid: grid(200, 1, 5),
        depth: formula('if(x<500, 2, 4)'),
        flow: prescribed(0.1),
        edges: { west: OPEN, east: OPEN },
        stations: [{ id: 'shallow', x: 200, y: 2 }],
      }),
    );
    expect(result.last('shallow', 'u')).toBeCloseTo(0.4 / 3, 10);
    expect(result.summary.basin.currentCorrection).toBeCloseTo(1 / 3, 2);
    expect(result.summary.warnings).toEqual([{ path: 'flow', message: expect.stringContaining('changed by 33%') }]);
  });

  const table = (value) => ({
    origin: [0, 0],
    cellSize: 1000,
    unit: 'cm/s',
    values: [
      [value, value],
      [value, value],
    ],
  });
  const frames = [
    { time: 1000, u: table(0), v: table(-2) },
    { time: 2000, u: table(20), v: table(-2) },
  ];

  it.each([
    ['held', undefined, 100 + 400],
    ['repeated', 2000, 400],
  ])('are interpolated between frames, and then %s', (_, period, distance) => {
    const square = grid(50, 40, 40);
    const { field } = run(
      basin({
        time: { duration: 4000, outputEvery: 4000 },
        grid: square,
        flow: { type: 'gridded', frames, period },
        edges: ALL_OPEN,
        constituents: dye(formula('exp(-((x-700)^2+(y-800)^2)/(2*100^2))')),
      }),
    );
    const { x, y } = moments(field(), square);
    expect(Math.hypot(x - 700 - distance, y - 720)).toBeLessThan(0.1);
  });
});

describe('the level', () => {
  it('rises with an inflow, and dilutes what was there', () => {
    const result = run(
      basin({
        time: { duration: 1e5, outputEvery: 2.5e4 },
        grid: grid(10, 5, 20),
        dispersion: 500,
        constituents: dye(10),
        inflows: [{ id: 'in', x: 30, y: 30, flow: 0.2 }],
        stations: [{ id: 'at', x: 100, y: 50 }],
      }),
    );
    expect(result.error('at', (time) => 2 + time / 1e5, 'depth')).toBeLessThan(1e-9);
    expect(relative(result.last('at'), 20 / 3)).toBeLessThan(1e-3);
    expect(result.summary.basin.levelRange[1]).toBeCloseTo(1, 9);
  });

  it('falls in a bowl without drying its rim', () => {
    const result = run(
      basin({
        time: { duration: 1e5, outputEvery: 1e5 },
        grid: grid(40, 40, 25, [-500, -500]),
        depth: formula('6*(1-(x^2+y^2)/500^2)'),
        constituents: dye(7),
        outflows: [{ id: 'intake', x: 100, y: 0, flow: 7 }],
        stations: [{ id: 'at', x: 0, y: 0 }],
      }),
    );
    const { basin: details, constituents, warnings } = result.summary;
    // A paraboloid that has lost V stands at √(H² − 2 V H / A); keeping the rim wet costs a little more.
    const exact = Math.sqrt(36 - (2 * 7e5 * 6) / (Math.PI * 500 ** 2));
    expect(relative(result.last('at', 'depth'), exact)).toBeLessThan(0.005);
    expect(details.levelRange[0]).toBeCloseTo(result.last('at', 'depth') - result.series('at', 'depth')[0], 6);
    expect(constituents.dye).toMatchObject({ min: 7, max: 7, massBalance: { out: expect.closeTo(4900, 6) } });
    expect(warnings).toEqual([{ path: 'level', message: expect.stringContaining('would dry') }]);
  });
});

const relative = (value, exact) => Math.abs(value / exact - 1);

it('balances a formula of t as it would each instant alone, with more patterns than it keeps', () => {
  const velocityAt = (t) => prescribed(formula(`0.02*sin(x/300+${t}/900)+y*${t}/3e7`), formula(`0.01*cos(y*${t}/5e5)`));
  const lake = { depth: formula('1+x/400+(y>300)'), edges: { north: OPEN } };
  const changing = run(basin({ ...lake, flow: velocityAt('t') }));
  const steady = run(basin({ ...lake, flow: velocityAt(3600) }));
  changing.field('u').forEach((value, cell) => expect(value).toBeCloseTo(steady.field('u')[cell], 8));
  expect(changing.field('depth')).toEqual(steady.field('depth'));
});
