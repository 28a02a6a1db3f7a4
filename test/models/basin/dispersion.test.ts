import { describe, expect, it } from 'vitest';
import { ALL_OPEN, basin, dye, formula, grid, moments, prescribed, puff, relativeError, run } from './run-basin.ts';

const spill = (x, y) => [{ id: 'spill', x, y, constituent: 'dye', mass: 1 }];

describe('dispersion', () => {
  it('is second order in the cell size', () => {
    const errors = [10, 20].map((cells) => {
      const result = run(
        basin({
          time: { duration: 10000, outputEvery: 10000 },
          grid: grid(cells, cells, 1000 / cells),
          dispersion: { x: 4, y: 1 },
          constituents: dye(formula('2+cos(pi*x/1000)*cos(2*pi*y/1000)')),
          stations: [{ id: 'at', x: 230, y: 430 }],
        }),
      );
      const decay = Math.exp(-8 * (Math.PI / 1000) ** 2 * 10000);
      return Math.abs(result.last('at') - 2 - decay * Math.cos(0.23 * Math.PI) * Math.cos(0.86 * Math.PI));
    });
    expect(Math.abs(Math.log2(errors[0] / errors[1]) - 2)).toBeLessThan(0.15);
  });

  it.each([0.4, 3, 100])('spreads a spike without ringing, at a diffusion number of %f', (number) => {
    const result = run(
      basin({
        time: { duration: 10000, outputEvery: 10000, step: number * 100 },
        grid: grid(121, 121, 10, [-605, -605]),
        depth: 1,
        dispersion: 1,
        releases: spill(0, 0),
        stations: [{ id: 'near', x: 100, y: 0 }],
      }),
    );
    const row = result.field().slice(60 * 121, 60 * 121 + 61);
    expect(row).toEqual(row.toSorted((a, b) => a - b));
    expect(Math.abs(result.last('near') / puff(100, 0, 10000, 1) - 1)).toBeLessThan(0.002);
  });

  it('mixes a pond in one step at a diffusion number of 100,000', () => {
    const { field, summary } = run(
      basin({ time: { duration: 25e4, outputEvery: 25e4, step: 25e4 }, dispersion: 1000, releases: spill(130, 70) }),
    );
    for (const value of field()) expect(value).toBeCloseTo(1e-3, 9);
    expect(summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  it('gives the square of Stefanovic and Stefan (1997), with held edges and decay', () => {
    const held = (value) => ({ type: 'fixed', concentrations: { dye: value } });
    const result = run(
      basin({
        time: { duration: 1e5, outputEvery: 1e5 },
        grid: grid(20, 20, 100),
        dispersion: 10,
        edges: { west: held(1), south: held(1), east: held(0), north: held(0) },
        processes: [{ type: 'decay', constituent: 'dye', rate: 2.5e-6 }],
        stations: [500, 1000, 1500].map((at) => ({ id: String(at), x: at, y: at })),
      }),
    );
    const errors = Object.entries({ 500: 0.83125, 1000: 0.46077, 1500: 0.12117 }).map(([id, exact]) =>
      Math.abs(result.last(id) - exact),
    );
    expect(Math.max(...errors)).toBeLessThan(0.002);
  });

  it('passes the steady flux through two zones of a gridded map', () => {
    // 500 m at 1 m2/s in series with 500 m at 4 m2/s: the junction stands at 1/5 of the difference.
    const result = run(
      basin({
        time: { duration: 3e6, outputEvery: 3e6 },
        grid: grid(20, 1, 50),
        dispersion: { origin: [0, 0], cellSize: 50, values: [Array.from({ length: 20 }, (_, i) => (i < 10 ? 1 : 4))] },
        edges: { west: { type: 'fixed', concentrations: { dye: 1 } }, east: { type: 'fixed' } },
        stations: [{ id: 'slow', x: 250, y: 25 }],
      }),
    );
    expect(result.last('slow')).toBeCloseTo(0.6, 6);
  });

  it.each([0, 20, 45, 110, 200])('follows a current that heads %i° from east', (degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const result = run(
      basin({
        time: { duration: 20000, outputEvery: 20000 },
        grid: grid(70, 70, 25, [-875, -875]),
        depth: 1,
        flow: prescribed(0.01 * cos, 0.01 * sin),
        dispersion: { along: 1, across: 0.1 },
        edges: ALL_OPEN,
        constituents: dye(formula(`exp(-((x+${100 * cos})^2+(y+${100 * sin})^2)/(2*60^2))`)),
        stations: [{ id: 'flank', x: 200 * cos - 50 * sin, y: 200 * sin + 50 * cos }],
      }),
    );
    const exact = (time) => {
      const [along, across] = [3600 + 2 * time, 3600 + 0.2 * time];
      return (
        (3600 / Math.sqrt(along * across)) * Math.exp(-((300 - 0.01 * time) ** 2) / (2 * along) - 2500 / (2 * across))
      );
    };
    expect(relativeError(result, 'flank', exact)).toBeLessThan(0.02);
  });

  it.each([
    ['elder', 0.1, 5.93 * 2 * 0.005 + 0.1, 0.6 * 2 * 0.005 + 0.1],
    ['ohgushi', formula('0.01*sin(2*pi*t/1000)'), 20 * 2 * 0.01 + 0.1, 20 * 2 * 0.01 + 0.1],
  ])('spreads a cloud at the rate that %s estimates', (estimator, u, along, across) => {
    const square = grid(60, 40, 10);
    const { field } = run(
      basin({
        time: { duration: 2000, outputEvery: 2000 },
        grid: square,
        flow: prescribed(u),
        dispersion: { estimator, background: 0.1 },
        edges: ALL_OPEN,
        constituents: dye(formula('exp(-((x-220)^2+(y-200)^2)/(2*25^2))')),
      }),
    );
    const [before, after] = [0, 1].map((frame) => moments(field('dye', frame), square));
    expect(Math.abs((after.xx - before.xx) / (4000 * along) - 1)).toBeLessThan(0.005);
    expect(Math.abs((after.yy - before.yy) / (4000 * across) - 1)).toBeLessThan(0.005);
  });

  it('does not leak through a dyke whose cells meet only at their corners', () => {
    const { field } = run(
      basin({
        grid: grid(20, 20, 50),
        depth: formula('if(abs(x+y-1000)<10, 0, 1+x/200)'),
        flow: { type: 'computed', wind: { speed: 10, from: 200 } },
        dispersion: { along: 50, across: 0.5 },
        releases: spill(475, 475),
      }),
    );
    const beyond = field().filter((_, cell) => (cell % 20) + Math.floor(cell / 20) > 19);
    expect(Math.max(...beyond)).toBe(0);
  });
});
