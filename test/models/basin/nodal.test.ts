import { describe, expect, it } from 'vitest';
import { GRID_CHARACTERISTIC_DESCRIPTORS } from '../../../shared/schemes/grid-characteristic.ts';
import {
  ALL_OPEN,
  basin,
  dye,
  formula,
  grid,
  moments,
  OPEN,
  prescribed,
  puff,
  refusal,
  relativeError,
  run,
} from './run-basin.ts';

const budget = ({ summary }) => summary.constituents.dye.massBalance;
const warnings = ({ summary }) => summary.warnings.map(({ message }) => message).join('\n');
const water = (result) => result.field().filter(Number.isFinite);

const LAKE = {
  grid: grid(12, 10, 100),
  depth: formula('min(5, 1 + shore / 60)'),
  shoreline: {
    outline: [[20, 300], [500, 10], [1190, 200], [1100, 900], [300, 990]],
    islands: [[[500, 400], [700, 400], [650, 600]]],
  },
}; // prettier-ignore
const THROUGH_FLOW = {
  inflows: [{ id: 'in', x: 150, y: 350, flow: 5, concentrations: { dye: 10 } }],
  outflows: [{ id: 'out', x: 1050, y: 700, flow: 4 }],
};

const IN_BASIN = GRID_CHARACTERISTIC_DESCRIPTORS.filter((scheme) => scheme.basin !== 'none');

describe.each(IN_BASIN)('$id in a basin', ({ id: scheme, conservative }) => {
  it('carries a decaying release to the north-west', () => {
    const result = run(
      basin({
        ...{ scheme, grid: grid(30, 24, 50), edges: ALL_OPEN, flow: prescribed(-0.1, 0.05), dispersion: 3 },
        time: { duration: 9000, outputEvery: 600 },
        constituents: [{ id: 'dye', unit: 'mg/L' }],
        processes: [{ type: 'decay', constituent: 'dye', rate: '5 1/d' }],
        releases: [{ id: 'spill', constituent: 'dye', x: 1175, y: 425, mass: '100 kg' }],
        stations: [{ id: 'intake', x: 475, y: 775 }],
      }),
    );
    const exact = (t) => 50 * puff(-700 + 0.1 * t, 350 - 0.05 * t, t, 3) * Math.exp((-5 * t) / 86_400);
    expect(relativeError(result, 'intake', exact)).toBeLessThan(scheme === 'improved-six-point' ? 0.12 : 0.05);
  });

  it('reaches the steady profile between two fixed edges, and books what crosses them', () => {
    const edges = { east: { type: 'fixed', concentrations: { dye: 1 } }, west: { type: 'fixed' } };
    const result = run(
      basin({
        ...{ scheme, grid: grid(20, 1, 50), edges, flow: prescribed(-0.02), dispersion: 10 },
        time: { duration: 80_000, outputEvery: 80_000 },
      }),
    );
    const exact = (cell) => Math.expm1(-(cell + 0.5) / 10) / Math.expm1(-2);
    expect(Math.max(...result.field().map((value, cell) => Math.abs(value - exact(cell))))).toBeLessThan(0.01);
    expect(budget(result).relativeError).toBeLessThan(conservative ? 1e-12 : 0.03);
  });

  it('keeps a uniform lake uniform as it fills', () => {
    const flow = { type: 'computed', wind: { speed: 10, from: 250 } };
    const result = run(
      basin({
        scheme,
        ...LAKE,
        ...THROUGH_FLOW,
        flow,
        dispersion: 1,
        constituents: dye(10),
        time: { duration: 20_000, outputEvery: 10_000 },
      }),
    );
    expect(new Set(water(result))).toEqual(new Set([10]));
    expect(budget(result).relativeError).toBeLessThan(1e-12);
  });

  it('flushes a lake as the default does, and tells of any mass that it makes or loses', () => {
    const [own, usual] = [scheme, 'default'].map((id) =>
      run(
        basin({
          scheme: id,
          ...LAKE,
          grid: grid(24, 20, 50),
          ...THROUGH_FLOW,
          dispersion: 1,
          time: { duration: 2e5, outputEvery: 1e5 },
        }),
      ),
    );
    expect(Math.abs(budget(own).final / budget(usual).final - 1)).toBeLessThan(conservative ? 0.005 : 0.04);
    expect(budget(own).in).toBeCloseTo(10_000, 6);
    expect(warnings(own).includes('mass budget closes only')).toBe(!conservative);
  });

  it('lets nothing through a bank one cell wide that runs diagonally', () => {
    const result = run(
      basin({
        ...{ scheme, grid: grid(10, 10, 100), depth: formula('min(1 + x / 300, abs(x - y))'), dispersion: 2 },
        flow: { type: 'computed', wind: { speed: 15, from: 200 } },
        constituents: dye(formula('max(0, x - y) / 100')),
        time: { duration: 20_000, outputEvery: 20_000 },
      }),
    );
    const beyond = result.field().filter((_, cell) => cell % 10 < Math.floor(cell / 10));
    expect(new Set(beyond.map(Math.abs))).toEqual(new Set([0]));
  });

  it('follows a tide that turns, with a load and dispersion along the flow', () => {
    const tide = (speed) => formula(`${speed} * sin(t / 1000)`);
    const document = basin({
      ...{ scheme, grid: grid(24, 24, 50), edges: ALL_OPEN, flow: prescribed(tide(0.1), tide(0.1)) },
      ...{ dispersion: { along: 2, across: 1 }, time: { duration: 2000 * Math.PI, outputEvery: 2000 * Math.PI } },
      loads: [{ id: 'outfall', constituent: 'dye', x: 625, y: 625, rate: '1 g/s' }],
    });
    const result = run(document);
    const { x, xx, xy } = moments(result.field(), document.grid);
    // The water is 100 (1 − cos) m out when it is loaded, and has dispersed for half of the run on average.
    expect(Math.abs(x - 525)).toBeLessThan(8);
    expect(Math.abs(xx / (5000 + 1.5 * 2000 * Math.PI) - 1)).toBeLessThan(0.1);
    expect(Math.abs(xy / (5000 + 0.5 * 2000 * Math.PI) - 1)).toBeLessThan(0.1);
    expect(budget(result).in).toBeCloseTo(2 * Math.PI, 3);
  });
});

