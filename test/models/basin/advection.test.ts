import { describe, expect, it } from 'vitest';
import {
  ALL_OPEN,
  basin,
  dye,
  formula,
  grid,
  integral,
  moments,
  OPEN,
  prescribed,
  puff,
  relativeError,
  run,
} from './run-basin.ts';

const gaussian = (x, y, sigma) => formula(`10*exp(-((x-(${x}))^2+(y-(${y}))^2)/(2*${sigma}^2))`);

describe('a cloud in a current', () => {
  it('keeps its peak once round a rigid rotation, at two cells to a standard deviation', () => {
    const result = run(
      basin({
        time: { duration: 12000, outputEvery: 3000 },
        grid: grid(50, 50, 100, [-2500, -2500]),
        flow: prescribed(formula('-2*pi/12000*y'), formula('2*pi/12000*x')),
        edges: ALL_OPEN,
        constituents: dye(gaussian(1200, 0, 200)),
        stations: [{ id: 'start', x: 1200, y: 0 }],
      }),
    );
    expect(Math.abs(result.last('start') / 10 - 1)).toBeLessThan(0.02);
    expect(result.summary.basin.currentCorrection).toBe(0);
  });

  it.each([undefined, 5000])('is not skewed by an oblique current, with a step of %s', (step) => {
    const square = grid(60, 60, 100);
    const result = run(
      basin({
        time: { duration: 10000, outputEvery: 10000, step },
        grid: square,
        flow: prescribed(-0.27, 0.19),
        edges: ALL_OPEN,
        constituents: dye(gaussian(4400, 1800, 250)),
      }),
    );
    const { x, y, xx, xy, yy } = moments(result.field(), square);
    const variance = 250 ** 2 + 100 ** 2 / 12;
    expect(Math.hypot(x - 1700, y - 3700)).toBeLessThan(0.5);
    expect(Math.max(Math.abs(xx - variance), Math.abs(yy - variance), Math.abs(xy)) / variance).toBeLessThan(0.005);
  });

  it('never overshoots a sharp patch, which starts with its exact mass', () => {
    const { summary } = run(
      basin({
        time: { duration: 6000, outputEvery: 6000 },
        grid: grid(40, 40, 100, [-2000, -2000]),
        flow: prescribed(formula('-2*pi/12000*y'), formula('2*pi/12000*x')),
        edges: Object.fromEntries(Object.keys(ALL_OPEN).map((side) => [side, { ...OPEN, concentrations: { dye: 1 } }])),
        constituents: dye(formula('1+4*((x-900)^2+y^2<430^2)')),
      }),
    );
    const { min, max, massBalance } = summary.constituents.dye;
    expect([min, max]).toEqual([1, 5]);
    expect(massBalance.initial - 2e-3 * 4000 ** 2).toBeCloseTo(2e-3 * 4 * Math.PI * 430 ** 2, 0);
  });

  it('swings with a tide', () => {
    const omega = (2 * Math.PI) / 44712;
    const result = run(
      basin({
        time: { duration: 44712, outputEvery: 3726 },
        grid: grid(80, 30, 100),
        flow: prescribed(formula('0.3*sin(2*pi*t/44712)')),
        dispersion: 1,
        edges: { west: OPEN, east: OPEN },
        constituents: dye(gaussian(1800, 1500, 300)),
        stations: [{ id: 'buoy', x: 3930, y: 1620 }],
      }),
    );
    const exact = (time) => {
      const centre = 1800 + (0.3 * (1 - Math.cos(omega * time))) / omega;
      const variance = 300 ** 2 + 2 * time;
      return ((10 * 300 ** 2) / variance) * Math.exp(-((3930 - centre) ** 2 + 120 ** 2) / (2 * variance));
    };
    expect(relativeError(result, 'buoy', exact)).toBeLessThan(0.005);
    expect(result.error('buoy', (time) => 0.3 * Math.sin(omega * time), 'u')).toBeLessThan(1e-12);
  });

  it('speeds up over a shoal', () => {
    // h = 4 − x / 1000 and h u = 0.4, so the travel time to x is (4 x − x² / 2000) / 0.4.
    const pulse = (time) => 10 * Math.exp(-(((time - 6000) / 1500) ** 2) / 2);
    const result = run(
      basin({
        time: { duration: 30000, outputEvery: 1000 },
        grid: grid(60, 2, 50),
        depth: formula('4-x/1000'),
        flow: prescribed(formula('0.4/(4-x/1000)')),
        edges: { west: { ...OPEN, concentrations: { dye: formula('10*exp(-((t-6000)/1500)^2/2)') } }, east: OPEN },
        stations: [{ id: 'shoal', x: 2000, y: 50 }],
      }),
    );
    expect(relativeError(result, 'shoal', (time) => pulse(time - 15000))).toBeLessThan(0.005);
  });
});

