import { describe, expect, it } from 'vitest';
import { GRID_EULERIAN_DESCRIPTORS } from '../../../shared/schemes/grid-eulerian.ts';
import { gridScheme } from '../../../src-main/schemes/grid-schemes.ts';
import { ALL_OPEN, basin, dye, formula, grid, OPEN, prescribed, puff, refusal, run } from './run-basin.ts';

const IDS = GRID_EULERIAN_DESCRIPTORS.map(({ id }) => id);
/** One for each way of stepping. */
const STEPPERS = ['utopia', 'adi-quick', 'adi-tcf', 'quick-matsuno', 'split-quick', 'adams'];
const messages = ({ summary }) => summary.warnings.map(({ message }) => message).join('\n');
const largestDifference = (a, b) =>
  Math.max(...a.map((value, k) => (Number.isNaN(value + b[k]) ? 0 : Math.abs(value - b[k]))));

/** With an island, a sloping bed, wind, a load and a rising level. `side` −1 mirrors it from west to east. */
const lake = (scheme, side, more) =>
  basin({
    scheme,
    time: { duration: 1200, outputEvery: 1200, step: 60 },
    grid: grid(10, 7, 50, [-250, 0]),
    shoreline: {
      outline: [
        [-250, 0],
        [250, 0],
        [250, 240],
        [-250, 390],
      ].map(([x, y]) => [side * x, y]),
      islands: [
        [
          [-40, 110],
          [60, 110],
          [60, 190],
        ].map(([x, y]) => [side * x, y]),
      ],
    },
    depth: formula(`2 + ${side} * x / 250 + y / 300`),
    flow: { type: 'computed', wind: { speed: 8, from: 180 + side * 50 } },
    dispersion: 2,
    constituents: [...dye(0), { id: 'even', unit: 'mg/L', initial: 7 }],
    inflows: [{ id: 'in', x: -side * 220, y: 130, flow: 9, concentrations: { dye: 5, even: 7 } }],
    outflows: [{ id: 'out', x: side * 210, y: 80, flow: 4 }],
    loads: [{ id: 'drain', constituent: 'dye', x: side * 180, y: 70, rate: '2 g/s' }],
    ...more,
  });

function expectSound({ summary }) {
  const { dye, even } = summary.constituents;
  expect([even.min, even.max]).toEqual([expect.closeTo(7, 10), expect.closeTo(7, 10)]);
  expect(Math.max(dye.massBalance.relativeError, even.massBalance.relativeError)).toBeLessThan(1e-12);
}

it.each(IDS)('%s keeps a lake uniform, closes its budget, and mirrors with it', (id) => {
  const [plain, mirrored] = [1, -1].map((side) => run(lake(id, side)));
  expectSound(plain);
  expect(plain.summary.constituents.dye.massBalance.in).toBeCloseTo(((9 * 5 + 2) * 1200) / 1000, 9);
  const field = mirrored.field();
  const flipped = field.map((_, cell) => field[cell + 9 - 2 * (cell % 10)]);
  expect(Math.max(...field.filter(Number.isFinite))).toBeGreaterThan(2);
  expect(largestDifference(plain.field(), flipped)).toBeLessThan(1e-5);
});