describe('what a nodal scheme cannot do', () => {
  const front = (more) =>
    basin({
      edges: { west: { type: 'open', concentrations: { dye: 1 } }, east: OPEN },
      flow: prescribed(0.2),
      ...more,
    });
  const stepping = (step) => ({ duration: 3000, outputEvery: 3000, step });

  it('shifts a front exactly at a Courant number of 1, and refuses a longer step', () => {
    const field = run(front({ scheme: 'six-point', time: stepping(250) })).field();
    field.slice(0, 20).forEach((value, cell) => expect(value).toBeCloseTo(cell < 12 ? 1 : 0, 5));
    expect(refusal(front({ scheme: 'six-point', time: stepping(500) }))).toMatch(
      /^time\.step: .*Courant number is 2, .* Use 190 s or less/,
    );
  });

  it('lets the integral-based scheme pass several cells, but not squeeze one', () => {
    expect(run(front({ scheme: 'integral-based', time: stepping(500) })).summary.steps.count).toBe(6);
    expect(refusal(basin({ scheme: 'integral-based', ...LAKE, ...THROUGH_FLOW, time: stepping(3000) }))).toMatch(
      /^time\.step: .*change the cell's volume/,
    );
  });

  it('warns of negative values at a front, and not of a shore that is straight', () => {
    const said = warnings(run(front({ scheme: 'hermite-adi' })));
    expect(said).toMatch(/negative values/);
    expect(said).not.toMatch(/turns within one cell/);
  });

  it('warns of a stepped shore with little dispersion, and stops if ripples run away', () => {
    const windy = (duration) =>
      basin({
        ...{ scheme: 'sowmac', ...LAKE, flow: { type: 'computed', wind: { speed: 10, from: 250 } } },
        ...{ constituents: dye(formula('x / 1000')), time: { duration, outputEvery: duration } },
      });
    expect(warnings(run(windy(2000)))).toMatch(/turns within one cell .* nothing disperses/);
    expect(refusal(windy(2e6))).toMatch(/^scheme: .*unstable/);
  });
});