describe('sources and edges, at the chosen step', () => {
  const plume = (more) =>
    run(
      basin({
        time: { duration: 20000, outputEvery: 5000 },
        grid: grid(70, 50, 20),
        flow: prescribed(0.08, 0.03),
        dispersion: 1,
        edges: ALL_OPEN,
        stations: [
          { id: 'near', x: 385, y: 445 },
          { id: 'far', x: 1100, y: 740 },
        ],
        ...more,
      }),
    );
  const exact = (x, y) => (time) =>
    integral((age) => (0.01 / 2) * puff(x - 305 - 0.08 * age, y - 415 - 0.03 * age, age, 1), 0, time);
  const outfall = { id: 'outfall', x: 305, y: 415 };

  it.each([
    ['a load', { loads: [{ ...outfall, constituent: 'dye', rate: 0.01 }] }],
    ['an inflow', { inflows: [{ ...outfall, flow: 0.001, concentrations: { dye: 10000 } }] }],
    [
      'a load and a long given step',
      {
        loads: [{ ...outfall, constituent: 'dye', rate: 0.01 }],
        time: { duration: 20000, outputEvery: 5000, step: 5000 },
      },
    ],
  ])('gives the plume of %s', (_, source) => {
    const result = plume(source);
    expect(relativeError(result, 'near', exact(385, 445))).toBeLessThan(0.02);
    expect(relativeError(result, 'far', exact(1100, 740))).toBeLessThan(0.005);
  });

  it('gives the field around an inflow in still water', () => {
    const result = run(
      basin({
        time: { duration: 4000, outputEvery: 2000 },
        grid: grid(61, 61, 10, [-305, -305]),
        dispersion: 1,
        inflows: [{ id: 'drain', x: 0, y: 0, flow: 0.001, concentrations: { dye: 10000 } }],
        stations: [{ id: 'near', x: 40, y: 30 }],
      }),
    );
    expect(
      relativeError(result, 'near', (time) => integral((age) => 0.005 * puff(40, 30, age, 1), 0, time)),
    ).toBeLessThan(0.01);
  });

  const erfc = (x) => (2 / Math.sqrt(Math.PI)) * integral((s) => Math.exp(-s * s), x, Math.max(x, 0) + 7, 2000);
  /** Ogata and Banks (1961) for a held edge, and Lindstrom et al. (1967) for one where only the flow carries mass in. */
  const front = (type, x, u, dispersion) => (time) => {
    if (time === 0) return 0;
    const width = 2 * Math.sqrt(dispersion * time);
    const ahead = erfc((x - u * time) / width) / 2;
    const image = (Math.exp((u * x) / dispersion) * erfc((x + u * time) / width)) / 2;
    if (type === 'fixed') return ahead + image;
    const peclet = (u * u * time) / dispersion;
    return (
      ahead +
      Math.sqrt(peclet / Math.PI) * Math.exp(-(((x - u * time) / width) ** 2)) -
      (1 + (u * x) / dispersion + peclet) * image
    );
  };

  it.each([
    ['open', 0.1, 1],
    ['open', 0.1, 20],
    ['open', 0.01, 20],
    ['fixed', 0.1, 1],
    ['fixed', 0.1, 20],
    ['fixed', 0.01, 20],
    ['fixed', 0, 5],
  ])('lets a front in by an edge that is %s, at %f m/s and %f m2/s', (type, u, dispersion) => {
    const result = run(
      basin({
        time: { duration: 8000, outputEvery: 1000 },
        grid: grid(1, 200, 20),
        flow: prescribed(0, -u),
        dispersion,
        edges: { north: { type, concentrations: { dye: 1 } }, south: OPEN },
        stations: [{ id: 'inside', x: 10, y: 3800 }],
      }),
    );
    expect(relativeError(result, 'inside', front(type, 200, u, dispersion))).toBeLessThan(0.01);
    expect(result.summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  it('lets a cloud out by an open edge without piling it up', () => {
    const result = run(
      basin({
        time: { duration: 12000, outputEvery: 500 },
        grid: grid(40, 30, 50),
        flow: prescribed(0.15),
        edges: { west: OPEN, east: OPEN },
        constituents: dye(gaussian(900, 750, 200)),
        stations: [{ id: 'edge', x: 2000, y: 750 }],
      }),
    );
    expect(relativeError(result, 'edge', (time) => 10 * Math.exp(-((1100 - 0.15 * time) ** 2) / 80000))).toBeLessThan(
      0.01,
    );
  });
});