describe.each(STEPPERS)('%s', (scheme) => {
  it('is sound in a tide through a fixed edge, with oblique dispersion and a chosen step', () => {
    const concentrations = { dye: 1, even: 7 };
    const tidal = {
      time: { duration: 600, outputEvery: 300 },
      edges: { west: { type: 'fixed', concentrations }, south: { type: 'open', concentrations } },
      flow: prescribed(formula('0.2 * sin(t / 100)'), 0.05),
      dispersion: { along: 4, across: 0.5 },
    };
    expectSound(run(lake(scheme, 1, tidal)));
  });

  const cloud = (more) =>
    basin({
      scheme,
      grid: grid(30, 24, 25),
      depth: 1,
      edges: ALL_OPEN,
      flow: prescribed(-0.2, 0.1),
      dispersion: { x: 4, y: 2 },
      ...more,
    });

  it('follows a decaying release to within 5%', () => {
    const result = run(
      cloud({
        time: { duration: 1500, outputEvery: 1500, step: 10 },
        releases: [{ id: 'spill', constituent: 'dye', x: 587.5, y: 162.5, mass: 1, time: 0 }],
        processes: [{ type: 'decay', constituent: 'dye', rate: '1 1/h' }],
        stations: [{ id: 'centre', x: 287.5, y: 312.5 }],
      }),
    );
    expect(Math.abs(result.last('centre') / (puff(0, 0, 1500, 4, 2) * Math.exp(-1500 / 3600)) - 1)).toBeLessThan(0.05);
  });

  it('takes the same steps as in the Method Lab', () => {
    const step = ['split-quick', 'adams'].includes(scheme) ? 2 : 16;
    const time = { duration: 16, outputEvery: 16, step: 16 };
    const result = run(cloud({ time, constituents: dye(formula('exp(-((x - 370)^2 + (y - 300)^2) / 3000)')) }));
    const before = result.field('dye', 0);
    const solver = gridScheme(scheme).onGrid({
      ...{ origin: [0, 0], spacing: [25, 25], nodes: [30, 24], step, dispersion: [4, 2], edges: 'periodic' },
      velocity: [() => -0.2, () => 0.1],
      initial: (x, y) => before[x / 25 + (30 * y) / 25],
    });
    for (let at = 0; at < 16; at += step) solver.advance(at);
    expect(largestDifference(result.field(), before)).toBeGreaterThan(0.03);
    expect(largestDifference(result.field(), solver.values)).toBeLessThan(1e-6);
  });

  it('settles to a straight line between two fixed edges', () => {
    const edges = { west: { type: 'fixed', concentrations: { dye: 8 } }, east: { type: 'fixed' } };
    const time = { duration: 4000, outputEvery: 1000 };
    const result = run(basin({ scheme, time, edges, grid: grid(4, 2, 10), dispersion: 1, flow: prescribed(0) }));
    expect(largestDifference(result.field(), [7, 5, 3, 1, 7, 5, 3, 1])).toBeLessThan(0.01);
  });
});

const stream = (scheme, step, more) =>
  basin({
    scheme,
    time: { duration: 600, outputEvery: 600, ...(step && { step }) },
    grid: grid(12, 12, 10),
    edges: { ...ALL_OPEN, west: { ...OPEN, concentrations: { dye: 10 } } },
    flow: prescribed(0.1, 0.1),
    ...more,
  });

it('refuses an unstable step with one that works, and allows one on the limit', () => {
  const message = refusal(stream('utopia', 60));
  expect(message).toMatch(
    /^time\.step: A step of 60 s is too long for "utopia" to be stable at x = .* Use 45 s or less/,
  );
  expect(run(stream('utopia', 45)).summary.constituents.dye.max).toBeLessThan(12);
  expect(run(stream('mosquito', 100)).summary.steps.count).toBe(6);
  expect(run(stream('adi-tcf', 600)).summary.steps.count).toBe(1);
});

it('carries a front across open edges exactly where a step is one cell each way', () => {
  const field = run(stream('mosquito', 100, { time: { duration: 2400, outputEvery: 2400, step: 100 } })).field();
  const exact = field.map((_, cell) => 5 + 5 * Math.sign(Math.floor(cell / 12) - (cell % 12)));
  expect(largestDifference(field, exact)).toBeLessThan(1e-5);
});

it('chooses a stable step', () => {
  const { steps } = run(stream('taylor-lax-wendroff')).summary;
  expect(steps.chosenBy).toBe("the scheme's stability");
  expect(steps.longest).toBeLessThan(100 * 2 ** -1.5);
});

it.each(['forward-central', 'davis-moore', 'utopia-7'])('refuses %s without dispersion', (scheme) => {
  expect(refusal(stream(scheme))).toMatch(/^scheme: .* unstable at any useful step .* too little dispersion/);
  expect(run(stream(scheme, undefined, { dispersion: 0.2 })).summary.constituents.dye.max).toBeLessThan(13);
});

it('warns of negative values and of overshoots, but not where there are none', () => {
  const warned = messages(run(stream('crank-nicolson')));
  expect(warned).toMatch(/gave negative values, down to -[\d.]+ mg\/L at x = /);
  expect(warned).toMatch(/gave values up to \d+% above any that had entered/);
  expect(messages(run(stream('upwind')))).toBe('');
});

it('ends a run whose ripples run away', () => {
  const time = { duration: 3e6, outputEvery: 3e6 };
  const outflows = [{ id: 'out', x: 210, y: 80, flow: 9 }];
  const ringing = lake('crank-nicolson', 1, {
    time,
    outflows,
    dispersion: 0,
    loads: [],
    depth: formula('0.05 + shore^2 / 500'),
  });
  expect(refusal(ringing)).toMatch(/^scheme: "crank-nicolson" is unstable in this basin: by .* ripples in "dye"/);
});
